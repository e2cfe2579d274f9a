import { oidUrn } from '../base/oid.ts';
import { Refusal, registryError } from '../exchange/refusal.ts';
import { refusePlainlyIf } from '../exchange/trace.ts';
import { ERROR_CODE } from '../ihe/error-codes.ts';
import type { DocumentReference, RetrievedDocument, RetrieveRequest, RetrieveResponse } from '../ihe/xca/retrieve.ts';
import { type RegistryError, resultOf } from '../ihe/xds/result.ts';
import { LIMITS } from '../soap/limits.ts';
import type { ConnectorContext } from './connector.ts';

/** Leaves room for the envelope within what a client takes. */
const MAX_TOTAL_BYTES = LIMITS.responseBytes * 0.75;

export type Delivered = Pick<RetrievedDocument, 'content'> & Partial<Pick<RetrievedDocument, 'mimeType'>>;

/** The ITI-39 answer. Documents are fetched one by one; a refusal of one does not stop the others. */
export async function retrieveEach(
  request: RetrieveRequest,
  { home, trace }: ConnectorContext,
  fetch: (reference: DocumentReference) => Promise<Delivered>,
): Promise<RetrieveResponse> {
  const documents: RetrievedDocument[] = [];
  const errors: RegistryError[] = [];
  let total = 0;
  for (const reference of request.documents) {
    try {
      if (total > MAX_TOTAL_BYTES) {
        const cause = `the answer is full; ask for ${reference.documentUniqueId} in a request of its own`;
        refusePlainlyIf(trace, 'Size of the answer', ERROR_CODE.XDSRepositoryOutOfResources, cause);
      }
      const { content, mimeType = 'text/xml' } = await fetch(reference);
      total += content.length;
      documents.push({ ...reference, homeCommunityId: oidUrn(home.homeCommunityId), mimeType, content });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      errors.push(registryError(error.wireError));
    }
  }
  return { ...resultOf(documents.length, errors), documents };
}
