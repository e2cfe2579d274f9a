import { OID } from '../../base/oid.ts';
import { UUID } from '../../documents/model/values.ts';
import {
  all,
  attribute,
  type Check,
  each,
  firstOf,
  form,
  has,
  isEmptyNull,
  quoted,
  should,
  tag,
  text,
  unlessNull,
  when,
} from '../../xml/checks.ts';
import type { XmlElement } from '../../xml/element.ts';
import { breach } from '../../xml/finding.ts';
import { NUMBER, TIMESTAMP } from '../../xml/forms.ts';
import type { Cda } from './document.ts';

export const identifier: Check = attribute('root', {
  description: 'a UUID or an OID without leading zeros',
  test: (root) => OID.test(root) || UUID.test(root),
});

export const timestamp: Check = attribute('value', TIMESTAMP);

/** At least a day; a time of day needs its zone. */
export const zonedTimestamp: Check = firstOf(
  timestamp,
  attribute('value', form(/^\d{8}$|^\d{8}.*[+-]\d{4}$/, 'a day, or a time with its zone such as 20240131143000+0100')),
);

/** The syntax of UCUM: printable ASCII without spaces. */
export const UNIT = form(/^(?:[!-z|~]|\{[ -z|~]*\})+$/, 'a UCUM unit, an annotation such as {tablet}, or 1');

export const quantity: Check = all(attribute('value', NUMBER), attribute('unit', UNIT));

export function statement(classCode: string | string[], moodCode: string | string[]): Check {
  return all(attribute('classCode', classCode), attribute('moodCode', moodCode));
}

export function entity(classCode: string): Check {
  return all(structural('classCode', classCode), structural('determinerCode', 'KIND'));
}

/** An attribute that stays even when the element has a nullFlavor. */
function structural(name: string, value: string): Check {
  return (element) =>
    element.attr(name) === value
      ? []
      : breach(element, `Set ${name} of ${tag(element)} to ${value}; it is ${quoted(element.attr(name))}.`);
}

export function status(...codes: string[]): Check {
  return attribute('code', codes);
}

export const invertedSubject: Check = all(attribute('typeCode', 'SUBJ'), attribute('inversionInd', 'true'));

export function personName(conformance: 'M' | 'R'): Check {
  const part = (name: string): Check => has(name, `1..* ${conformance}`, conformance === 'M' ? text() : all());
  return all(part('family'), part('given'));
}

export const reachable: Check = all(has('addr', '1..* R'), has('telecom', '1..* R'));

/** A nullFlavor does not excuse an organisation's address from naming the country. */
const withCountry: Check = (address) =>
  address.find('country') ? [] : breach(address, "Add <country> to the organisation's <addr>.");

export const organisation: Check = all(
  has('id', '1..1 R', identifier),
  has('name', '1..1 R', text()),
  has('telecom', '1..* R'),
  has('addr', '1..1 R', withCountry),
);

/** Exactly one of two children. */
export function either(first: string, second: string): Check {
  return (element) =>
    isEmptyNull(element) || element.findAll(first).length + element.findAll(second).length === 1
      ? []
      : breach(element, `Give ${tag(element)} either one <${first}> or one <${second}>.`);
}

export const intoNarrative: Check<Cda> = (reference, { narrativeIds }) => {
  const target = reference.value('@value');
  if (target?.startsWith('#') && narrativeIds.has(target.slice(1))) return [];
  return breach(reference, `Point <reference> at an ID in the narrative, as "#id"; its value is ${quoted(target)}.`);
};

export function narrated(conformance: 'M' | 'R'): Check<Cda> {
  return has('text', `1..1 ${conformance}`, has('reference', '1..1 M', attribute('value'), should(intoNarrative)));
}

export const interval: Check = all(
  when((time) => time.children.length === 0, timestamp),
  each('low', timestamp),
  each('high', timestamp),
);

export function ofType(type: string, ...checks: Check[]): Check {
  return when((element: XmlElement) => element.xsiType === type, unlessNull(...checks));
}
