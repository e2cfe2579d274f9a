import type { Attach } from '../../soap/write.ts';
import { type Content, el, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { xmlns } from '../../xml/namespaces.ts';
import type { Binary } from '../transaction.ts';
import type { DocumentEntry } from '../xds/document-entry.ts';
import { type RegistryResult, readResult, writeRegistryResponse } from '../xds/result.ts';

export interface DocumentReference {
  readonly homeCommunityId?: string;
  readonly repositoryUniqueId: string;
  readonly documentUniqueId: string;
}

export interface RetrievedDocument extends DocumentReference {
  readonly mimeType: string;
  readonly content: Buffer;
}

export interface RetrieveRequest {
  readonly documents: readonly DocumentReference[];
}

export interface RetrieveResponse extends RegistryResult {
  readonly documents: readonly RetrievedDocument[];
}

export function referenceTo({ homeCommunityId, repositoryUniqueId = '', uniqueId }: DocumentEntry): DocumentReference {
  return { homeCommunityId, repositoryUniqueId, documentUniqueId: uniqueId };
}

function writeReference({ homeCommunityId, repositoryUniqueId, documentUniqueId }: DocumentReference): Content {
  return [
    homeCommunityId && el('xds:HomeCommunityId', homeCommunityId),
    el('xds:RepositoryUniqueId', repositoryUniqueId),
    el('xds:DocumentUniqueId', documentUniqueId),
  ];
}

function readReference(element: XmlElement): DocumentReference {
  return {
    homeCommunityId: element.value('HomeCommunityId'),
    repositoryUniqueId: element.value('RepositoryUniqueId') ?? '',
    documentUniqueId: element.value('DocumentUniqueId') ?? '',
  };
}

export function writeRetrieveRequest({ documents }: RetrieveRequest): XmlNode {
  const requests = documents.map((document) => el('xds:DocumentRequest', writeReference(document)));
  return el('xds:RetrieveDocumentSetRequest', xmlns('xds'), requests);
}

export function readRetrieveRequest(request: XmlElement): RetrieveRequest {
  return { documents: request.findAll('DocumentRequest').map(readReference) };
}

export function writeRetrieveResponse(response: RetrieveResponse, attach: Attach): XmlNode {
  const documents = response.documents.map((document) =>
    el(
      'xds:DocumentResponse',
      writeReference(document),
      el('xds:mimeType', document.mimeType),
      el('xds:Document', attach(document.content, document.mimeType)),
    ),
  );
  return el('xds:RetrieveDocumentSetResponse', xmlns('xds'), writeRegistryResponse(response), documents);
}

export function readRetrieveResponse(response: XmlElement, binary: Binary): RetrieveResponse {
  const documents = response.findAll('DocumentResponse').flatMap((element) => {
    const document = element.find('Document');
    const mimeType = element.value('mimeType') ?? '';
    return document ? [{ ...readReference(element), mimeType, content: binary(document) }] : [];
  });
  return { ...readResult(response.find('rs:RegistryResponse')), documents };
}
