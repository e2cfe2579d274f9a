import { isEpka } from '../documents/read/epka/profile.ts';
import { FhirBundle } from '../documents/read/fhir/bundle.ts';
import type { FhirNode } from '../documents/read/fhir/node.ts';
import { readSummary } from '../documents/read/summary.ts';
import { UnusableDocument } from '../documents/read/unusable.ts';
import type { Finding, Severity, Validation } from '../documents/validate/finding.ts';

const ADVICE = {
  'no-summary': 'Supply a document that holds a patient summary',
  'profile-violation': 'Correct the document',
} as const;

/** A FHIR document is judged by whether country A can make a Patient Summary of it, and at what loss. */
export function validateFhir(bytes: Uint8Array, root: FhirNode): Validation {
  const findings = findingsOnReading(bytes);
  return {
    kind: isEpka(new FhirBundle(root)) ? 'German ePKA (FHIR)' : 'International Patient Summary (FHIR)',
    findings,
  };
}

function findingsOnReading(bytes: Uint8Array): Finding[] {
  try {
    const { summary, remarks } = readSummary(bytes);
    const birthDate = 'Give Patient.birthDate a value; without one, the patient cannot be identified abroad.';
    return [
      ...(summary.patient.birthDate ? [] : [finding('FHIR-BIRTH-DATE', 'warning', birthDate)]),
      ...remarks.map(({ kind, message }) =>
        finding(
          `FHIR-${kind.toUpperCase()}`,
          'warning',
          `Check the source, since it does not convert in full: ${message}.`,
        ),
      ),
    ];
  } catch (error) {
    if (!(error instanceof UnusableDocument)) throw error;
    return [finding(`FHIR-${error.defect.toUpperCase()}`, 'error', `${ADVICE[error.defect]}: ${error.message}.`)];
  }
}

/** The reader keeps no positions, so a finding is about the bundle, and its message names the resource, on one line. */
function finding(rule: string, severity: Severity, message: string): Finding {
  return { rule, severity, line: 1, path: '/Bundle', message: message.replace(/\p{Cc}+/gu, ' ') };
}
