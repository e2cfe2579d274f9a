import { type Content, el, flatten, XmlNode } from '../../../xml/build.ts';
import { SYSTEM } from '../../model/code-systems.ts';
import type { Remark } from '../../model/remark.ts';
import {
  type OtherSection,
  type PatientSummary,
  SECTION_LOINC,
  type SectionKey,
  type Sections,
} from '../../model/summary.ts';
import { narrateSections, narrativeBlocks, type SectionNarrative } from '../narrative/sections.ts';
import type { WriteOptions } from '../options.ts';
import { asCoded, codeAttributes, fixedCode } from './coded.ts';
import { CdaContext } from './context.ts';
import { clinicalDocument } from './document.ts';
import { absentAllergies, allergyEntry } from './entries/allergy.ts';
import { absentDevices, deviceEntry } from './entries/device.ts';
import { functionalStatusEntry, resultEntry, socialHistoryEntries, vitalSignEntries } from './entries/findings.ts';
import { immunisationEntry } from './entries/immunisation.ts';
import { absentMedications, medicationEntry } from './entries/medication.ts';
import { pregnancyEntries } from './entries/pregnancy.ts';
import { absentProblems, problemEntry } from './entries/problem.ts';
import { absentProcedures, procedureEntry } from './entries/procedure.ts';
import { entryId } from './identifiers.ts';
import { narrativeText } from './narrative.ts';
import { summaryHeader } from './summary-header.ts';
import { ccd, ehdsi, templateIds } from './templates.ts';

export type { WriteOptions };

interface SectionTemplate<K extends SectionKey> {
  templates: string[];
  entries?: (entries: Sections[K]['entries'], context: CdaContext) => XmlNode[];
  /** The entry that says "none" or "no information". */
  absent?: (code: string, subject: object, context: CdaContext) => XmlNode;
  /** The template cannot do without an eHDSI entry, so a section that has none does not claim it. */
  needsEntry?: boolean;
}

function each<E>(write: (entry: E, context: CdaContext) => XmlNode | XmlNode[]) {
  return (entries: E[], context: CdaContext): XmlNode[] => entries.flatMap((entry) => write(entry, context));
}

const SECTIONS: { readonly [K in SectionKey]: SectionTemplate<K> } = {
  medications: { templates: [ehdsi('2.3'), ccd('8')], entries: each(medicationEntry), absent: absentMedications },
  allergies: { templates: [ehdsi('2.12')], entries: each(allergyEntry), absent: absentAllergies },
  procedures: { templates: [ehdsi('2.11')], entries: each(procedureEntry), absent: absentProcedures },
  problems: {
    templates: [ehdsi('2.9'), ccd('11')],
    entries: each((problem, context) => problemEntry(problem, false, context)),
    absent: absentProblems,
  },
  devices: { templates: [ehdsi('2.4'), ccd('7')], entries: each(deviceEntry), absent: absentDevices },
  pastIllnesses: {
    templates: [ehdsi('2.10')],
    entries: each((problem, context) => problemEntry(problem, true, context)),
  },
  immunisations: { templates: [ehdsi('2.15'), ccd('6')], entries: each(immunisationEntry), needsEntry: true },
  pregnancy: { templates: [ehdsi('2.7')], entries: pregnancyEntries },
  socialHistory: { templates: [ehdsi('2.13'), ccd('15')], entries: each(socialHistoryEntries), needsEntry: true },
  vitalSigns: { templates: [ehdsi('2.6')], entries: each(vitalSignEntries) },
  results: { templates: [ehdsi('2.5')], entries: each(resultEntry), needsEntry: true },
  functionalStatus: { templates: [ehdsi('2.14')], entries: each(functionalStatusEntry) },
  carePlan: { templates: [ehdsi('2.8'), ccd('10')] },
  advanceDirectives: { templates: [ehdsi('2.16')] },
};

/** The Patient Summary at level 3: the pivot document, with coded entries that point into their narrative. */
export function writeLevel3(summary: PatientSummary, options: WriteOptions): { xml: string; remarks: Remark[] } {
  const context = new CdaContext(options, summary.format === 'cda');
  const sections = summary.format === 'epka' ? withRoutes(summary.sections, options) : summary.sections;
  const body = el(
    'structuredBody',
    narrateSections(sections).map((narrative) => section(narrative.key, narrative, sections, context)),
    summary.otherSections.map((other) => otherSection(other, context)),
  );
  const xml = clinicalDocument(summaryHeader(summary, ehdsi('1.3'), options.gateway), body, context);
  return { xml, remarks: context.remarks };
}

/** An ePKA gives no routes, so a medicine gets the one that its dose form is meant for. */
function withRoutes(sections: Sections, { terminology }: WriteOptions): Sections {
  const entries = sections.medications.entries.map((entry) => {
    const route = entry.route ? undefined : terminology.routeOfForm(entry.product.form?.codings ?? []);
    return route ? { ...entry, route: { codings: [route] } } : entry;
  });
  return { ...sections, medications: { ...sections.medications, entries } };
}

function section<K extends SectionKey>(
  key: K,
  narrative: SectionNarrative,
  sections: Sections,
  context: CdaContext,
): XmlNode {
  const template: SectionTemplate<K> = SECTIONS[key];
  const text = narrativeText(narrative.blocks, context, template.absent && narrative);
  const entries = template.entries?.(sections[key].entries, context) ?? [];
  const absence = narrative.absence ?? (entries.length === 0 ? narrative.unknown : undefined);
  if (absence && template.absent) entries.push(template.absent(absence, narrative, context));
  return component(
    (entries.some(hasTemplate) || !template.needsEntry) && templateIds(...template.templates),
    entryId(context),
    fixedCode('code', SYSTEM.loinc, SECTION_LOINC[key], context),
    el('title', narrative.title),
    text,
    entries.map((entry) => el('entry', { typeCode: 'COMP' }, entry)),
  );
}

function hasTemplate(entry: XmlNode): boolean {
  return flatten(entry.content, []).some((child) => child instanceof XmlNode && child.name === 'templateId');
}

function otherSection({ code, title, narrative }: OtherSection, context: CdaContext): XmlNode {
  return component(
    code && (code.system ? el('code', codeAttributes(code)) : asCoded('code', { codings: [code] }, context)),
    el('title', title),
    narrativeText(narrativeBlocks(narrative), context),
  );
}

function component(...content: Content[]): XmlNode {
  return el('component', el('section', content));
}
