import { isEpka } from '../../documents/read/epka/profile.ts';
import { DocumentBundle } from '../../documents/read/fhir/document-bundle.ts';
import type { FhirNode } from '../../fhir/node.ts';
import { findingsOf, type Validation } from '../../xml/finding.ts';
import { validateFhir } from '../fhir.ts';
import type { ProfileValidator } from './profile-validator.ts';

const PATIENT_SUMMARY = '60591-5';

/** Any resource is judged by its profiles. A patient summary is also judged as it is without packages. */
export function validateByProfiles(root: FhirNode, text: string, profiles: ProfileValidator): Validation {
  const bundle = new DocumentBundle(root);
  const isGerman = root.resourceType === 'Bundle' && isEpka(bundle);
  const isSummary = isGerman || bundle.ofType('Composition')[0]?.values('type.coding.code').includes(PATIENT_SUMMARY);
  // Germany's ePKA has rules of ours, so it does not go unjudged where the packages are for something else.
  const { kind, coverage, breaches } = profiles.check(root, text, isGerman);
  const own = isSummary ? validateFhir(root) : undefined;
  const ownBreaches = (own?.findings ?? []).map(({ line, path, ...rest }) => ({ ...rest, at: { line, path } }));
  // Lines order both lists alike; offsets would not.
  const byLine = breaches.map(({ at, ...rest }) => ({
    ...rest,
    at: {
      line: at.line,
      get path(): string {
        return at.path;
      },
    },
  }));
  return { kind: own?.kind ?? kind, findings: findingsOf([...byLine, ...ownBreaches]), fhir: coverage };
}
