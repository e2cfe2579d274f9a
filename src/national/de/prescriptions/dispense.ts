import { fullName } from '../../../documents/model/parties.ts';
import { DISCARD_EVENT } from '../../../exchange/audit-events.ts';
import { registryError, type WireError } from '../../../exchange/refusal.ts';
import { ERROR_CODE } from '../../../ihe/error-codes.ts';
import { ITI_41 } from '../../../ihe/transactions.ts';
import type { Submission } from '../../../ihe/xdr/submission.ts';
import { type Code, FORMAT, sameCode } from '../../../ihe/xds/codes.ts';
import { type RegistryResult, resultOf } from '../../../ihe/xds/result.ts';
import type { Context, UseCase } from '../../connector.ts';
import type { AccessRequest } from '../erezept/access.ts';
import type { Rejection } from '../erezept/service.ts';
import { admit, E_REZEPT, type PrescriptionBackend, SERVICE } from './backend.ts';
import { NOT_AUTHORISED, notDiscardable, notDispensable, DISPENSE_REFUSALS as REFUSALS } from './refusals.ts';
import { readSubmitted, type Submitted } from './submission.ts';

/** What a submission of one format does with each of its eDispensations. */
interface Action {
  readonly format: Code;
  readonly operation: string;
  readonly check: string;
  apply(requester: AccessRequest, submitted: Submitted, context: Context): Rejection | undefined;
  refusal(rejection: Rejection, prescriptionId: string, othersSucceeded: boolean): WireError;
}

export function dispense(backend: PrescriptionBackend): UseCase<Submission, RegistryResult> {
  const { prescriptions } = backend;
  return submissionOf(backend, {
    format: FORMAT.dispensation,
    operation: 'dispense',
    check: 'Prescription dispensable',
    apply(requester, { dispensation, documentId, prescriptionId: id }, { trace }) {
      const { product, packages, substituted, pharmacist } = dispensation;
      const rejection = prescriptions.dispense(requester, id, {
        documentId,
        productName: product.name,
        packages,
        substituted,
        pharmacist: pharmacist.name && fullName(pharmacist.name),
        pharmacy: pharmacist.organisation?.name,
      });
      if (rejection) return rejection;
      // The medicine has been handed over; refusing the report would only let it be dispensed again.
      for (const remark of prescriptions.remarksOn(id, dispensation)) trace.remarks.add(remark);
      return undefined;
    },
    refusal: ({ kind }, id, othersSucceeded) =>
      kind === 'not-retrieved' ? NOT_AUTHORISED : notDispensable(id, othersSucceeded),
  });
}

export function discard(backend: PrescriptionBackend): UseCase<Submission, RegistryResult> {
  const useCase = submissionOf(backend, {
    format: FORMAT.discard,
    operation: 'discard dispensation',
    check: 'Dispensation known',
    apply(requester, { prescriptionId, documentId, isDiscardDocument }, { trace }) {
      const held = backend.prescriptions.list(requester.kvnr).find(({ id }) => id === prescriptionId)?.dispensation;
      const named = isDiscardDocument && held ? held.documentId : documentId;
      const rejection = backend.prescriptions.discard(requester, prescriptionId, named);
      if (!rejection && named !== documentId) {
        trace.remarks.add(
          `the discard ${documentId} took back the dispensation ${named}; some countries refuseIf one id`,
        );
      }
      return rejection;
    },
    refusal: (_, id) => notDiscardable(id),
  });
  const assertionCodes = { rights: ERROR_CODE.ERROR_SEC_GENERIC, schema: ERROR_CODE.ERROR_SEC_GENERIC };
  return { ...useCase, auditEvent: DISCARD_EVENT, idaAttributes: ['organisationId'], assertionCodes };
}

function submissionOf(backend: PrescriptionBackend, action: Action): UseCase<Submission, RegistryResult> {
  return {
    ...SERVICE,
    transaction: ITI_41,
    serves: ({ documents }) => sameCode(documents[0]?.entry.formatCode, action.format),
    permissions: ['PPD-046'],
    refusals: REFUSALS,
    reportName: () => 'NCPeH.UC_12',
    run: async (submission, context) => applyEach(action, submission, await admit(backend, context, REFUSALS), context),
  };
}

/** The documents are handled in order, and a refusal of one does not stop the others. */
async function applyEach(
  action: Action,
  { documents }: Submission,
  requester: AccessRequest,
  context: Context,
): Promise<RegistryResult> {
  const { trace } = context;
  const failures: ((othersSucceeded: boolean) => WireError)[] = [];
  for (const submitted of documents.map(readSubmitted)) {
    const rejection = await trace.backend(E_REZEPT, action.operation, () =>
      action.apply(requester, submitted, context),
    );
    trace.check(action.check, rejection?.cause);
    if (rejection) failures.push((partial) => action.refusal(rejection, submitted.prescriptionId, partial));
  }
  const succeeded = documents.length - failures.length;
  return resultOf(
    succeeded,
    failures.map((word) => registryError(word(succeeded > 0))),
  );
}
