import type { MedicationUse } from './medication.ts';
import type { Concept, Identifier, Period, Quantity, Range, Ratio, Time } from './values.ts';

export interface Entry {
  id?: Identifier;
  /** The source says that this is not so: not taken, not done, not present. */
  negated?: boolean;
  /** Remarks, and every clinical detail of the source that has no field here. They go to the narrative. */
  notes: string[];
}

export type Severity = 'mild' | 'moderate' | 'severe';
export const SEVERITY_CODES: Readonly<Record<Severity, string>> = {
  mild: '255604002',
  moderate: '6736007',
  severe: '24484000',
};
export type ClinicalStatus = 'active' | 'inactive' | 'resolved';

export interface Medication extends Entry, MedicationUse {}

export interface Reaction {
  manifestation: Concept;
  severity?: Severity;
  period: Period;
}

export interface Allergy extends Entry {
  type?: 'allergy' | 'intolerance';
  category?: 'medication' | 'food' | 'environment' | 'biologic';
  agent?: Concept;
  period: Period;
  status?: ClinicalStatus;
  criticality?: 'low' | 'high' | 'unable-to-assess';
  certainty?: 'unconfirmed' | 'confirmed' | 'refuted';
  reactions: Reaction[];
}

export interface Problem extends Entry {
  condition: Concept;
  period: Period;
  status?: ClinicalStatus;
  severity?: Severity;
  certainty?: 'unconfirmed' | 'provisional' | 'differential' | 'confirmed' | 'refuted';
  bodySite?: Concept;
}

/** Whether the patient does not have the problem or allergy. Sources say so by negating or by refuting it. */
export function isRuledOut({ negated, certainty }: Pick<Problem, 'negated' | 'certainty'>): boolean {
  return Boolean(negated) || certainty === 'refuted';
}

export interface Procedure extends Entry {
  procedure: Concept;
  status: 'completed' | 'active' | 'aborted' | 'cancelled' | 'unknown';
  period: Period;
  bodySite?: Concept;
}

export interface Device extends Entry {
  type: Concept;
  name?: string;
  period: Period;
  /** No longer in use, whether or not the period has the end. */
  ended?: boolean;
  bodySite?: Concept;
}

export interface Immunisation extends Entry {
  vaccine: Concept;
  time?: Time;
  targetDiseases: Concept[];
  doseNumber?: string;
  lotNumber?: string;
  productName?: string;
}

export type ObservedValue =
  | { kind: 'quantity'; quantity: Quantity; comparator?: '<' | '<=' | '>=' | '>' }
  | { kind: 'range'; range: Range }
  | { kind: 'ratio'; ratio: Ratio }
  | { kind: 'concept'; concept: Concept }
  | { kind: 'time'; time: Time }
  | { kind: 'integer'; integer: string }
  | { kind: 'text'; text: string };

/** A result, vital sign, or fact of social history, pregnancy or functional status. */
export interface Observation extends Entry {
  code: Concept;
  period: Period;
  value?: ObservedValue;
  interpretation?: Concept;
  referenceRange?: string;
  /** The members of a report or panel, or the components of a measurement such as blood pressure. */
  members: Observation[];
}
