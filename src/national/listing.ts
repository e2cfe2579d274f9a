import { countryName } from '../base/countries.ts';
import { hl7Timestamp, isoToHl7 } from '../base/hl7-time.ts';
import { oidUrn, uuidUrn } from '../base/oid.ts';
import type { Gateway } from '../documents/model/gateway.ts';
import { namePrefix, type Patient } from '../documents/model/parties.ts';
import { type InstanceId, toCx, withAccessCode } from '../ihe/patient-id.ts';
import { filterOf } from '../ihe/xca/find-documents.ts';
import type { QueryRequest } from '../ihe/xca/query-request.ts';
import type { QueryResponse, Transformation } from '../ihe/xca/query-response.ts';
import type { DiscoveryRequest } from '../ihe/xcpd/request.ts';
import { type DiscoveryResponse, responseTo } from '../ihe/xcpd/response.ts';
import { CONFIDENTIALITY, COUNTRY_SCHEME, type Code, PRACTICE_NOT_USED } from '../ihe/xds/codes.ts';
import type { DocumentEntry } from '../ihe/xds/document-entry.ts';
import type { Country } from '../profiles/profiles.ts';
import type { Context } from './connector.ts';

export function gatewayOf({ code, homeCommunityId, language }: Country): Gateway {
  return { country: code, homeCommunityId, language };
}

/** The id that country B has to use from now on. */
function patientIdOf({ home, patient }: Context): InstanceId {
  return { root: home.patientId.root, extension: withAccessCode(patient.id, patient.accessCode) };
}

const GENDERS = { male: 'M', female: 'F', other: 'UN', unknown: undefined } as const;

/** The ITI-55 answer that names the patient. */
export function identified(
  request: DiscoveryRequest,
  { name, gender = 'unknown', birthDate }: Pick<Patient, 'name' | 'gender' | 'birthDate'>,
  context: Context,
): DiscoveryResponse {
  const patient = {
    id: patientIdOf(context),
    prefix: namePrefix(name),
    given: name.given.join(' '),
    family: name.family ?? name.text,
    gender: GENDERS[gender],
    birthTime: birthDate && isoToHl7(birthDate)?.slice(0, 8),
  };
  return { ...responseTo(request, context.home.homeCommunityId, context.now), patients: [patient] };
}

export type EntryFacts = Partial<DocumentEntry> & { uniqueId: string; classCode: Code; createdAt: Date };

/** A document's metadata: what all of this gateway's entries share, and what is said of this one. */
export function entryOf({ createdAt, ...own }: EntryFacts, context: Context): DocumentEntry {
  const { home } = context;
  const patientId = toCx(patientIdOf(context));
  return {
    entryUuid: uuidUrn(),
    patientId,
    sourcePatientId: patientId,
    homeCommunityId: oidUrn(home.homeCommunityId),
    mimeType: 'text/xml',
    creationTime: hl7Timestamp(createdAt),
    languageCode: home.language,
    typeCode: own.classCode,
    confidentiality: CONFIDENTIALITY.normal,
    facility: { code: home.code, scheme: COUNTRY_SCHEME, display: countryName(home.code) },
    practice: PRACTICE_NOT_USED,
    events: [],
    ...own,
  };
}

/** The ITI-38 answer: those of the entries that pass the query's filters, and the links among them. */
export function listed(request: QueryRequest, all: DocumentEntry[], links: Transformation[]): QueryResponse {
  const entries = all.filter(filterOf(request));
  const ids = new Set(entries.map(({ entryUuid }) => entryUuid));
  const transformations = links.filter(({ source, target }) => ids.has(source) && ids.has(target));
  return { status: 'Success', errors: [], entries, transformations };
}
