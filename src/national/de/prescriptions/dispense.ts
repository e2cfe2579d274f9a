import { fullName } from '../../../documents/model/parties.ts';
import { DISCARD_EVENT } from '../../../exchange/audit-events.ts';
import { registryError, type Wording } from '../../../exchange/refusal.ts';
import { ITI_41 } from '../../../ihe/transactions.ts';
import type { Submission } from '../../../ihe/xdr/submission.ts';
import { type Code, FORMAT, sameCode } from '../../../ihe/xds/codes.ts';
import { type RegistryResult, resultOf } from '../../../ihe/xds/result.ts';
import type { Context, UseCase } from '../../connector.ts';
import type { Visitor } from '../erezept/access.ts';
import type { Obstacle } from '../erezept/service.ts';
import { admit, E_REZEPT, type PrescriptionBackend, SERVICE } from './backend.ts';
import { NOT_AUTHORISED, notDiscardable, notDispensable, DISPENSE_REFUSALS as REFUSALS } from './refusals.ts';
import { readSubmitted, type Submitted } from './submission.ts';

/** What a submission of one format does with each of its eDispensations. */
interface Action {
  readonly format: Code;
  readonly operation: string;
  readonly check: string;
  apply(visitor: Visitor, submitted: Submitted, context: Context): Obstacle | undefined;
  refusal(obstacle: Obstacle, prescriptionId: string, othersSucceeded: boolean): Wording;
}

export function dispense(backend: PrescriptionBackend): UseCase<Submission, RegistryResult> {
  const { prescriptions } = backend;
  return submissionOf(backend, {
    format: FORMAT.dispensation,
    operation: 'dispense',
    check: 'Prescription dispensable',
    apply(visitor, { dispensation, documentId, prescriptionId: id }, { trace }) {
      const { product, packages, substituted, pharmacist } = dispensation;
      const obstacle = prescriptions.dispense(visitor, id, {
        documentId,
        productName: product.name,
        packages,
        substituted,
        pharmacist: pharmacist.name && fullName(pharmacist.name),
        pharmacy: pharmacist.organisation?.name,
      });
      if (obstacle) return obstacle;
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
    apply(visitor, { prescriptionId, documentId, isDiscardDocument }, { trace }) {
      const held = backend.prescriptions.list(visitor.kvnr).find(({ id }) => id === prescriptionId)?.dispensation;
      const named = isDiscardDocument && held ? held.documentId : documentId;
      const obstacle = backend.prescriptions.discard(visitor, prescriptionId, named);
      if (!obstacle && named !== documentId) {
        trace.remarks.add(
          `the discard ${documentId} took back the dispensation ${named}; some countries demand one id`,
        );
      }
      return obstacle;
    },
    refusal: (_, id) => notDiscardable(id),
  });
  const assertionCodes = { rights: 'ERROR_SEC_GENERIC', schema: 'ERROR_SEC_GENERIC' };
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
  visitor: Visitor,
  context: Context,
): Promise<RegistryResult> {
  const { trace } = context;
  const failures: ((othersSucceeded: boolean) => Wording)[] = [];
  for (const submitted of documents.map(readSubmitted)) {
    const obstacle = await trace.backend(E_REZEPT, action.operation, () => action.apply(visitor, submitted, context));
    trace.check(action.check, obstacle?.cause);
    if (obstacle) failures.push((partial) => action.refusal(obstacle, submitted.prescriptionId, partial));
  }
  const succeeded = documents.length - failures.length;
  return resultOf(
    succeeded,
    failures.map((word) => registryError(word(succeeded > 0))),
  );
}
