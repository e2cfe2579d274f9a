import { SYSTEM } from '../../../documents/model/code-systems.ts';
import {
  attribute,
  type Check,
  each,
  form,
  has,
  must,
  type Rule,
  unlessNull,
  when,
  xsiType,
} from '../../../xml/checks.ts';
import type { XmlElement } from '../../../xml/element.ts';
import { either, intoNarrative, statement, status } from '../datatypes.ts';
import type { Cda } from '../document.ts';
import { ccda, hasTemplate, relationshipTo, templated } from '../templates.ts';
import { codeOrNull, codes, fixedCode, from } from '../value-sets.ts';

const SECTION_TEMPLATES = [ccda('2.1'), ccda('2.1.1')];

const sections = (cda: Cda): XmlElement[] => cda.sectionsOf(SECTION_TEMPLATES, '10160-0');
const activities = (cda: Cda): XmlElement[] => cda.withTemplate('substanceAdministration', ccda('4.16'));
const dispenses = (cda: Cda): XmlElement[] => cda.withTemplate('supply', ccda('4.18'));

function related(typeCode: string, name: string, template: string, ...checks: Check[]): Check {
  const inlineOrReferenced = each('text/reference', attribute('value', form(/^#/, 'a reference that starts with #')));
  return each(
    relationshipTo(name, ccda(template)),
    attribute('typeCode', typeCode),
    each(name, inlineOrReferenced, ...checks),
  );
}

const inTheUs = (address: XmlElement): boolean => /^(US|USA)?$/i.test(address.value('country') ?? '');

const address = unlessNull(
  has('city', '1..1 R'),
  has('streetAddressLine', '1..* R'),
  must((addr) => addr.findAll('streetAddressLine').length <= 4, 'Keep at most four <streetAddressLine> in <addr>.'),
  must(
    (addr) => addr.content.every((item) => typeof item !== 'string' || !item.trim()),
    'Move the loose text in <addr> into parts such as <streetAddressLine>.',
  ),
  ...['state', 'postalCode', 'country'].map((part) => has(part, '0..1')),
  when(inTheUs, has('state', '1..* R'), has('postalCode', '1..* R')),
);

/** The dispense status came with the release of 2023. */
const isRecentDispense = (dispense: XmlElement): boolean =>
  dispense
    .findAll('templateId')
    .some((id) => id.attr('root') === ccda('4.18') && (id.attr('extension') ?? '') >= '2023');

export const CCDA_MEDICATION_RULES: readonly Rule<Cda>[] = [
  {
    id: 'CCDA-40',
    on: sections,
    checks: [
      must(
        (section) => SECTION_TEMPLATES.some((id) => hasTemplate(section, id)),
        `Add <templateId root="${ccda('2.1.1')}"/> to the medication <section>.`,
      ),
      has('code', '1..1 M', fixedCode(SYSTEM.loinc, '10160-0')),
    ],
  },
  {
    id: 'CCDA-41',
    on: activities,
    checks: [
      statement('SBADM', ['EVN', 'INT']),
      has('statusCode', '1..1 R', status('active', 'completed')),
      has('doseQuantity', '1..1 R', attribute('value')),
    ],
  },
  { id: 'CCDA-42', on: sections, checks: [each('confidentialityCode', codeOrNull)] },
  {
    id: 'CCDA-42',
    on: activities,
    checks: [
      has(
        templated('consumable/manufacturedProduct', ccda('4.23')),
        '1..1 R',
        has('manufacturedMaterial', '1..1 R', has('code', '1..1 R', from([codes(SYSTEM.rxNorm)]))),
      ),
      each('administrationUnitCode', codeOrNull),
    ],
  },
  {
    id: 'CCDA-43',
    on: activities,
    checks: [
      related(
        'RSON',
        'observation',
        '4.19',
        statement('OBS', 'EVN'),
        each('value', xsiType('CD'), from([codes(SYSTEM.snomed)])),
      ),
      related('SUBJ', 'act', '4.20', statement('ACT', 'INT')),
      related('REFR', 'supply', '4.17', statement('SPLY', 'INT')),
      related('COMP', 'substanceAdministration', '4.147', statement('SBADM', 'EVN')),
    ],
  },
  {
    id: 'CCDA-48',
    on: dispenses,
    checks: [
      has('statusCode', '1..1 R', status('completed')),
      when(isRecentDispense, has('code', '1..1 R', codeOrNull)),
      has('product/manufacturedProduct', '1..1 R', either('manufacturedMaterial', 'manufacturedLabeledDrug')),
    ],
  },
  {
    id: 'CCDA-49',
    on: dispenses,
    checks: [
      has('text/reference', '1..1 R', intoNarrative),
      has('effectiveTime', '1..* R'),
      has('quantity', '1..1 R'),
      has('repeatNumber', '1..1 R'),
    ],
  },
  {
    id: 'CCDA-50',
    on: dispenses,
    checks: [has('performer', '0..1', has('assignedEntity', '1..1 R', has('addr', '1..* R', address)))],
  },
];
