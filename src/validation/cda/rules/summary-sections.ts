import { SYSTEM } from '../../../documents/model/code-systems.ts';
import { all, type Check, has, type Rule, type Selector, should, text } from '../../../xml/checks.ts';
import type { XmlElement } from '../../../xml/element.ts';
import type { EhdsiCda } from '../document.ts';
import { ccd, ehdsi, hasTemplate, pcc, templated, templates } from '../templates.ts';
import { coded, codes } from '../value-sets.ts';

interface Section {
  readonly name: string;
  readonly required?: true;
  /** eHDSI's own comes first. */
  readonly templateIds: readonly [string, ...string[]];
  readonly loinc: string;
  readonly entries?: Check;
}

function entries(statement: string, id: string, ...furtherIds: string[]): Check {
  return has(templated(`entry/${statement}`, id), '1..* R', templates(...furtherIds));
}

const SECTIONS: readonly Section[] = [
  {
    name: 'medication',
    required: true,
    templateIds: [ehdsi('2.3'), ccd('8')],
    loinc: '10160-0',
    entries: entries('substanceAdministration', ehdsi('3.4'), ccd('24')),
  },
  {
    name: 'allergies',
    required: true,
    templateIds: [ehdsi('2.12')],
    loinc: '48765-2',
    entries: entries('act', ehdsi('3.16')),
  },
  {
    name: 'surgeries',
    required: true,
    templateIds: [ehdsi('2.11')],
    loinc: '47519-4',
    entries: entries('procedure', ehdsi('3.26')),
  },
  // The official rules let this section be empty, although it has a code for "no information" like the others.
  {
    name: 'active problems',
    required: true,
    templateIds: [ehdsi('2.9'), ccd('11')],
    loinc: '11450-4',
    entries: should(entries('act', ehdsi('3.15'))),
  },
  {
    name: 'devices',
    required: true,
    templateIds: [ehdsi('2.4'), ccd('7')],
    loinc: '46264-8',
    entries: entries('supply', ehdsi('3.5')),
  },
  { name: 'past illness', templateIds: [ehdsi('2.10')], loinc: '11348-0' },
  {
    name: 'immunisations',
    templateIds: [ehdsi('2.15'), ccd('6')],
    loinc: '11369-6',
    entries: entries('substanceAdministration', ehdsi('3.19'), pcc('4.12'), ccd('24')),
  },
  { name: 'pregnancy', templateIds: [ehdsi('2.7')], loinc: '10162-6' },
  {
    name: 'social history',
    templateIds: [ehdsi('2.13'), ccd('15')],
    loinc: '29762-2',
    entries: entries('observation', ehdsi('3.23'), ehdsi('3.20'), pcc('4.13'), pcc('4.13.4'), ccd('33')),
  },
  { name: 'vital signs', templateIds: [ehdsi('2.6')], loinc: '8716-3' },
  { name: 'results', templateIds: [ehdsi('2.5')], loinc: '30954-2', entries: has('entry', '1..* R') },
  { name: 'functional status', templateIds: [ehdsi('2.14')], loinc: '47420-5' },
  { name: 'care plan', templateIds: [ehdsi('2.8'), ccd('10')], loinc: '18776-5' },
  { name: 'advance directives', templateIds: [ehdsi('2.16')], loinc: '42348-3' },
];

/** Templates are open, so a section that only shares the code is taken for ours when ours is required and missing. */
function selector({ name, required, templateIds: [template], loinc }: Section): Selector {
  const select = (body: XmlElement): XmlElement[] => {
    const sections = body.findAll('component/section');
    const declared = sections.filter((section) => hasTemplate(section, template));
    if (declared.length > 0 || !required) return declared;
    return sections.filter((section) => section.value('code/@code') === loinc).slice(0, 1);
  };
  return { label: `<section> for ${name} (LOINC ${loinc}, templateId ${template})`, select };
}

function content({ templateIds, loinc, entries }: Section): Check {
  return all(
    templates(...templateIds),
    has('code', '1..1 M', coded([codes(SYSTEM.loinc, loinc)])),
    has('title', '1..1 M', text()),
    has('text', '1..1 M'),
    entries ?? all(),
  );
}

const bodies = (cda: EhdsiCda): XmlElement[] =>
  cda.codedRootFor('PS').flatMap((root) => root.findAll('component/structuredBody'));

export const SUMMARY_SECTION_RULES: readonly Rule<EhdsiCda>[] = [
  { id: 'PS-SECTIONS', on: (cda) => cda.codedRootFor('PS'), checks: [has('component/structuredBody', '1..1 M')] },
  {
    id: 'PS-SECTIONS',
    on: bodies,
    checks: SECTIONS.map((section) => has(selector(section), section.required ? '1..1 R' : '0..1', content(section))),
  },
];
