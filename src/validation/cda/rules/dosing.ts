import {
  all,
  attribute,
  type Check,
  each,
  firstOf,
  form,
  has,
  isNull,
  must,
  nullFlavors,
  optionalAttribute,
  type Rule,
  type Selector,
  should,
  when,
  xsiType,
} from '../../../xml/checks.ts';
import type { XmlElement } from '../../../xml/element.ts';
import { breach } from '../../../xml/finding.ts';
import { NUMBER } from '../../../xml/forms.ts';
import { interval, ofType, quantity, UNIT } from '../datatypes.ts';
import type { EhdsiCda } from '../document.ts';
import { hasTemplate, pcc, relationship } from '../templates.ts';
import { coded, VALUE_SETS } from '../value-sets.ts';

const NORMAL_DOSING = pcc('4.7.1');
const SPLIT_DOSING = pcc('4.9');
const SUBORDINATE = '2.16.840.1.113883.10.21.4.6';

/** The members of eHDSI's set of timing events that the CDA schema accepts. */
const TIMING_EVENTS = ['HS', ...['AC', 'IC', 'PC'].flatMap((meal) => ['', 'M', 'D', 'V'].map((which) => meal + which))];

const dosages = relationship('COMP', 'substanceAdministration');
const items = (cda: EhdsiCda): XmlElement[] => [...cda.prescriptionItems, ...cda.medicationItems];

/** The parts of a combination product are subordinate too, but name a material and have no dosing of their own. */
function subordinates(cda: EhdsiCda): XmlElement[] {
  return items(cda).flatMap((item) =>
    item
      .findAll('entryRelationship/substanceAdministration')
      .filter(
        (dosage) =>
          hasTemplate(dosage, SUBORDINATE) ||
          (hasTemplate(item, SPLIT_DOSING) && dosage.parent?.attr('typeCode') === 'COMP'),
      ),
  );
}

const periods: Selector = {
  label: '<effectiveTime xsi:type="IVL_TS"> with the period of use',
  select: (item) => item.findAll('effectiveTime').slice(0, 1),
};

const frequencies: Selector = {
  label: 'a second <effectiveTime> with the frequency (nullFlavor UNK if it is unknown)',
  select: (item) => item.findAll('effectiveTime').slice(1),
};

// Advice only: eHDSI's own reference data give a start alone.
const periodBounds = must((period) => {
  const given = ['low', 'high', 'width'].filter((part) => period.find(part));
  return given.length === 2 || given.join() === 'width';
}, 'Give the period a <width> alone, or two of <low>, <high> and <width>; continuous therapy has <high nullFlavor="NA"/>.');

const frequencyType: Check = (time, context) =>
  time.xsiType === undefined && (isNull(time) || time.attr('value'))
    ? []
    : xsiType('TS', 'PIVL_TS', 'EIVL_TS', 'SXPR_TS')(time, context);

const timing: Check = all(
  ofType(
    'PIVL_TS',
    has('period', '1..1 R', attribute('value', NUMBER), attribute('unit', ['s', 'min', 'h', 'd', 'wk', 'mo'])),
  ),
  ofType('EIVL_TS', has('event', '1..1 R', attribute('code', TIMING_EVENTS))),
  ofType(
    'SXPR_TS',
    each('comp', (part, context) => timing(part, context)),
  ),
);

const lenientQuantity = all(
  when((amount) => amount.children.length === 0, attribute('value', NUMBER)),
  optionalAttribute('unit', UNIT),
);

const orderedRange = must(
  (dose) =>
    dose.value('low/@unit') !== dose.value('high/@unit') ||
    !(Number(dose.value('low/@value')) > Number(dose.value('high/@value'))),
  'Swap <low> and <high>: the low dose is greater than the high one.',
);

/** Only a prescription has to spell out the unit; in a summary it defaults to 1. */
const bound: Check<EhdsiCda> = (element, cda) => (cda.type.service === 'eP' ? quantity : lenientQuantity)(element, cda);

const dose = all(
  lenientQuantity,
  each('low', bound),
  each('high', bound),
  orderedRange,
  // The official rules take a single value too, and real prescriptions use it.
  should(
    nullFlavors('UNK'),
    must(
      (range) => range.find('low') && range.find('high'),
      'Give <doseQuantity> a <low> and a <high>, equal for a fixed dose, or nullFlavor UNK.',
    ),
  ),
);

const perTime = optionalAttribute('unit', form(/\/(s|min|h|d)$/, 'a unit that ends in /s, /min, /h or /d'));

function sameAsParent(path: string, name: string): Check {
  return (dosage, context) => {
    const expected = dosage.parent?.parent?.value(`${path && `${path}/`}@${name}`);
    if (expected === undefined) return [];
    return (path ? has(path, '1..1 R', attribute(name, expected)) : attribute(name, expected))(dosage, context);
  };
}

const withoutMaterial: Check = (material) =>
  material.attr('nullFlavor') === 'NA'
    ? []
    : breach(material, 'Set nullFlavor of <manufacturedMaterial> to NA; the enclosing item names the product.');

export const DOSING_RULES: readonly Rule<EhdsiCda>[] = [
  {
    id: 'CDA-14',
    on: items,
    checks: [
      when(
        (item) => hasTemplate(item, NORMAL_DOSING),
        must(
          (item) => dosages.select(item).length === 0,
          `Replace the template for normal dosing with that for split dosing (${SPLIT_DOSING}), or remove the subordinate administrations.`,
        ),
      ),
      when((item) => hasTemplate(item, SPLIT_DOSING), has(dosages, '1..* R')),
    ],
  },
  {
    id: 'CDA-16',
    on: items,
    checks: [
      has(periods, '1..1 R', firstOf(xsiType('IVL_TS'), all(nullFlavors('UNK'), interval, should(periodBounds)))),
    ],
  },
  { id: 'CDA-17', on: items, checks: [has(frequencies, '1..* R', frequencyType)] },
  { id: 'CDA-18', on: (cda) => [...items(cda), ...subordinates(cda)], checks: [each('effectiveTime', timing)] },
  {
    id: 'CDA-19',
    on: items,
    checks: [
      has('routeCode', '0..1', coded(VALUE_SETS.edqm), (route) =>
        isNull(route) && route.children.length === 0
          ? breach(route, 'Leave <routeCode> out when the route is unknown.', 'warning')
          : [],
      ),
    ],
  },
  {
    id: 'CDA-20',
    on: items,
    checks: [
      has('doseQuantity', '0..1', dose),
      has('rateQuantity', '0..1', perTime, each('low', perTime), each('high', perTime)),
    ],
  },
  {
    id: 'CDA-26',
    on: subordinates,
    checks: [attribute('classCode', 'SBADM'), sameAsParent('', 'moodCode'), sameAsParent('statusCode', 'code')],
  },
  {
    id: 'CDA-27',
    on: subordinates,
    checks: [
      has('effectiveTime', '1..1 R', frequencyType),
      has('doseQuantity', '0..1', lenientQuantity, each('low', lenientQuantity), each('high', lenientQuantity)),
      has('rateQuantity', '0..1'),
    ],
  },
  {
    id: 'CDA-28',
    on: subordinates,
    checks: [has('consumable/manufacturedProduct/manufacturedMaterial', '1..1 R', withoutMaterial)],
  },
  {
    id: 'CDA-28',
    on: (cda) => subordinates(cda).flatMap(({ parent }) => parent ?? []),
    checks: [attribute('typeCode', 'COMP'), has('sequenceNumber', '1..1 M', attribute('value'))],
  },
];
