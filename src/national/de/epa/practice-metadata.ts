import { z } from 'zod';
import { APPROVED } from '../../../ihe/xds/codes.ts';
import type { StoredDocument } from '../../documents.ts';
import type { RegisteredPatient } from '../../patients.ts';
import { RECORD_SYSTEM } from './record-systems.ts';

export const EPKA_CODES = { classCode: 'AUS', typeCode: 'BEFU', formatCode: 'urn:gematik:ig:pka:v1.0' } as const;

function all<const Name extends string, T extends z.ZodType>(schema: T, names: Name[]): Record<Name, T> {
  return Object.fromEntries(names.map((name) => [name, schema])) as Record<Name, T>;
}

const text = z.string().optional();
const texts = z.array(z.string()).optional();

const author = z.object({
  ...all(text, ['identifier', 'familyName', 'givenName', 'title', 'otherName', 'nameAffix', 'oid']),
  ...all(texts, ['authorRole', 'authorSpecialty', 'authorTelecommunication']),
  authorInstitution: z.array(z.object(all(text, ['name', 'identifier']))).optional(),
});

/** Only members that gematik's client knows are kept, because it gets them back from a search. */
export const documentMetadata = z.object({
  ...all(text, ['classCode', 'typeCode', 'formatCode', 'mimeType', 'title', 'uri', 'comments', 'languageCode']),
  ...all(text, ['healthcareFacilityTypeCode', 'practiceSettingCode', 'legalAuthenticator']),
  ...all(text, ['creationTime', 'serviceStartTime', 'serviceStopTime']),
  ...all(texts, ['confidentialityCode', 'eventCodeList', 'referenceIdList']),
  author: z.array(author).or(author).optional(),
});

export function metadataOf(document: StoredDocument, patient: RegisteredPatient): Record<string, unknown> {
  return {
    ...(document.kind === 'summary' && EPKA_CODES),
    title: document.title,
    mimeType: document.mediaType,
    creationTime: document.createdAt,
    ...document.metadata,
    // One author may be uploaded without a list.
    ...(document.metadata?.author !== undefined && { author: [document.metadata.author].flat() }),
    entryUUID: document.entryUuid,
    uniqueId: document.uniqueId,
    repositoryUniqueId: RECORD_SYSTEM[patient.recordSystem].repositoryId,
    patientId: patient.id,
    availabilityStatus: APPROVED,
    hash: document.hash,
    size: document.size,
  };
}

export const QUERY_PARAMETERS = {
  $XDSDocumentEntryStatus: 'availabilityStatus',
  $XDSDocumentEntryClassCode: 'classCode',
  $XDSDocumentEntryTypeCode: 'typeCode',
  $XDSDocumentEntryFormatCode: 'formatCode',
} as const;

export function bareCode(code: string): string {
  return /[^\s()'^]+/.exec(code)?.[0] ?? '';
}

/** Uploads carry bare codes, queries lists of `code^^scheme`. */
export function matches(metadata: Record<string, unknown>, query: Partial<Record<string, string[]>>): boolean {
  return Object.entries(QUERY_PARAMETERS).every(([parameter, member]) => {
    const wanted = query[parameter]?.flatMap((list) => list.split(',')).map(bareCode);
    return !wanted || wanted.includes(bareCode(String(metadata[member])));
  });
}
