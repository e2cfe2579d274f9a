import { Refusal, wireErrorOf } from '../../../exchange/refusal.ts';
import type { DocumentReference, RetrieveRequest, RetrieveResponse } from '../../../ihe/xca/retrieve.ts';
import type { ConnectorContext } from '../../connector.ts';
import { PERMISSIONS } from '../../connector.ts';
import { noteRetrieval } from '../../dispensing.ts';
import { mimeTypeOf, offersOf } from '../../repository.ts';
import { type Delivered, retrieveEach } from '../../retrieval.ts';
import type { AccessRequest } from '../erezept/access.ts';
import { GERMANY } from '../identifiers.ts';
import type { GermanUseCase } from '../refusals.ts';
import { admit, E_REZEPT, type PrescriptionBackend, SERVICE } from './backend.ts';
import { DOCUMENT_ID_FORM, parseDocumentUniqueId, prescriptionOfDocument } from './document-ids.ts';
import { renderer } from './documents.ts';
import { notFound, RETRIEVE_REFUSALS as REFUSALS } from './refusals.ts';

const AVAILABLE = 'Prescription available';

export function retrieve(backend: PrescriptionBackend): GermanUseCase<RetrieveRequest, RetrieveResponse> {
  return {
    ...SERVICE,
    serves: ({ documents }) => documents.some((one) => isForPrescription(one, backend)),
    permissions: PERMISSIONS.readPrescriptions,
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

function isForPrescription(
  { repositoryUniqueId, documentUniqueId: id }: DocumentReference,
  { records }: PrescriptionBackend,
): boolean {
  const isOurs = prescriptionOfDocument(id) !== undefined || records.documents.kindOf(id) === 'prescription';
  return isOurs || repositoryUniqueId === GERMANY.prescriptionRoot;
}

async function take(
  { repositoryUniqueId: repository, documentUniqueId: uniqueId }: DocumentReference,
  requester: AccessRequest,
  { prescriptions, records }: PrescriptionBackend,
  { trace }: ConnectorContext,
): Promise<Delivered> {
  const verbatim = offersOf(records.documents.list(requester.kvnr)).find((offer) => offer.uniqueId === uniqueId);
  const held = verbatim && records.prescriptions.find(requester.kvnr, verbatim.document.prescriptionId ?? '');
  const parsed = parseDocumentUniqueId(uniqueId);
  const id = held?.id ?? parsed?.prescriptionId;
  if (!id)
    return trace.refuse(AVAILABLE, `"${uniqueId}" does not have the form ${DOCUMENT_ID_FORM}`, notFound(uniqueId));
  if (repository !== GERMANY.prescriptionRoot) {
    trace.refuse('Repository known', `the repository is ${GERMANY.prescriptionRoot}, not ${repository}`, notFound(id));
  }
  if (held) {
    trace.refuseIf(AVAILABLE, noteRetrieval(records, held, requester.country), notFound(id));
    return { content: records.documents.content(verbatim.document), mimeType: mimeTypeOf(verbatim) };
  }
  const found = await trace.backend(E_REZEPT, 'retrieve prescription', () => prescriptions.retrieve(requester, id));
  if ('cause' in found) return trace.refuse(AVAILABLE, found.cause, notFound(id));
  trace.check(AVAILABLE);
  const { content, remarks } = await records.renditions.document(
    uniqueId,
    renderer(found, parsed?.level ?? 'XML', records),
  );
  for (const { message } of remarks) trace.remarks.add(message);
  return { content };
}
