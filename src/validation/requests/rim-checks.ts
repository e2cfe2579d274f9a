/** The vocabulary for rules about ebRIM objects. */

import { sameCode } from '../../ihe/xds/codes.ts';
import {
  all,
  attribute,
  type Check,
  each,
  type Form,
  has,
  quoted,
  type Selector,
  should,
  tag,
  where,
} from '../../xml/checks.ts';
import type { XmlElement } from '../../xml/element.ts';
import { breach } from '../../xml/finding.ts';

const ANY_TEXT: Form = { description: 'a text', test: (value) => value.trim() !== '' };

export function formatAmong(formats: readonly { code: string }[]): Form {
  return {
    description: `one of ${formats.map(({ code }) => code).join(', ')}`,
    test: (code) => formats.some((format) => sameCode({ code }, format)),
  };
}

export function slotsNamed(name: string): Selector {
  return where('rim:Slot', `named ${name}`, (candidate) => candidate.attr('name') === name);
}

/** A value is a string, so the white space around it is part of it. */
function slotValue(name: string, expected: Form): Check {
  return (value) =>
    expected.test(value.untrimmedText)
      ? []
      : breach(value, `Set the slot ${name} to ${expected.description}; it is ${quoted(value.untrimmedText)}.`);
}

export function requiredSlot(name: string, expected = ANY_TEXT): Check {
  return has(slotsNamed(name), '1..1 R', has('ValueList/Value', '1..1 R', slotValue(name, expected)));
}

export function optionalSlot(name: string, expected: Form): Check {
  return each(slotsNamed(name), has('ValueList/Value', '0..1', slotValue(name, expected)));
}

export function listSlot(name: string, expected: Form): Check {
  return each(slotsNamed(name), each('ValueList/Value', slotValue(name, expected)));
}

export function classificationsFor(name: string, scheme: string): Selector {
  return where(
    'rim:Classification',
    `for the ${name} (scheme ${scheme})`,
    (one) => one.attr('classificationScheme') === scheme,
  );
}

export function codedAs(expected?: Form): Check {
  return all(attribute('nodeRepresentation', expected), requiredSlot('codingScheme'));
}

/** The name is there for OpenNCP, which finds an identifier by it and not by its scheme. */
export function identifiedBy(name: string, scheme: string, expected?: Form): Check {
  return has(
    where(
      'rim:ExternalIdentifier',
      `for ${name} (scheme ${scheme})`,
      (one) => one.attr('identificationScheme') === scheme,
    ),
    '1..1 R',
    attribute('value', expected),
    should(has('Name/LocalizedString', '1..* R', attribute('value', name))),
  );
}

/** Objects to each element whose value an earlier one has. */
export function distinct(
  what: string,
  select: (parent: XmlElement) => XmlElement[],
  read: (element: XmlElement) => string | undefined,
): Check {
  return (parent) => {
    const seen = new Set<string>();
    return select(parent).flatMap((element) => {
      const value = read(element);
      if (!value) return [];
      if (seen.has(value)) return breach(element, `Give ${tag(element)} its own ${what}; ${quoted(value)} is taken.`);
      seen.add(value);
      return [];
    });
  };
}
