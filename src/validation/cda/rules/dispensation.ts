import { SYSTEM } from '../../../documents/model/code-systems.ts';
import { attribute, each, has, type Rule } from '../../../xml/checks.ts';
import { POSITIVE_NUMBER } from '../../../xml/forms.ts';
import { identifier, organisation, reachable, statement } from '../datatypes.ts';
import type { EhdsiCda } from '../document.ts';
import { ccd, ehdsi, pcc, relationship, templated, templates } from '../templates.ts';
import { coded, codes } from '../value-sets.ts';
import { product } from './material.ts';

const dispenser = has(
  'assignedEntity',
  '1..1 R',
  has('id', '1..* R', identifier),
  reachable,
  each('assignedPerson', has('name', '1..* R')),
  has('representedOrganization', '0..1', organisation),
);

const prescriptionItem = each(
  'substanceAdministration',
  statement('SBADM', 'INT'),
  has('id', '1..1 M', identifier),
  has('consumable', '1..1 R', product),
);

export const DISPENSATION_RULES: readonly Rule<EhdsiCda>[] = [
  {
    id: 'ED-SECTION',
    on: (cda) => cda.codedRootFor('eD'),
    checks: [
      has(
        templated('component/structuredBody/component/section', ehdsi('2.2')),
        '1..1 R',
        has('id', '1..1 M', identifier),
        has('code', '1..1 R', coded([codes(SYSTEM.loinc, '60590-7')])),
        has('title', '1..1 R'),
        has('text', '1..1 R'),
        has('entry/supply', '1..1 R'),
        each('entry', attribute('typeCode')),
      ),
    ],
  },
  {
    id: 'ED-SUPPLY',
    on: (cda) =>
      cda.codedRootFor('eD').flatMap((root) => root.findAll('component/structuredBody/component/section/entry/supply')),
    checks: [
      statement('SPLY', 'EVN'),
      templates(ehdsi('3.3'), pcc('4.7.3'), ccd('34')),
      has('id', '1..1 M', identifier),
      has('quantity', '1..1 M', attribute('value', POSITIVE_NUMBER)),
      has('product', '1..1 R', product),
      has('performer', '1..1 R', dispenser),
      has(relationship('REFR', 'substanceAdministration'), '1..1 M', prescriptionItem),
    ],
  },
];
