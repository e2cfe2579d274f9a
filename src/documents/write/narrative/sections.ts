import type { Observation } from '../../model/entries.ts';
import type { NarrativeBlock, Section, SectionKey, Sections } from '../../model/summary.ts';
import {
  ALLERGY_COLUMNS,
  DEVICE_COLUMNS,
  IMMUNISATION_COLUMNS,
  MEDICATION_COLUMNS,
  observationColumns,
  PROBLEM_COLUMNS,
  PROCEDURE_COLUMNS,
} from './columns.ts';
import { type Block, lineWords, type Table, tableOf } from './table.ts';

interface SectionText {
  title: string;
  table?: (sections: Sections) => Table;
  /** Only the required sections have a code for "no information". */
  unknown?: string;
}

/** An observation and, after it, all that belong to it. */
export function withMembers(observation: Observation): Observation[] {
  return [observation, ...observation.members.flatMap(withMembers)];
}

function observationTable({ entries }: Section<Observation>): Table {
  const members = new Set(entries.flatMap((entry) => entry.members.flatMap(withMembers)));
  return tableOf(entries.flatMap(withMembers), observationColumns(members));
}

/** In the order of the document. */
const SECTIONS: Readonly<Record<SectionKey, SectionText>> = {
  medications: {
    title: 'Medication summary',
    table: ({ medications }) => tableOf(medications.entries, MEDICATION_COLUMNS),
    unknown: 'no-medication-info',
  },
  allergies: {
    title: 'Allergies and intolerances',
    table: ({ allergies }) => tableOf(allergies.entries, ALLERGY_COLUMNS),
    unknown: 'no-allergy-info',
  },
  procedures: {
    title: 'Surgeries and procedures',
    table: ({ procedures }) => tableOf(procedures.entries, PROCEDURE_COLUMNS),
    unknown: 'no-procedure-info',
  },
  problems: {
    title: 'Active problems',
    table: ({ problems }) => tableOf(problems.entries, PROBLEM_COLUMNS),
    unknown: 'no-problem-info',
  },
  devices: {
    title: 'Medical devices and implants',
    table: ({ devices }) => tableOf(devices.entries, DEVICE_COLUMNS),
    unknown: 'no-device-info',
  },
  pastIllnesses: { title: 'Past illnesses', table: (all) => tableOf(all.pastIllnesses.entries, PROBLEM_COLUMNS) },
  immunisations: { title: 'Immunisations', table: (all) => tableOf(all.immunisations.entries, IMMUNISATION_COLUMNS) },
  pregnancy: { title: 'Pregnancy', table: ({ pregnancy }) => observationTable(pregnancy) },
  socialHistory: { title: 'Social history', table: ({ socialHistory }) => observationTable(socialHistory) },
  vitalSigns: { title: 'Vital signs', table: ({ vitalSigns }) => observationTable(vitalSigns) },
  results: { title: 'Results', table: ({ results }) => observationTable(results) },
  functionalStatus: { title: 'Functional status', table: ({ functionalStatus }) => observationTable(functionalStatus) },
  carePlan: { title: 'Plan of care' },
  advanceDirectives: { title: 'Advance directives' },
};

export interface SectionNarrative {
  key: SectionKey;
  title: string;
  /** The code that stands in for entries: known absent, or no information. */
  absence?: string;
  /** The code for no information, should none of the entries have a coded form. */
  unknown?: string;
  blocks: Block[];
}

/** The sections in words: the five required ones, and each other that has something to say. */
export function narrateSections(sections: Sections): SectionNarrative[] {
  return (Object.keys(SECTIONS) as SectionKey[])
    .map((key) => narrateSection(key, sections))
    .filter(({ blocks }) => blocks.length > 0);
}

function narrateSection(key: SectionKey, sections: Sections): SectionNarrative {
  const { title, table, unknown } = SECTIONS[key];
  const { entries, knownAbsent, narrative } = sections[key];
  const absence = knownAbsent ?? (entries.length === 0 ? unknown : undefined);
  const rows = table && entries.length > 0 ? [table(sections)] : [];
  const own = (hasNarrative: boolean): Block[] => [...(absence ? [absenceText(absence, hasNarrative)] : []), ...rows];
  const [alone, source] = [own(false), narrativeBlocks(narrative)];
  // A source that this simulator wrote has the very same words, which need not stand twice.
  if (source.length === 0 || wording(source) === wording(alone)) return { key, title, absence, unknown, blocks: alone };
  const lead = alone.length > 0 ? ['The source document says:'] : [];
  return { key, title, absence, unknown, blocks: [...own(true), ...lead, ...source] };
}

/** The words of some blocks, however their lines are broken. */
function wording(blocks: readonly Block[]): string {
  const lines = blocks.flatMap((block) =>
    typeof block === 'string' ? block : [...(block.header ?? []), ...block.rows.flatMap(({ cells }) => cells.flat())],
  );
  return lines
    .map(lineWords)
    .join(' ')
    .replace(/[\s;]+/g, ' ');
}

function absenceText(code: string, hasNarrative: boolean): string {
  if (code.endsWith('-info')) return hasNarrative ? 'No coded information.' : 'No information.';
  return `${code.charAt(0).toUpperCase()}${code.slice(1).replaceAll('-', ' ')}.`;
}

export function narrativeBlocks(narrative: readonly NarrativeBlock[]): Block[] {
  return narrative.map((block) =>
    typeof block === 'string'
      ? block
      : { header: block.header, rows: block.rows.map((row) => ({ cells: row.map((cell) => (cell ? [cell] : [])) })) },
  );
}
