import { wrapOriginal } from '../../../documents/orcd.ts';
import { ITI_39 } from '../../../ihe/transactions.ts';
import { asksOnlyFor } from '../../../ihe/xca/find-documents.ts';
import type { QueryRequest } from '../../../ihe/xca/query-request.ts';
import type { QueryResponse } from '../../../ihe/xca/query-response.ts';
import type { RetrieveRequest, RetrieveResponse } from '../../../ihe/xca/retrieve.ts';
import type { DocumentEntry } from '../../../ihe/xds/document-entry.ts';
import type { ConnectorContext } from '../../connector.ts';
import { PERMISSIONS } from '../../connector.ts';
import type { StoredDocument } from '../../documents.ts';
import { recordTarget } from '../../identity.ts';
import {
  entryOf,
  isOriginal,
  listed,
  ORIGINAL_CLASSES,
  type OriginalDocument,
  originalFacts,
  selfLinked,
} from '../../listing.ts';
import type { Render } from '../../renditions.ts';
import { retrieveEach } from '../../retrieval.ts';
import { READING_ROLES } from '../epa/access.ts';
import { Account, type EpaBackend } from '../epa/account.ts';
import { isSummaryId } from '../patient-summary/summary.ts';
import type { GermanUseCase } from '../refusals.ts';
import { REFUSALS } from './refusals.ts';

const SUFFIX = 'ORCD';

const SERVICE = {
  service: 'original-document',
  permissions: PERMISSIONS.readRecord,
  roles: READING_ROLES,
  refusals: REFUSALS,
} as const;

const idOf = ({ uniqueId }: StoredDocument): string => `${uniqueId}^${SUFFIX}`;
const isOriginalId = (id = ''): boolean => id.endsWith(`^${SUFFIX}`);

/** Original clinical documents (OrCD): the stored file, unchanged, inside a CDA. */
export function originalDocumentUseCases(backend: EpaBackend): {
  find: GermanUseCase<QueryRequest, QueryResponse>;
  retrieve: GermanUseCase<RetrieveRequest, RetrieveResponse>;
} {
  const find: GermanUseCase<QueryRequest, QueryResponse> = {
    ...SERVICE,
    serves: (request) => asksOnlyFor(request, ORIGINAL_CLASSES),
    reportName: () => 'OrCD.List',
    async run(request, context) {
      const account = await Account.open(backend, context, REFUSALS);
      const entries: DocumentEntry[] = [];
      for (const document of account.documents.filter(isOriginal)) {
        const uniqueId = idOf(document);
        const digest = await backend.records.renditions.digest(uniqueId, wrapper(account, document, context));
        const facts = {
          ...originalFacts(document),
          ...digest,
          uniqueId,
          repositoryUniqueId: account.system.repositoryId,
        };
        entries.push(entryOf(facts, context));
      }
      const response = listed(request, ...entries.map(selfLinked));
      const cause = `${account.patient.id} has no original document${entries.length > 0 ? ' that fits the query' : ''}`;
      context.trace.refuseIf('Documents found', response.entries.length === 0 && cause, REFUSALS.none);
      return response;
    },
  };
  const retrieve: GermanUseCase<RetrieveRequest, RetrieveResponse> = {
    ...SERVICE,
    // Of the ids that the ePA could have, the first selects the service.
    serves: (request) => isOriginalId(ITI_39.documentIds(request).find((id) => isOriginalId(id) || isSummaryId(id))),
    reportName: () => 'OrCD.Retrieve',
    async run(request, context) {
      const account = await Account.open(backend, context, REFUSALS);
      return retrieveEach(request, context, async (reference) => {
        const document = account.resolve(reference, (d) => (isOriginal(d) ? [idOf(d)] : []), REFUSALS.missing);
        return backend.records.renditions.document(
          idOf(document),
          wrapper(account, document as OriginalDocument, context),
        );
      });
    },
  };
  return { find, retrieve };
}

function wrapper(account: Account, document: OriginalDocument, { home }: ConnectorContext): Render {
  const patient = recordTarget(account.patient, home);
  return async () => {
    const original = {
      ...document,
      created: new Date(document.createdAt),
      bytes: await account.content(document, REFUSALS.missing),
      patient,
    };
    return { xml: wrapOriginal(original, account.writeOptions(document, SUFFIX)) };
  };
}
