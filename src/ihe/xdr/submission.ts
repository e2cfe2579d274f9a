import { uuidUrn } from '../../base/oid.ts';
import type { Attach } from '../../soap/write.ts';
import { el, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { xmlns } from '../../xml/namespaces.ts';
import type { Binary } from '../transaction.ts';
import type { XdsCode } from '../xds/codes.ts';
import { type DocumentEntry, readEntry, writeEntry } from '../xds/document-entry.ts';
import * as rim from '../xds/rim.ts';

export const SET_SCHEME = {
  node: 'urn:uuid:a54d6aa5-d40d-43f9-88c5-b4633d873bdd',
  author: 'urn:uuid:a7058bb9-b4e4-4307-ba5b-e3f0ab85e12d',
  contentType: 'urn:uuid:aa543740-bdda-424e-8c96-df4873be8500',
  uniqueId: 'urn:uuid:96fdda7c-d067-4183-912e-bf5ee74998a8',
  patientId: 'urn:uuid:6b5aea1a-874d-4603-a4bc-96a0a7b38446',
  sourceId: 'urn:uuid:554ac39e-e3fe-47fe-b233-965d2a147832',
} as const;

export const OBJECT_LIST = 'lcm:SubmitObjectsRequest/rim:RegistryObjectList';
export const HAS_MEMBER = 'urn:oasis:names:tc:ebxml-regrep:AssociationType:HasMember';

const IDENTIFIERS = ['uniqueId', 'patientId', 'sourceId'] as const;

export interface SubmissionSet extends Readonly<Record<(typeof IDENTIFIERS)[number], string>> {
  /** `yyyyMMddHHmmss` */
  readonly submissionTime?: string;
  readonly contentType?: XdsCode;
  readonly author?: rim.Author;
}

export interface SubmittedDocument {
  readonly entry: DocumentEntry;
  /** Absent if the request has metadata without its document. */
  readonly content?: Buffer;
}

export interface Submission {
  readonly set?: SubmissionSet;
  readonly documents: readonly SubmittedDocument[];
}

export function writeSubmission({ set, documents }: Submission, attach: Attach): XmlNode {
  const entries = documents.map(({ entry }) => entry);
  return el(
    'xds:ProvideAndRegisterDocumentSetRequest',
    xmlns('xds', 'lcm', 'rim'),
    el(
      'lcm:SubmitObjectsRequest',
      el('rim:RegistryObjectList', entries.map(writeEntry), set && writeSet(set, entries)),
    ),
    documents.map(
      ({ entry, content }) => content && el('xds:Document', { id: entry.entryUuid }, attach(content, entry.mimeType)),
    ),
  );
}

function writeSet(set: SubmissionSet, members: readonly DocumentEntry[]): XmlNode[] {
  const id = uuidUrn();
  const registryPackage = el(
    'rim:RegistryPackage',
    { id },
    rim.slot('submissionTime', set.submissionTime),
    rim.localized('Name', set.contentType?.display),
    rim.authorClassification(id, SET_SCHEME.author, set.author),
    rim.classification(id, SET_SCHEME.contentType, set.contentType),
    IDENTIFIERS.map((name) => rim.externalIdentifier(id, SET_SCHEME[name], `XDSSubmissionSet.${name}`, set[name])),
  );
  return [
    registryPackage,
    el('rim:Classification', { id: uuidUrn(), classifiedObject: id, classificationNode: SET_SCHEME.node }),
    ...members.map(({ entryUuid }) =>
      el(
        'rim:Association',
        { id: uuidUrn(), associationType: HAS_MEMBER, sourceObject: id, targetObject: entryUuid },
        rim.slot('SubmissionSetStatus', 'Original'),
      ),
    ),
  ];
}

export function readSubmission(request: XmlElement, binary: Binary): Submission {
  const objects = request.find(OBJECT_LIST);
  const contents = new Map(request.findAll('Document').map((element) => [element.value('@id'), binary(element)]));
  const entries = objects?.findAll('ExtrinsicObject').map(readEntry) ?? [];
  const set = objects?.find('RegistryPackage');
  return {
    set: set && readSet(set),
    documents: entries.map((entry) => ({ entry, content: contents.get(entry.entryUuid) })),
  };
}

function readSet(set: XmlElement): SubmissionSet {
  return {
    uniqueId: rim.readIdentifier(set, SET_SCHEME.uniqueId),
    patientId: rim.readIdentifier(set, SET_SCHEME.patientId),
    sourceId: rim.readIdentifier(set, SET_SCHEME.sourceId),
    submissionTime: rim.slotValues(set, 'submissionTime')[0],
    contentType: rim.readCodes(set, SET_SCHEME.contentType)[0],
    author: rim.readAuthor(set, SET_SCHEME.author),
  };
}
