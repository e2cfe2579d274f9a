import { type Check, each, has, isNull, type Rule, should, xsiType } from '../../../xml/checks.ts';
import type { XmlElement } from '../../../xml/element.ts';
import { breach } from '../../../xml/finding.ts';
import { interval, intoNarrative, invertedSubject, statement, status } from '../datatypes.ts';
import type { EhdsiCda } from '../document.ts';
import { ehdsi, hasTemplate, relationship, relationshipTo } from '../templates.ts';
import { coded, VALUE_SETS } from '../value-sets.ts';

/** Found by their place, because the template id of 2021 has since been given to the vaccine dose number. */
function reactions(cda: EhdsiCda): XmlElement[] {
  return cda
    .withTemplate('observation', ehdsi('3.17'))
    .flatMap(relationship('MFST', 'observation').select)
    .flatMap((link) => link.findAll('observation'));
}

const describedIfUncoded: Check = (value) =>
  isNull(value) && !value.find('originalText/reference') && !value.find('translation')
    ? breach(value, 'Add <originalText><reference> to the uncoded <value>, pointing at the reaction in the narrative.')
    : [];

/** Mandatory since wave 8, which a reaction claims by its template id. */
const onset: Check = (reaction, context) => {
  const check = has('effectiveTime', '1..1 M', has('low', '1..1 R'), interval);
  return (hasTemplate(reaction, ehdsi('3.44')) ? check : should(check))(reaction, context);
};

export const REACTION_RULES: readonly Rule<EhdsiCda>[] = [
  {
    id: 'CDA-29',
    on: reactions,
    checks: [
      statement('OBS', 'EVN'),
      should(has('code', '1..1 R', coded(VALUE_SETS.problemType))),
      has('text', '1..1 M', has('reference', '1..1 M', intoNarrative)),
      has('statusCode', '0..1', status('completed')),
    ],
  },
  { id: 'CDA-30', on: reactions, checks: [onset] },
  {
    id: 'CDA-31',
    on: reactions,
    checks: [
      should(has('value', '1..1 R', coded(VALUE_SETS.reaction))),
      each('value', xsiType('CD'), describedIfUncoded),
    ],
  },
  { id: 'CDA-32', on: reactions, checks: [has(relationshipTo('observation', ehdsi('3.8')), '0..1', invertedSubject)] },
];
