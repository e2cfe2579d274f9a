import { DISCARD_EVENT } from '../../../exchange/audit-events.ts';
import { registryError, type WireError } from '../../../exchange/refusal.ts';
import { ERROR_CODE } from '../../../ihe/error-codes.ts';
import type { Submission } from '../../../ihe/xdr/submission.ts';
import { FORMAT, sameCode, type XdsCode } from '../../../ihe/xds/codes.ts';
import { type RegistryResult, resultOf } from '../../../ihe/xds/result.ts';
import { type ConnectorContext, PERMISSIONS } from '../../connector.ts';
import { noteDiscard, noteDispensation } from '../../dispensing.ts';
import {
  discarded,
  namedBy,
  type PrescriptionStatus,
  readSubmitted,
  type StoredPrescription,
  type SubmittedDispensation,
  whyNotDispensable,
} from '../../prescriptions.ts';
import type { AccessRequest } from '../erezept/access.ts';
import type { Rejection } from '../erezept/service.ts';
import type { GermanUseCase } from '../refusals.ts';
import { admit, E_REZEPT, type PrescriptionBackend, SERVICE } from './backend.ts';
import { prescriptionIdIn } from './document-ids.ts';
import { NOT_AUTHORISED, notDiscardable, notDispensable, DISPENSE_REFUSALS as REFUSALS } from './refusals.ts';

/** What a submission of one format does with each of its eDispensations. */
interface SubmissionAction {
  readonly format: XdsCode;
  readonly operation: string;
  readonly check: string;
  readonly expects: PrescriptionStatus;
  apply(
    requester: AccessRequest,
    id: string,
    submitted: SubmittedDispensation,
    context: ConnectorContext,
  ): Rejection | undefined;
  applyToVerbatim(
    held: StoredPrescription,
    submitted: SubmittedDispensation,
    context: ConnectorContext,
  ): Rejection | undefined;
  refusal(rejection: Rejection, prescriptionId: string, othersSucceeded: boolean): WireError;
}

const unavailable = (cause: string | undefined): Rejection | undefined =>
  cause ? { kind: 'unavailable', cause } : undefined;

export function dispense(backend: PrescriptionBackend): GermanUseCase<Submission, RegistryResult> {
  const { prescriptions, records } = backend;
  return submissionOf(backend, {
    format: FORMAT.dispensation,
    operation: 'dispense',
    check: 'Prescription dispensable',
    expects: 'in-progress',
    apply(requester, id, { dispensation, report }, { trace }) {
      const rejection = prescriptions.dispense(requester, id, report);
      if (rejection) return rejection;
      // The medicine has been handed over; refusing the report would only let it be dispensed again.
      for (const remark of prescriptions.remarksOn(id, dispensation)) trace.remarks.add(remark);
      return undefined;
    },
    applyToVerbatim(held, submitted, context) {
      if (whyNotDispensable(held) || held.retrievedBy === context.country)
        return unavailable(noteDispensation(records, held, submitted, context));
      return { kind: 'not-retrieved', cause: `${context.country} has not retrieved ${held.id}` };
    },
    refusal: ({ kind }, id, othersSucceeded) =>
      kind === 'not-retrieved' ? NOT_AUTHORISED : notDispensable(id, othersSucceeded),
  });
}

export function discard(backend: PrescriptionBackend): GermanUseCase<Submission, RegistryResult> {
  const { prescriptions, records } = backend;
  const useCase = submissionOf(backend, {
    format: FORMAT.discard,
    operation: 'discard dispensation',
    check: 'Dispensation known',
    expects: 'completed',
    apply(requester, id, submitted, { trace }) {
      const held = prescriptions.list(requester.kvnr).find((one) => one.id === id)?.dispensation;
      const { documentId, remarks } = discarded(submitted, held);
      const rejection = prescriptions.discard(requester, id, documentId);
      for (const remark of rejection ? [] : remarks) trace.remarks.add(remark);
      return rejection;
    },
    applyToVerbatim: (held, submitted, context) => unavailable(noteDiscard(records, held, submitted, context)),
    refusal: (_, id) => notDiscardable(id),
  });
  const assertionCodes = { rights: ERROR_CODE.ERROR_SEC_GENERIC, schema: ERROR_CODE.ERROR_SEC_GENERIC };
  return { ...useCase, auditEvent: DISCARD_EVENT, idaAttributes: ['organisationId'], assertionCodes };
}

function submissionOf(
  backend: PrescriptionBackend,
  action: SubmissionAction,
): GermanUseCase<Submission, RegistryResult> {
  return {
    ...SERVICE,
    serves: ({ documents }) => sameCode(documents[0]?.entry.formatCode, action.format),
    permissions: PERMISSIONS.dispense,
    refusals: REFUSALS,
    reportName: () => 'NCPeH.UC_12',
    run: (submission, context) => applyEach(action, submission, backend, context),
  };
}

/** The documents are handled in order, and a refusal of one does not stop the others. */
async function applyEach(
  action: SubmissionAction,
  { documents }: Submission,
  backend: PrescriptionBackend,
  context: ConnectorContext,
): Promise<RegistryResult> {
  const { trace } = context;
  const requester = await admit(backend, context, REFUSALS);
  const failures: ((othersSucceeded: boolean) => WireError)[] = [];
  for (const submitted of documents.map(readSubmitted)) {
    await trace.backend(E_REZEPT, action.operation, () => {
      const verbatim = namedBy(backend.records.prescriptions.list(requester.kvnr), submitted, action.expects);
      const id = verbatim?.id ?? prescriptionNamedBy(submitted);
      const rejection = verbatim
        ? action.applyToVerbatim(verbatim, submitted, context)
        : action.apply(requester, id, submitted, context);
      trace.check(action.check, rejection?.cause);
      if (rejection) failures.push((partial) => action.refusal(rejection, id, partial));
    });
  }
  const succeeded = documents.length - failures.length;
  return resultOf(
    succeeded,
    failures.map((word) => registryError(word(succeeded > 0))),
  );
}

/** Our id if the document holds one, else whatever it names as its order. */
function prescriptionNamedBy({ dispensation: { prescriptionId, prescribed } }: SubmittedDispensation): string {
  const { root = '', extension: order = root } = prescriptionId;
  return prescriptionIdIn(order) ?? prescriptionIdIn(prescribed.id?.extension ?? '') ?? order;
}
