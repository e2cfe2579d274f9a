/** What HL7's data types demand of an element wherever it stands. */
import {
  all,
  attribute,
  type Check,
  each,
  type Form,
  form,
  isNull,
  must,
  optionalAttribute,
  type Rule,
  tag,
  when,
} from '../../../xml/checks.ts';
import type { XmlElement } from '../../../xml/element.ts';
import { breach } from '../../../xml/finding.ts';
import { identifier } from '../datatypes.ts';
import { ehdsi } from '../templates.ts';

/** The members of these sets are distinct. */
const SETS = new Set(['templateId', 'id', 'addr', 'telecom', 'name']);

const SINGLE = new Set([
  ...['low', 'high', 'center', 'width', 'period', 'event', 'numerator', 'denominator', 'originalText', 'asContent'],
  ...['city', 'postalCode', 'country', 'code', 'statusCode', 'title', 'text', 'time', 'quantity', 'consumable'],
  ...['section', 'act', 'observation', 'organizer', 'procedure', 'substanceAdministration', 'supply'],
]);

const DATA_TYPE: Form = form(
  /^(\w+:)?(A[DN]Y?|B[LN]|C[DEORSV]|E[DN]|II|INT|MO|ON|P[NQ]R?|REAL|S[CT]|TEL|T[NS]|URL|RTO\w*|[A-Z]+_\w+)$/,
  "one of HL7's data types, such as CD or PQ",
);

const repeats: Check = (element) => {
  const seen = new Set<string>();
  return element.children.flatMap((child) => {
    const single = SINGLE.has(child.name);
    if (!single && !SETS.has(child.name)) return [];
    const key = single ? child.qualifiedName : child.source.replace(/\s+/g, ' ');
    const known = seen.has(key);
    seen.add(key);
    if (!known || (!single && isNull(child))) return [];
    const advice = single ? `Keep only one ${tag(child)} in ${tag(element)}.` : `Remove this repeat of ${tag(child)}.`;
    return breach(child, advice);
  });
};

const named =
  (...names: string[]) =>
  (element: XmlElement): boolean =>
    names.includes(element.name);

const followsEhdsiTemplate = (element: XmlElement): boolean =>
  element.findAll('templateId').some((template) => template.attr('root')?.startsWith(ehdsi('')));

const codedValue = all(
  when((code) => code.attr('code') ?? code.attr('codeSystemName'), attribute('codeSystem')),
  when((code) => code.attr('displayName'), attribute('code')),
);

const anyElement = all(
  repeats,
  optionalAttribute('xsi:type', DATA_TYPE),
  ...['negationInd', 'inversionInd', 'institutionSpecified'].map((name) => optionalAttribute(name, ['true', 'false'])),
  when(followsEhdsiTemplate, each('id', identifier), each('code', codedValue), each('value', codedValue)),
  when(named('entryRelationship'), attribute('typeCode')),
  when(named('manufacturedProduct'), optionalAttribute('classCode', 'MANU')),
  when(
    named('entry', 'entryRelationship', 'component'),
    must((link) => link.children.length > 0, 'Fill in this empty link, or remove it.'),
  ),
);

/** The narrative has elements of its own. */
function outsideNarrative(element: XmlElement): XmlElement[] {
  return [element, ...(element.name === 'text' ? [] : element.children.flatMap(outsideNarrative))];
}

export const GENERAL_RULE: Rule<{ readonly root: XmlElement }> = {
  id: 'CDA-DATA-TYPE',
  on: ({ root }) => outsideNarrative(root),
  checks: [anyElement],
};
