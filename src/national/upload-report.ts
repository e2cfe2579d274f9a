import { messageOf, UserError } from '../base/errors.ts';
import type { Identifier } from '../documents/model/values.ts';
import { readSummary } from '../documents/read/summary.ts';
import { splitAccessCode } from '../ihe/patient-id.ts';
import type { Validate } from '../validation/routes.ts';
import type { Finding, Validation } from '../xml/finding.ts';
import { readCdaHeader } from './cda-header.ts';
import type { StoredDocument } from './documents.ts';
import { idWithRoot } from './identity.ts';
import { isOriginal } from './listing.ts';
import type { RegisteredPatient } from './patients.ts';
import { idText } from './prescriptions.ts';
import type { NationalRecords } from './system.ts';

const MAX_FINDINGS = 100;

/** What an upload turned out to be. It is stored whatever this says. */
export interface UploadReport extends StoredDocument {
  /** In words, such as "eHDSI Patient Summary, level 3". */
  readonly recognisedAs: string;
  /** The user's schematron that was applied, as package and file. */
  readonly schematron?: string;
  readonly fhir?: Validation['fhir'];
  /** The first hundred, errors first. */
  readonly findings: readonly Finding[];
  readonly findingCount: number;
  /** Why it cannot be read or, unless it is verbatim, served. */
  readonly problem?: string;
  /** The ids of the patient whom it names, if none of them is this patient's. */
  readonly otherPatient?: readonly string[];
}

export async function reportOn(
  document: StoredDocument,
  content: Buffer,
  patient: RegisteredPatient,
  { records, validate }: { records: NationalRecords; validate: Validate },
): Promise<UploadReport> {
  const bare = { ...document, findings: [], findingCount: 0 };
  if (isOriginal(document) || document.mediaType === 'application/pdf') {
    return { ...bare, recognisedAs: `a file of the type ${document.mediaType}` };
  }
  let validation: Validation | undefined;
  let problem: string | undefined;
  let named: readonly Identifier[] = [];
  try {
    validation = await validate(content);
    named = document.verbatim ? readCdaHeader(content).patientIds : readSummary(content).summary.patient.ids;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    problem = messageOf(error);
  }
  const isOwn = ({ root, extension = '' }: Identifier): boolean =>
    splitAccessCode(extension).id === (root ? idWithRoot(patient, root, records.country) : patient.id);
  const findings =
    validation?.findings.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error')) ?? [];
  return {
    ...bare,
    recognisedAs: validation?.kind ?? 'an unreadable document',
    schematron: validation?.schematron,
    fhir: validation?.fhir,
    findings: findings.slice(0, MAX_FINDINGS),
    findingCount: findings.length,
    problem,
    otherPatient: named.length === 0 || named.some(isOwn) ? undefined : named.map(idText),
  };
}
