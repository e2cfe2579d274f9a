import { hl7Timestamp } from '../../../base/hl7-time.ts';
import { ORCD_KINDS, type OrcdKind, wrapOriginal } from '../../../documents/orcd.ts';
import { ITI_38, ITI_39 } from '../../../ihe/transactions.ts';
import { asksOnlyFor } from '../../../ihe/xca/find-documents.ts';
import type { QueryRequest } from '../../../ihe/xca/query-request.ts';
import type { QueryResponse } from '../../../ihe/xca/query-response.ts';
import type { RetrieveRequest, RetrieveResponse } from '../../../ihe/xca/retrieve.ts';
import { type Code, FORMAT, loincClass } from '../../../ihe/xds/codes.ts';
import type { DocumentEntry } from '../../../ihe/xds/document-entry.ts';
import type { Context, UseCase } from '../../connector.ts';
import type { StoredDocument } from '../../documents.ts';
import { entryOf, listed } from '../../listing.ts';
import type { Render } from '../../renditions.ts';
import { retrieveEach } from '../../retrieval.ts';
import { READ_PERMISSIONS, READING_ROLES } from '../epa/access.ts';
import { Account, type EpaBackend } from '../epa/account.ts';
import { isSummaryId } from '../patient-summary/summary.ts';
import { REFUSALS } from './refusals.ts';

const SUFFIX = 'ORCD';
const CLASSES = Object.values(ORCD_KINDS).map(({ classCode }) => loincClass(classCode));
const FORMATS: Readonly<Record<string, Code>> = {
  'application/pdf': FORMAT.originalPdf,
  'image/png': FORMAT.originalPng,
  'image/jpeg': FORMAT.originalJpeg,
};

const SERVICE = {
  service: 'original-document',
  permissions: READ_PERMISSIONS,
  roles: READING_ROLES,
  refusals: REFUSALS,
} as const;

type Original = StoredDocument & { kind: OrcdKind };

const isOriginal = (document: StoredDocument): document is Original => document.kind in ORCD_KINDS;
const idOf = ({ uniqueId }: StoredDocument): string => `${uniqueId}^${SUFFIX}`;
const isOriginalId = (id = ''): boolean => id.endsWith(`^${SUFFIX}`);

/** Original clinical documents (OrCD): the stored file, unchanged, inside a CDA. */
export function originalDocumentUseCases(backend: EpaBackend): UseCase[] {
  const find: UseCase<QueryRequest, QueryResponse> = {
    ...SERVICE,
    transaction: ITI_38,
    serves: (request) => asksOnlyFor(request, CLASSES),
    reportName: () => 'OrCD.List',
    async run(request, context) {
      const account = await Account.open(backend, context, REFUSALS);
      const entries: DocumentEntry[] = [];
      for (const document of account.documents.filter(isOriginal)) {
        const digest = await backend.renditions.digest(idOf(document), wrapper(account, document, context));
        entries.push({ ...describe(account, document, context), ...digest });
      }
      const links = entries.map(({ entryUuid }) => ({ source: entryUuid, target: entryUuid }));
      const response = listed(request, entries, links);
      const cause = `${account.patient.id} has no original document${entries.length > 0 ? ' that fits the query' : ''}`;
      context.trace.refuseIf('Documents found', response.entries.length === 0 && cause, REFUSALS.none);
      return response;
    },
  };
  const retrieve: UseCase<RetrieveRequest, RetrieveResponse> = {
    ...SERVICE,
    transaction: ITI_39,
    // Of the ids that the ePA could have, the first selects the service.
    serves: (request) => isOriginalId(ITI_39.documentIds(request).find((id) => isOriginalId(id) || isSummaryId(id))),
    reportName: () => 'OrCD.Retrieve',
    async run(request, context) {
      const account = await Account.open(backend, context, REFUSALS);
      return retrieveEach(request, context, async (reference) => {
        const document = account.resolve(reference, (d) => (isOriginal(d) ? [idOf(d)] : []), REFUSALS.missing);
        return (await backend.renditions.document(idOf(document), wrapper(account, document as Original, context)))
          .content;
      });
    },
  };
  return [find, retrieve];
}

function describe(account: Account, document: Original, context: Context): DocumentEntry {
  const { classCode, title } = ORCD_KINDS[document.kind];
  const createdAt = new Date(document.createdAt);
  const facts = {
    uniqueId: idOf(document),
    repositoryUniqueId: account.system.repositoryId,
    classCode: loincClass(classCode, title),
    formatCode: FORMATS[document.mediaType],
    title: document.title,
    description: title,
    serviceStartTime: hl7Timestamp(createdAt),
    createdAt,
  };
  return entryOf(facts, context);
}

function wrapper(account: Account, document: Original, { home }: Context): Render {
  const { id, name, gender, birthDate } = account.patient;
  const ids = [{ root: home.patientId.root, extension: id }];
  const patient = { ids, name, gender, birthDate, addresses: [], telecoms: [], languages: [] };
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
