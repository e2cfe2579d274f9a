import type { Allergy, Device, Immunisation, Medication, Observation, Problem, Procedure } from './entries.ts';
import type { Contact, Organisation, Party, Patient } from './parties.ts';
import type { Coding, Identifier, Time } from './values.ts';

/** Narrative without markup: a paragraph, or a table whose first row may be a header. */
export type NarrativeBlock = string | { header?: string[]; rows: string[][] };

export interface Section<E> {
  entries: E[];
  /**
   * Set only when the source positively says "none", to the IPS code for that (`no-known-allergies`,
   * `no-known-food-allergies`, ...). No entries and no such code means unknown.
   */
  knownAbsent?: string;
  /** The source's own narrative, which may say more than its entries. */
  narrative: NarrativeBlock[];
}

/** The 14 sections of the eHDSI Patient Summary. */
export interface Sections {
  medications: Section<Medication>;
  allergies: Section<Allergy>;
  procedures: Section<Procedure>;
  problems: Section<Problem>;
  devices: Section<Device>;
  pastIllnesses: Section<Problem>;
  immunisations: Section<Immunisation>;
  /** Status, due date and outcomes, told apart by their codes. */
  pregnancy: Section<Observation>;
  socialHistory: Section<Observation>;
  vitalSigns: Section<Observation>;
  results: Section<Observation>;
  functionalStatus: Section<Observation>;
  carePlan: Section<never>;
  advanceDirectives: Section<never>;
}

export type SectionKey = keyof Sections;

export const SECTION_LOINC: Readonly<Record<SectionKey, string>> = {
  medications: '10160-0',
  allergies: '48765-2',
  procedures: '47519-4',
  problems: '11450-4',
  devices: '46264-8',
  pastIllnesses: '11348-0',
  immunisations: '11369-6',
  pregnancy: '10162-6',
  socialHistory: '29762-2',
  vitalSigns: '8716-3',
  results: '30954-2',
  functionalStatus: '47420-5',
  carePlan: '18776-5',
  advanceDirectives: '42348-3',
};

/** A section of the source that has no eHDSI home, such as the patient story. */
export interface OtherSection {
  title: string;
  code?: Coding;
  narrative: NarrativeBlock[];
}

export type SourceFormat = 'epka' | 'ips' | 'ccda' | 'cda';

/** The one clinical model: every source format is read into it, and every output is written from it. */
export interface PatientSummary {
  format: SourceFormat;
  /** The source document's own id. */
  id?: Identifier;
  title?: string;
  /** When its content was last updated. */
  updated?: Time;
  language?: string;
  confidentiality?: string;
  patient: Patient;
  authors: Party[];
  custodian?: Organisation;
  legalAuthenticator?: Party;
  contacts: Contact[];
  sections: Sections;
  otherSections: OtherSection[];
}
