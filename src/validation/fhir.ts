import { isEpka } from '../documents/read/epka/profile.ts';
import { DocumentBundle } from '../documents/read/fhir/document-bundle.ts';
import { readFhir } from '../documents/read/summary.ts';
import { UnusableDocument } from '../documents/read/unusable.ts';
import type { FhirNode } from '../fhir/node.ts';
import { findingsOf, type PlacedBreach, type Validation } from '../xml/finding.ts';

const ADVICE = {
  'no-summary': 'Supply a document that holds a patient summary',
  'profile-violation': 'Correct the document',
} as const;

/** A FHIR document is judged by whether country A can make a Patient Summary of it, and at what loss. */
export function validateFhir(root: FhirNode): Validation {
  const bundle = new DocumentBundle(root);
  // A message quotes the document, and has to stay on one line.
  const breaches = breachesOnReading(bundle).map((one) => ({ ...one, message: one.message.replace(/\p{Cc}+/gu, ' ') }));
  return {
    kind: isEpka(bundle) ? 'German ePKA (FHIR)' : 'International Patient Summary (FHIR)',
    findings: findingsOf(breaches),
  };
}

function breachesOnReading(bundle: DocumentBundle): PlacedBreach[] {
  const composition = bundle.ofType('Composition')[0];
  try {
    const { summary } = readFhir(bundle);
    const losses = [...bundle.remarks].map(([{ kind, message }, at]) =>
      warning(`FHIR-${kind.toUpperCase()}`, at, `Check the source, since it does not convert in full: ${message}.`),
    );
    if (summary.patient.birthDate) return losses;
    const patient = bundle.resolve(composition?.get('subject')) ?? bundle.root;
    const advice = 'Give Patient.birthDate a value; without one, the patient cannot be identified abroad.';
    return [warning('FHIR-BIRTH-DATE', patient.get('birthDate') ?? patient, advice), ...losses];
  } catch (error) {
    if (!(error instanceof UnusableDocument)) throw error;
    const { defect, flaws } = error;
    return (flaws.length > 0 ? flaws : [{ at: composition ?? bundle.root, message: error.message }]).map(
      ({ at, message }) => ({
        rule: `FHIR-${defect.toUpperCase()}`,
        severity: 'error',
        at,
        message: `${ADVICE[defect]}: ${message}.`,
      }),
    );
  }
}

function warning(rule: string, at: FhirNode, message: string): PlacedBreach {
  return { rule, severity: 'warning', at, message };
}
