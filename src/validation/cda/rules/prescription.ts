import { SYSTEM } from '../../../documents/model/code-systems.ts';
import { attribute, each, has, type Rule, should, text, where } from '../../../xml/checks.ts';
import type { XmlElement } from '../../../xml/element.ts';
import { NUMBER } from '../../../xml/forms.ts';
import { identifier, invertedSubject, statement, status } from '../datatypes.ts';
import type { EhdsiCda } from '../document.ts';
import { ccd, ehdsi, relationship, relationshipTo, templated, templates } from '../templates.ts';
import { coded, fixedCode, from, VALUE_SETS } from '../value-sets.ts';
import { product } from './material.ts';
import { prescriber } from './parties.ts';

const items = (cda: EhdsiCda): XmlElement[] => cda.prescriptionItems;

const substitution = where(
  'entryRelationship',
  'holding a substitution <observation>',
  (link) => link.value('observation/code/@code') === 'SUBST',
);

const licensingBody = where('participant', 'of type AUT', (participant) => participant.attr('typeCode') === 'AUT');

export const PRESCRIPTION_RULES: readonly Rule<EhdsiCda>[] = [
  {
    id: 'EP-SECTION',
    on: (cda) => cda.codedRootFor('eP'),
    checks: [
      has(
        templated('component/structuredBody/component/section', ehdsi('2.1')),
        '1..1 R',
        has('id', '1..1 R', identifier),
        should(has('code', '0..1', fixedCode(SYSTEM.loinc, '57828-6'))),
        has('title', '0..1', text('Prescriptions')),
        has('text', '1..1 R'),
        has('entry/substanceAdministration', '1..1 R'),
        each('entry', attribute('typeCode', 'COMP')),
      ),
    ],
  },
  {
    id: 'CDA-13',
    on: items,
    checks: [
      statement('SBADM', 'INT'),
      templates(ehdsi('3.2'), ccd('24')),
      has('id', '1..1 M', identifier),
      has('statusCode', '1..1 M', status('active', 'completed')),
    ],
  },
  { id: 'CDA-15', on: items, checks: [has('code', '0..1', coded(VALUE_SETS.administrationAct))] },
  { id: 'CDA-21', on: items, checks: [has('consumable', '1..1 R', attribute('typeCode', 'CSM'), product)] },
  {
    id: 'CDA-22',
    on: items,
    checks: [
      has(
        relationship('COMP', 'supply'),
        '1..1 R',
        each(
          'supply',
          statement('SPLY', 'RQO'),
          has('independentInd', '1..1 M', attribute('value', 'false')),
          has('quantity', '1..1 M', attribute('value', NUMBER), attribute('unit', '1')),
        ),
      ),
    ],
  },
  {
    id: 'CDA-23',
    on: items,
    checks: [
      has(
        substitution,
        '0..1',
        invertedSubject,
        each('observation/code', fixedCode(SYSTEM.actClass, 'SUBST')),
        each('observation', has('value', '1..1 M', from(VALUE_SETS.substitution))),
      ),
    ],
  },
  {
    id: 'CDA-24',
    on: items,
    checks: [ehdsi('3.12'), ehdsi('3.13')].map((id) => each(relationshipTo('act', id), invertedSubject)),
  },
  {
    id: 'CDA-25',
    on: items,
    checks: [
      each('author', prescriber),
      each(
        licensingBody,
        has(
          'participantRole',
          '1..1 R',
          attribute('classCode', 'LIC'),
          has('scopingEntity', '1..1 R', attribute('classCode', 'ORG')),
        ),
      ),
    ],
  },
];
