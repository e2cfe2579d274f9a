import { el, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { APPROVED, type XdsCode } from './codes.ts';
import * as rim from './rim.ts';

export const STABLE_DOCUMENT = 'urn:uuid:7edca82f-054d-47f2-a032-9b2a5b5186c1';

export const ENTRY_SCHEME = {
  author: 'urn:uuid:93606bcf-9494-43ec-9b4e-a7748d1a838d',
  classCode: 'urn:uuid:41a5887f-8865-4c09-adf7-e362475b143a',
  typeCode: 'urn:uuid:f0306f51-975f-434e-a61c-c59651d33983',
  formatCode: 'urn:uuid:a09d5840-386c-46f2-b5ad-9c3699a4309d',
  confidentiality: 'urn:uuid:f4f85eac-e6cb-4883-b524-f2705394840f',
  facility: 'urn:uuid:f33fb8ac-18af-42cc-ae0e-ed0b0bdb91e1',
  practice: 'urn:uuid:cccf5598-8b07-4b77-a05e-ae952c785ead',
  event: 'urn:uuid:2c6b8cb7-8b2a-4051-b291-b1ae6a575ef4',
  patientId: 'urn:uuid:58a6f841-87b3-4a3e-92fd-a8ffeff98427',
  uniqueId: 'urn:uuid:2e82c1f6-a085-4c72-9da3-8640a32e42ab',
} as const;

const CODES = ['classCode', 'typeCode', 'formatCode', 'confidentiality', 'facility', 'practice'] as const;
const SLOTS = [
  'sourcePatientId',
  'creationTime',
  'serviceStartTime',
  'repositoryUniqueId',
  'languageCode',
  'hash',
] as const;

/** The metadata of one document. Times are `yyyyMMddHHmmss`, patient ids CX. */
export interface DocumentEntry
  extends Readonly<Partial<Record<(typeof CODES)[number], XdsCode> & Record<(typeof SLOTS)[number], string>>> {
  readonly entryUuid: string;
  readonly uniqueId: string;
  readonly patientId: string;
  readonly homeCommunityId?: string;
  readonly mimeType: string;
  readonly title?: string;
  readonly description?: string;
  readonly size?: number;
  readonly sourcePatientInfo?: readonly string[];
  readonly events: readonly XdsCode[];
  readonly author?: rim.Author;
}

export function writeEntry(entry: DocumentEntry): XmlNode {
  const id = entry.entryUuid;
  return el(
    'rim:ExtrinsicObject',
    {
      id,
      lid: id,
      home: entry.homeCommunityId,
      mimeType: entry.mimeType,
      objectType: STABLE_DOCUMENT,
      status: APPROVED,
    },
    SLOTS.map((name) => rim.slot(name, entry[name])),
    rim.slot('size', entry.size),
    rim.slot('sourcePatientInfo', entry.sourcePatientInfo),
    rim.localized('Name', entry.title),
    rim.localized('Description', entry.description),
    el('rim:VersionInfo', { versionName: '1' }),
    CODES.map((name) => rim.classification(id, ENTRY_SCHEME[name], entry[name])),
    entry.events.map((event) => rim.classification(id, ENTRY_SCHEME.event, event)),
    rim.authorClassification(id, ENTRY_SCHEME.author, entry.author),
    rim.externalIdentifier(id, ENTRY_SCHEME.patientId, 'XDSDocumentEntry.patientId', entry.patientId),
    rim.externalIdentifier(id, ENTRY_SCHEME.uniqueId, 'XDSDocumentEntry.uniqueId', entry.uniqueId),
  );
}

export function readEntry(element: XmlElement): DocumentEntry {
  const [size = ''] = rim.slotValues(element, 'size');
  const sourcePatientInfo = rim.slotValues(element, 'sourcePatientInfo');
  return {
    entryUuid: element.value('@id') ?? '',
    uniqueId: rim.readIdentifier(element, ENTRY_SCHEME.uniqueId),
    patientId: rim.readIdentifier(element, ENTRY_SCHEME.patientId),
    homeCommunityId: element.value('@home'),
    mimeType: element.value('@mimeType') ?? '',
    title: element.value('Name/LocalizedString/@value'),
    description: element.value('Description/LocalizedString/@value'),
    size: /^\d+$/.test(size) ? Number(size) : undefined,
    sourcePatientInfo: sourcePatientInfo.length > 0 ? sourcePatientInfo : undefined,
    events: rim.readCodes(element, ENTRY_SCHEME.event),
    author: rim.readAuthor(element, ENTRY_SCHEME.author),
    ...Object.fromEntries(SLOTS.map((name) => [name, rim.slotValues(element, name)[0]])),
    ...Object.fromEntries(CODES.map((name) => [name, rim.readCodes(element, ENTRY_SCHEME[name])[0]])),
  };
}
