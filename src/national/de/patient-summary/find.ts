import { Refusal } from '../../../exchange/refusal.ts';
import { asksOnlyFor } from '../../../ihe/xca/find-documents.ts';
import type { QueryRequest } from '../../../ihe/xca/query-request.ts';
import type { QueryResponse } from '../../../ihe/xca/query-response.ts';
import { DOCUMENT_CLASS } from '../../../ihe/xds/codes.ts';
import type { DocumentEntry } from '../../../ihe/xds/document-entry.ts';
import { PERMISSIONS } from '../../connector.ts';
import { entryOf, levelFacts, listed, paired } from '../../listing.ts';
import { READING_ROLES } from '../epa/access.ts';
import { Account, type EpaBackend } from '../epa/account.ts';
import type { GermanUseCase } from '../refusals.ts';
import { DOCUMENT_REFUSALS as REFUSALS } from './refusals.ts';
import { idAt, LEVEL_1, LEVEL_3, renderer, requireSummary, type SummaryLevel } from './summary.ts';

export function find(backend: EpaBackend): GermanUseCase<QueryRequest, QueryResponse> {
  return {
    service: 'patient-summary',
    serves: (request) => asksOnlyFor(request, [DOCUMENT_CLASS.patientSummary]),
    permissions: PERMISSIONS.readRecord,
    roles: READING_ROLES,
    refusals: REFUSALS,
    reportName: () => 'NCPeH.UC_2',
    async run(request, context) {
      const account = await Account.open(backend, context, REFUSALS);
      const document = requireSummary(account, context, REFUSALS);
      if (document.verbatim) return listed(request, await account.repository.summaries(account.documents));
      const render = renderer(account, document, context, REFUSALS);

      const entryAt = async (level: SummaryLevel): Promise<DocumentEntry> => {
        const uniqueId = idAt(level, document);
        // A defective summary is listed all the same, with the size and hash of the stored file; retrieval refuses it.
        const { size, hash } = await backend.records.renditions
          .digest(uniqueId, render(level))
          .catch((error: unknown) => {
            if (error instanceof Refusal) return document;
            throw error;
          });
        const facts = {
          uniqueId,
          repositoryUniqueId: account.system.repositoryId,
          ...levelFacts('summary', level.number),
          description: document.title,
          createdAt: new Date(document.createdAt),
        };
        return entryOf({ ...facts, size, hash }, context);
      };
      return listed(request, paired(await entryAt(LEVEL_3), await entryAt(LEVEL_1)));
    },
  };
}
