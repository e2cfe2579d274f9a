import type { DocumentReference, RetrievedDocument } from '../ihe/xca/retrieve.ts';
import type { DocumentEntry } from '../ihe/xds/document-entry.ts';

/** What the latest search listed and the latest retrieval asked for and brought, whichever the service. */
export class Found {
  /** They outlast a refusal, so that a later step can ask for a listed document in vain. */
  entries?: readonly DocumentEntry[];
  requested: readonly DocumentReference[] = [];
  /** Emptied by any later request that fails. */
  documents: readonly RetrievedDocument[] = [];
}
