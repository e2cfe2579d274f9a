import type { XmlElement } from './element.ts';

export type Severity = 'error' | 'warning';

export interface Finding {
  rule: string;
  severity: Severity;
  line: number;
  path: string;
  /** A sentence that says what to change. */
  message: string;
}

export interface Validation {
  /** What the input was recognised as, in words. */
  kind: string;
  findings: Finding[];
  /** The user's schematron that was applied, as package and file. */
  schematron?: string;
  /** What the user's FHIR packages were applied to, if there are any and the input is FHIR. */
  fhir?: ProfileCoverage;
}

export interface ProfileCoverage {
  /** Each as `name#version`. */
  packages: string[];
  /** The URLs of the profiles that the resource itself was held against. */
  profiles: string[];
  /** How many findings say that something could not be checked. Unless it is 0, no error does not mean valid. */
  unchecked: number;
}

/** What a check objects to. */
export interface Breach {
  readonly at: XmlElement;
  readonly severity: Severity;
  readonly message: string;
}

export interface RuleBreach extends Breach {
  readonly rule: string;
  /** The element of a message that carries the document in which the breach lies. */
  readonly carrier?: XmlElement;
}

/** A {@link Validation} whose findings still point at elements. */
export interface Verdict {
  readonly kind: string;
  readonly breaches: RuleBreach[];
}

export function breach(at: XmlElement, message: string, severity: Severity = 'error'): Breach[] {
  return [{ at, severity, message }];
}

/** As much of an XML element as a finding needs. `start` gives the order in the file. */
type Place = Pick<XmlElement, 'line' | 'path'> & { readonly start?: number };

/** A breach in any syntax. */
export type PlacedBreach = Omit<RuleBreach, 'at'> & { readonly at: Place };

/** Working out a path costs a walk over the siblings, so a list without a limit could take quadratic time. */
const MAX_FINDINGS = 1000;

/** The findings in the order of the file. When there are too many, errors are kept before warnings. */
export function findingsOf(breaches: readonly PlacedBreach[]): Finding[] {
  const order = (place: Place): number => place.start ?? place.line;
  const errorsFirst = breaches.toSorted((a, b) => a.severity.localeCompare(b.severity));
  const listed = errorsFirst
    .slice(0, MAX_FINDINGS)
    .sort((a, b) => order(a.carrier ?? a.at) - order(b.carrier ?? b.at) || order(a.at) - order(b.at));
  const next = errorsFirst[MAX_FINDINGS];
  if (next) {
    const message = `Fix the findings above and validate again: ${breaches.length - MAX_FINDINGS} more are not listed.`;
    listed.push({ ...next, rule: 'LIMIT', message });
  }
  return listed.map(findingOf);
}

function findingOf({ rule, severity, at, message, carrier }: PlacedBreach): Finding {
  if (!carrier) return { rule, severity, line: at.line, path: at.path, message };
  const inside = `${message} This is line ${at.line} of the carried document.`;
  return { rule, severity, line: carrier.line, path: carrier.path + at.path, message: inside };
}

/** What an input was taken for, and the schematron or the profiles that were applied to it, if any. */
export function validatedAs({ kind, schematron, fhir }: Omit<Validation, 'findings'>): string {
  const profiles = fhir?.profiles.map((url) => url.replace(/^.*\//, '')).join(' and ');
  const applied = schematron ?? (fhir && (profiles ? `the profile ${profiles}` : 'no profile'));
  return applied ? `${kind}, with ${applied}` : kind;
}
