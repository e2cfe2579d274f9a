import { SYSTEM } from '../model/code-systems.ts';
import type { ClinicalStatus, Entry, Problem, Severity } from '../model/entries.ts';
import type { Remark } from '../model/remark.ts';
import { type PatientSummary, SECTION_LOINC, type Section, type SectionKey, type Sections } from '../model/summary.ts';
import type { Concept } from '../model/values.ts';
import { codingText } from '../write/narrative/words.ts';
import { byCode, conceptWords, joined, lookUp } from './common.ts';

export interface SummaryReading {
  summary: PatientSummary;
  remarks: Remark[];
}

const SECTION_KEYS = Object.keys(SECTION_LOINC) as SectionKey[];

/** Beside the eHDSI codes, those that other producers use for the same sections. */
const SECTION_BY_LOINC: Readonly<Record<string, SectionKey>> = {
  ...Object.fromEntries(SECTION_KEYS.map((key) => [SECTION_LOINC[key], key])),
  '10167-5': 'procedures',
  '29554-3': 'procedures',
  '60484-3': 'immunisations',
};

export function sectionKeyOf(code: Concept | undefined): SectionKey | undefined {
  return byCode(SECTION_BY_LOINC, code);
}

export function emptySections(): Sections {
  const empty = SECTION_KEYS.map((key): [SectionKey, Section<never>] => [key, { entries: [], narrative: [] }]);
  return Object.fromEntries(empty) as Record<SectionKey, Section<never>>;
}

export const OBSERVATION_SECTIONS = [
  'pregnancy',
  'socialHistory',
  'vitalSigns',
  'results',
  'functionalStatus',
] as const;

/** The IPS code for "there are none", in the sections that have one. */
export const NONE_KNOWN: Readonly<Partial<Record<SectionKey, string>>> = {
  medications: 'no-known-medications',
  allergies: 'no-known-allergies',
  procedures: 'no-known-procedures',
  problems: 'no-known-problems',
  devices: 'no-known-devices',
  immunisations: 'no-known-immunizations',
};

const SNOMED_ABSENCES: Readonly<Record<string, string>> = {
  '716186003': 'no-known-allergies',
  '160244002': 'no-known-allergies',
  '409137002': 'no-known-medication-allergies',
  '429625007': 'no-known-food-allergies',
  '428607008': 'no-known-environmental-allergies',
  '160245001': 'no-known-problems',
  '787481004': 'no-known-medications',
  '787480003': 'no-known-procedures',
  '787483001': 'no-known-devices',
  '787482006': 'no-known-immunizations',
  '1287211007': 'no-info',
};

/** "No known allergy to latex", to animals, to insects: absences too narrow for an IPS code. */
const NARROW_ABSENCES = ['716184000', '1003774007', '716220001', '428197003'];

function absenceCode(concept: Concept | undefined): string | undefined {
  const codes = concept?.codings.map(({ code }) => lookUp(SNOMED_ABSENCES, code) ?? code);
  return codes?.find((code) => /^no-(known-[a-z-]+|([a-z]+-)?info)$/.test(code) || NARROW_ABSENCES.includes(code));
}

/** Whether a concept says "none known" or "no information" rather than naming a finding. */
export function isAbsence(concept: Concept | undefined): boolean {
  return absenceCode(concept) !== undefined;
}

/** Adds an entry, unless what it is about is an absence: that goes to the section, and must never become a finding. */
export function addEntry<E extends Entry>(section: Section<E>, entry: E, about: Concept | undefined): void {
  const code = absenceCode(about);
  if (!code) {
    section.entries.push(entry);
    return;
  }
  const isRefuted = 'certainty' in entry && entry.certainty === 'refuted';
  const isOver = 'status' in entry && /^(inactive|resolved|stopped)$/.test(String(entry.status));
  if (isRefuted || isOver) {
    const words = `${isRefuted ? 'Refuted' : 'No longer holds'}: ${conceptWords(about)}`;
    section.narrative.push(joined([words, ...entry.notes], '. ') ?? '');
    return;
  }
  if (code.startsWith('no-known')) section.knownAbsent ??= code;
  const isSaidByCode = code === section.knownAbsent || code.endsWith('info');
  const certainty = 'certainty' in entry && entry.certainty !== 'confirmed' ? entry.certainty : undefined;
  const notes = certainty ? [`Certainty: ${certainty}`, ...entry.notes] : entry.notes;
  const words = joined([conceptWords(about), ...notes], '. ');
  if (words && (notes.length > 0 || !isSaidByCode)) section.narrative.push(words);
}

/** An entry in words, followed by the codes of what it is about. */
export function withCodes(words: string, concepts: readonly (Concept | undefined)[]): string {
  const codes = new Set(concepts.flatMap((concept) => concept?.codings.map(codingText) ?? []));
  return codes.size > 0 ? `${words} [${[...codes].join(', ')}]` : words;
}

export function absenceConcept(code: string): Concept {
  return { codings: [{ system: SYSTEM.absentUnknown, code }], text: code.replaceAll('-', ' ') };
}

/** A problem that is over belongs to past illness, whichever of the two sections listed it. */
export function addProblem(sections: Sections, listedIn: 'problems' | 'pastIllnesses', problem: Problem): void {
  const isOver = problem.status === 'resolved' || problem.status === 'inactive';
  addEntry(sections[isOver && !isAbsence(problem.condition) ? 'pastIllnesses' : listedIn], problem, problem.condition);
}

/** By FHIR, SNOMED CT, LOINC answer and HL7 v3 code. */
export const SEVERITIES: Readonly<Record<string, Severity>> = {
  mild: 'mild',
  moderate: 'moderate',
  severe: 'severe',
  '255604002': 'mild',
  '6736007': 'moderate',
  '1255665007': 'moderate',
  '24484000': 'severe',
  'LA6752-5': 'mild',
  'LA6751-7': 'moderate',
  'LA6750-9': 'severe',
  L: 'mild',
  M: 'moderate',
  H: 'severe',
};

/** By FHIR and SNOMED CT code. */
export const CLINICAL_STATUSES: Readonly<Record<string, ClinicalStatus>> = {
  active: 'active',
  inactive: 'inactive',
  resolved: 'resolved',
  '55561003': 'active',
  '73425007': 'inactive',
  '413322009': 'resolved',
};
