import { ITI_39 } from '../../../ihe/transactions.ts';
import type { RetrieveRequest, RetrieveResponse } from '../../../ihe/xca/retrieve.ts';
import { PERMISSIONS } from '../../connector.ts';
import type { StoredDocument } from '../../documents.ts';
import { offersOf } from '../../repository.ts';
import { retrieveEach } from '../../retrieval.ts';
import { READING_ROLES } from '../epa/access.ts';
import { Account, type EpaBackend } from '../epa/account.ts';
import type { GermanUseCase } from '../refusals.ts';
import { DOCUMENT_REFUSALS as REFUSALS } from './refusals.ts';
import { checkingUsable, idAt, isSummaryId, LEVEL_1, LEVEL_3, renderer } from './summary.ts';

function idsOf(document: StoredDocument): string[] {
  if (document.verbatim && document.kind === 'summary') return offersOf([document]).map(({ uniqueId }) => uniqueId);
  return document.kind === 'summary' ? [idAt(LEVEL_3, document), idAt(LEVEL_1, document)] : [];
}

const isPdf = (id: string): boolean => id.endsWith(`^${LEVEL_1.suffix}`);

export function retrieve(backend: EpaBackend): GermanUseCase<RetrieveRequest, RetrieveResponse> {
  return {
    service: 'patient-summary',
    serves: (request) =>
      ITI_39.documentIds(request).some((id) => isSummaryId(id) || backend.records.documents.kindOf(id) === 'summary'),
    permissions: PERMISSIONS.readRecord,
    roles: READING_ROLES,
    refusals: REFUSALS,
    reportName: (request) => (ITI_39.documentIds(request).every(isPdf) ? 'NCPeH.UC_4' : 'NCPeH.UC_3'),
    async run(request, context) {
      const account = await Account.open(backend, context, REFUSALS);
      return retrieveEach(request, context, async (reference) => {
        const id = reference.documentUniqueId;
        const document = account.resolve(reference, idsOf, REFUSALS.noSummary);
        if (document.verbatim) {
          return { content: await account.content(document, REFUSALS.noSummary), mimeType: document.mediaType };
        }
        const render = renderer(account, document, context, REFUSALS)(isPdf(id) ? LEVEL_1 : LEVEL_3);
        const { content, remarks } = await checkingUsable(context, backend.records.renditions.document(id, render));
        for (const { message } of remarks) context.trace.remarks.add(message);
        return { content };
      });
    },
  };
}
