import { countryName } from '../base/countries.ts';
import { hl7Timestamp } from '../base/hl7-time.ts';
import { oidUrn, uuidUrn } from '../base/oid.ts';
import type { Gateway } from '../documents/model/gateway.ts';
import { ORCD_KINDS, type OrcdKind } from '../documents/orcd.ts';
import { type PrescribedItem, STRENGTH_SCHEME, substitutionCode } from '../documents/prescription/model.ts';
import { type InstanceId, toCx, withAccessCode } from '../ihe/patient-id.ts';
import { filterOf } from '../ihe/xca/find-documents.ts';
import type { QueryRequest } from '../ihe/xca/query-request.ts';
import type { QueryResponse, Transformation } from '../ihe/xca/query-response.ts';
import {
  CONFIDENTIALITY,
  COUNTRY_SCHEME,
  DOCUMENT_CLASS,
  FORMAT,
  loincClass,
  PRACTICE_NOT_USED,
  type XdsCode,
} from '../ihe/xds/codes.ts';
import type { DocumentEntry } from '../ihe/xds/document-entry.ts';
import { atcOf } from '../products/product.ts';
import type { Country } from '../profiles/country.ts';
import type { ConnectorContext } from './connector.ts';
import type { StoredDocument } from './documents.ts';

export type Listing = Pick<QueryResponse, 'entries' | 'transformations'>;
export type EntryFacts = Partial<DocumentEntry> & { uniqueId: string; classCode: XdsCode; createdAt: Date };
export type OriginalDocument = StoredDocument & { kind: OrcdKind };

export function gatewayOf({ code, homeCommunityId, language }: Country): Gateway {
  return { country: code, homeCommunityId, language };
}

/** The patient's id as the request gave it. */
export function requestedId({ patient: { root, id, accessCode } }: ConnectorContext): InstanceId {
  return { root, extension: withAccessCode(id, accessCode) };
}

/** A document's metadata: what all of this gateway's entries share, and what is said of this one. */
export function entryOf({ createdAt, ...own }: EntryFacts, context: ConnectorContext): DocumentEntry {
  const { home } = context;
  const patientId = toCx(requestedId(context));
  return {
    entryUuid: uuidUrn(),
    patientId,
    sourcePatientId: patientId,
    homeCommunityId: oidUrn(home.homeCommunityId),
    mimeType: 'text/xml',
    creationTime: hl7Timestamp(createdAt),
    languageCode: home.language,
    typeCode: own.classCode,
    confidentiality: home.confidentiality === 'R' ? CONFIDENTIALITY.restricted : CONFIDENTIALITY.normal,
    facility: { code: home.code, scheme: COUNTRY_SCHEME, display: countryName(home.code) },
    practice: PRACTICE_NOT_USED,
    events: [],
    ...own,
  };
}

/** Those of the entries that pass the query's filters, and the links among them. */
export function listed(request: QueryRequest, ...listings: Listing[]): QueryResponse {
  const entries = listings.flatMap((one) => one.entries).filter(filterOf(request));
  const ids = new Set(entries.map(({ entryUuid }) => entryUuid));
  const links = listings.flatMap((one) => one.transformations);
  const transformations = links.filter(({ source, target }) => ids.has(source) && ids.has(target));
  return { status: 'Success', errors: [], entries, transformations };
}

/** The levels of one document, linked if there are both. */
export function paired(coded: DocumentEntry | undefined, pdf: DocumentEntry | undefined): Listing {
  const transformations: Transformation[] = coded && pdf ? [{ source: pdf.entryUuid, target: coded.entryUuid }] : [];
  return { entries: [coded, pdf].flatMap((entry) => entry ?? []), transformations };
}

/** eHDSI links an original clinical document with itself. */
export function selfLinked(entry: DocumentEntry): Listing {
  return { entries: [entry], transformations: [{ source: entry.entryUuid, target: entry.entryUuid }] };
}

export function levelFacts(
  kind: 'summary' | 'prescription',
  level: 3 | 1,
): { classCode: XdsCode; formatCode: XdsCode; title: string } {
  const [name, title] =
    kind === 'summary' ? (['patientSummary', 'Patient Summary'] as const) : ([kind, 'ePrescription'] as const);
  const classCode = DOCUMENT_CLASS[name];
  return level === 3
    ? { classCode, formatCode: FORMAT[name], title }
    : { classCode, formatCode: FORMAT.pdfInCda, title: `${title} (PDF)` };
}

export const ORIGINAL_CLASSES = Object.values(ORCD_KINDS).map(({ classCode }) => loincClass(classCode));

const ORIGINAL_FORMATS: Readonly<Record<string, XdsCode>> = {
  'application/pdf': FORMAT.originalPdf,
  'image/png': FORMAT.originalPng,
  'image/jpeg': FORMAT.originalJpeg,
};

export function isOriginal(document: StoredDocument): document is OriginalDocument {
  return document.kind in ORCD_KINDS;
}

export function originalFacts(document: OriginalDocument): Omit<EntryFacts, 'uniqueId'> {
  const { classCode, title } = ORCD_KINDS[document.kind];
  const createdAt = new Date(document.createdAt);
  return {
    classCode: loincClass(classCode, title),
    formatCode: ORIGINAL_FORMATS[document.mediaType],
    title: document.title,
    description: title,
    serviceStartTime: hl7Timestamp(createdAt),
    createdAt,
  };
}

const DISPENSABLE = { code: 'urn:ihe:iti:xdw:2011:eventCode:open', scheme: '1.3.6.1.4.1.19376.1.2.3', display: 'Open' };

/** What a pharmacist needs to choose from the list, before anything is retrieved. */
export function prescriptionEvents(
  item: Pick<PrescribedItem, 'product' | 'substitutionAllowed'> | undefined,
): XdsCode[] {
  if (!item) return [DISPENSABLE];
  const { form, strengthText } = item.product;
  const substitution = substitutionCode(item.substitutionAllowed);
  const strength = strengthText && { system: STRENGTH_SCHEME, code: strengthText, display: strengthText };
  const known = [atcOf(item.product), form?.codings[0], strength, substitution].flatMap((coding) =>
    coding ? { code: coding.code, scheme: coding.system, display: coding.display ?? coding.code } : [],
  );
  return [DISPENSABLE, ...known];
}
