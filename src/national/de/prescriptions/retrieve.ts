import { GERMANY } from '../../../base/germany.ts';
import { Refusal, wireErrorOf } from '../../../exchange/refusal.ts';
import { ITI_39 } from '../../../ihe/transactions.ts';
import type { DocumentReference, RetrieveRequest, RetrieveResponse } from '../../../ihe/xca/retrieve.ts';
import type { Context, UseCase } from '../../connector.ts';
import { retrieveEach } from '../../retrieval.ts';
import type { AccessRequest } from '../erezept/access.ts';
import { admit, E_REZEPT, type PrescriptionBackend, READ_PERMISSIONS, SERVICE } from './backend.ts';
import { parseDocumentUniqueId, renderer } from './documents.ts';
import { notFound, RETRIEVE_REFUSALS as REFUSALS } from './refusals.ts';

const AVAILABLE = 'Prescription available';

export function retrieve(backend: PrescriptionBackend): UseCase<RetrieveRequest, RetrieveResponse> {
  return {
    ...SERVICE,
    transaction: ITI_39,
    serves: ({ documents }) => documents.some(isForPrescription),
    permissions: READ_PERMISSIONS,
    refusals: REFUSALS,
    reportName: () => 'NCPeH.UC_11',
    async run(request, context) {
      const requester = await admit(backend, context, REFUSALS);
      const response = await retrieveEach(request, context, (reference) =>
        take(reference, requester, backend, context),
      );
      if (response.documents.length > 0) return response;
      throw new Refusal(wireErrorOf(REFUSALS, 'nothing', context.facts), context.trace.cause ?? '');
    },
  };
}

function isForPrescription({ repositoryUniqueId, documentUniqueId }: DocumentReference): boolean {
  return repositoryUniqueId === GERMANY.prescriptionRoot || /eP\.(XML|PDF)$/.test(documentUniqueId);
}

async function take(
  { repositoryUniqueId: repository, documentUniqueId: uniqueId }: DocumentReference,
  requester: AccessRequest,
  { prescriptions, renditions, terminology }: PrescriptionBackend,
  { trace, home }: Context,
): Promise<Buffer> {
  const parsed = parseDocumentUniqueId(uniqueId);
  if (!parsed) {
    const cause = `"${uniqueId}" does not have the form ${GERMANY.prescriptionRoot}^<prescription id>|eP.XML or |eP.PDF`;
    return trace.refuse(AVAILABLE, cause, notFound(uniqueId));
  }
  const { prescriptionId: id, level } = parsed;
  if (repository !== GERMANY.prescriptionRoot) {
    trace.refuse(AVAILABLE, `the repository is ${GERMANY.prescriptionRoot}, not ${repository}`, notFound(id));
  }
  const found = await trace.backend(E_REZEPT, 'retrieve prescription', () => prescriptions.retrieve(requester, id));
  if ('cause' in found) return trace.refuse(AVAILABLE, found.cause, notFound(id));
  trace.check(AVAILABLE);
  const { content, remarks } = await renditions.document(uniqueId, renderer(found, level, home, terminology));
  for (const { message } of remarks) trace.remarks.add(message);
  return content;
}
