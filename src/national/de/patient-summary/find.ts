import { Refusal } from '../../../exchange/refusal.ts';
import { ITI_38 } from '../../../ihe/transactions.ts';
import { asksOnlyFor } from '../../../ihe/xca/find-documents.ts';
import type { QueryRequest } from '../../../ihe/xca/query-request.ts';
import type { QueryResponse } from '../../../ihe/xca/query-response.ts';
import { DOCUMENT_CLASS } from '../../../ihe/xds/codes.ts';
import type { DocumentEntry } from '../../../ihe/xds/document-entry.ts';
import type { UseCase } from '../../connector.ts';
import { entryOf, listed } from '../../listing.ts';
import { READ_PERMISSIONS, READING_ROLES } from '../epa/access.ts';
import { Account, type EpaBackend } from '../epa/account.ts';
import { DOCUMENT_REFUSALS as REFUSALS } from './refusals.ts';
import { idAt, LEVEL_1, LEVEL_3, type Level, renderer, requireSummary } from './summary.ts';

export function find(backend: EpaBackend): UseCase<QueryRequest, QueryResponse> {
  return {
    transaction: ITI_38,
    service: 'patient-summary',
    serves: (request) => asksOnlyFor(request, [DOCUMENT_CLASS.patientSummary]),
    permissions: READ_PERMISSIONS,
    roles: READING_ROLES,
    refusals: REFUSALS,
    reportName: () => 'NCPeH.UC_2',
    async run(request, context) {
      const account = await Account.open(backend, context, REFUSALS);
      const document = requireSummary(account, context, REFUSALS);
      const render = renderer(account, document, context, REFUSALS);

      const entryAt = async (level: Level): Promise<DocumentEntry> => {
        const uniqueId = idAt(level, document);
        // A defective summary is listed all the same, with the size and hash of the stored file; retrieval refuses it.
        const { size, hash } = await backend.renditions.digest(uniqueId, render(level)).catch((error: unknown) => {
          if (error instanceof Refusal) return document;
          throw error;
        });
        const facts = {
          uniqueId,
          repositoryUniqueId: account.system.repositoryId,
          classCode: DOCUMENT_CLASS.patientSummary,
          formatCode: level.format,
          title: level.title,
          description: document.title,
          createdAt: new Date(document.createdAt),
        };
        return entryOf({ ...facts, size, hash }, context);
      };
      const [coded, pdf] = [await entryAt(LEVEL_3), await entryAt(LEVEL_1)];
      return listed(request, [coded, pdf], [{ source: pdf.entryUuid, target: coded.entryUuid }]);
    },
  };
}
