import { DISCARD_EVENT } from '../../exchange/audit-events.ts';
import { registryError, type WireError } from '../../exchange/refusal.ts';
import { ERROR_CODE } from '../../ihe/error-codes.ts';
import type { Submission } from '../../ihe/xdr/submission.ts';
import { FORMAT, sameCode, type XdsCode } from '../../ihe/xds/codes.ts';
import { type RegistryResult, resultOf } from '../../ihe/xds/result.ts';
import { type ConnectorContext, PERMISSIONS, type UseCase } from '../connector.ts';
import { noteDiscard, noteDispensation } from '../dispensing.ts';
import { idText, namedBy, type PrescriptionStatus, readSubmitted, type StoredPrescription } from '../prescriptions.ts';
import type { NationalRecords } from '../system.ts';
import { prescriptionsOpened, REGISTRY, requireConsent, requirePatient } from './access.ts';
import type { StoredRefusals } from './refusals.ts';

interface SubmissionRow {
  readonly format: XdsCode;
  readonly operation: string;
  readonly check: string;
  readonly expects: PrescriptionStatus;
  readonly needsConsent: boolean;
  readonly note: typeof noteDispensation;
  refusal(held: StoredPrescription | undefined): WireError;
}

export function submissionUseCases(
  records: NationalRecords,
  refusals: StoredRefusals,
): UseCase<Submission, RegistryResult>[] {
  const useCase = (row: SubmissionRow): UseCase<Submission, RegistryResult> => ({
    service: 'prescription',
    serves: ({ documents }) => sameCode(documents[0]?.entry.formatCode, row.format),
    permissions: PERMISSIONS.dispense,
    roles: [],
    refusals: refusals.dispensation,
    run: (submission, context) => submit(row, submission, { records, refusals, context }),
  });
  const dispense = useCase({
    format: FORMAT.dispensation,
    operation: 'dispense',
    check: 'Prescription dispensable',
    expects: 'in-progress',
    needsConsent: true,
    note: noteDispensation,
    refusal: (held) => (held?.status === 'completed' ? refusals.alreadyDispensed : refusals.dispensation.nothing),
  });
  const discard = useCase({
    format: FORMAT.discard,
    operation: 'discard dispensation',
    check: 'Dispensation known',
    expects: 'completed',
    // A mistake can be put right whatever the patient has decided since.
    needsConsent: false,
    note: noteDiscard,
    refusal: () => refusals.discardFailed,
  });
  const assertionCodes = { rights: ERROR_CODE.ERROR_SEC_GENERIC, schema: ERROR_CODE.ERROR_SEC_GENERIC };
  return [dispense, { ...discard, auditEvent: DISCARD_EVENT, idaAttributes: ['organisationId'], assertionCodes }];
}

/** The documents are handled in order, and a refusal of one does not stop the others. */
async function submit(
  row: SubmissionRow,
  { documents }: Submission,
  { records, refusals, context }: { records: NationalRecords; refusals: StoredRefusals; context: ConnectorContext },
): Promise<RegistryResult> {
  const { prescriptions } = records;
  const { trace } = context;
  const patient = await requirePatient(records, context, row.refusal(undefined));
  if (row.needsConsent) requireConsent(patient, 'prescription', context, refusals.dispensation);
  const opened = prescriptionsOpened(prescriptions.list(patient.id), context, refusals.prescriptionKey('ED'));
  const errors: WireError[] = [];
  for (const submitted of documents.map(readSubmitted)) {
    await trace.backend(REGISTRY, row.operation, () => {
      const all = prescriptions.list(patient.id);
      const named = namedBy(all, submitted, row.expects, ({ id }) => opened.some((one) => one.id === id));
      const held = opened.some(({ id }) => id === named?.id) ? named : undefined;
      const unknown = named
        ? `the TRC does not name the prescription ${named.id}`
        : `the patient has no prescription ${idText(submitted.dispensation.prescriptionId)}`;
      const cause = held ? row.note(records, held, submitted, context) : unknown;
      trace.check(row.check, cause);
      if (cause) errors.push(row.refusal(held));
    });
  }
  return resultOf(documents.length - errors.length, errors.map(registryError));
}
