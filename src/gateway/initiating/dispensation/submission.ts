import { createHash } from 'node:crypto';
import { countryName } from '../../../base/countries.ts';
import { hl7Timestamp, isoToHl7 } from '../../../base/hl7-time.ts';
import { randomOid, uuidUrn } from '../../../base/oid.ts';
import type { Party, Patient, PersonName } from '../../../documents/model/parties.ts';
import { DISCARD_EVENT } from '../../../exchange/audit-events.ts';
import { ITI_41 } from '../../../ihe/transactions.ts';
import type { Submission, SubmittedDocument } from '../../../ihe/xdr/submission.ts';
import {
  CONFIDENTIALITY,
  COUNTRY_SCHEME,
  DOCUMENT_CLASS,
  FORMAT,
  PRACTICE_NOT_USED,
  sameCode,
  type XdsCode,
} from '../../../ihe/xds/codes.ts';
import type { RegistryResult } from '../../../ihe/xds/result.ts';
import type { Call } from '../call.ts';
import type { CountryB, OutboundRequest } from '../gateway.ts';

export interface WrittenDispensation {
  readonly uniqueId: string;
  readonly content: Buffer;
  readonly patient: Patient;
}

export type SubmissionCodes = Readonly<Record<'formatCode' | 'classCode' | 'typeCode', XdsCode>>;

function codesOf(kind: 'dispensation' | 'discard'): SubmissionCodes {
  return { formatCode: FORMAT[kind], classCode: DOCUMENT_CLASS[kind], typeCode: DOCUMENT_CLASS[kind] };
}

export const DISPENSE_CODES = codesOf('dispensation');
export const DISCARD_CODES = codesOf('discard');

const SEXES = { male: 'M', female: 'F', other: 'O', unknown: 'U' } as const;

/** The ITI-41 request that carries eDispensations. Its codes say whether they are reported or taken back. */
export function submissionOf(
  gateway: CountryB,
  call: Call,
  {
    written,
    pharmacist,
    codes,
  }: { written: readonly WrittenDispensation[]; pharmacist: Party; codes: SubmissionCodes },
): OutboundRequest<Submission, RegistryResult> {
  const { profiles, clock } = gateway.options;
  const { code: country, language, homeCommunityId } = profiles.country(call.country);
  const patientId = gateway.patientId(call);
  const now = hl7Timestamp(clock.now());
  // XCN needs a family name or an id.
  const person = pharmacist.name?.family && `^${hl7Name(pharmacist.name)}`;
  const author = { person, institution: component(pharmacist.organisation?.name) };
  const documents = written.map(({ uniqueId, content, patient }): SubmittedDocument => {
    const entry = {
      ...codes,
      entryUuid: uuidUrn(),
      uniqueId,
      patientId,
      sourcePatientId: patientId,
      sourcePatientInfo: patientInfo(patient, patientId),
      mimeType: 'text/xml',
      title: 'eDispensation',
      creationTime: now,
      languageCode: language,
      size: content.length,
      hash: createHash('sha1').update(content).digest('hex'),
      confidentiality: CONFIDENTIALITY.normal,
      facility: { code: country, scheme: COUNTRY_SCHEME, display: countryName(country) },
      practice: PRACTICE_NOT_USED,
      events: [],
      author,
    };
    return { entry, content };
  });
  const set = {
    uniqueId: randomOid(),
    patientId,
    sourceId: homeCommunityId,
    submissionTime: now,
    contentType: codes.classCode,
    author,
  };
  const auditEvent = sameCode(codes.formatCode, FORMAT.discard) ? DISCARD_EVENT : undefined;
  return { transaction: ITI_41, request: { set, documents }, service: 'prescription', auditEvent };
}

function patientInfo({ name, birthDate, gender }: Patient, patientId: string): string[] {
  const fields = {
    3: patientId,
    5: name.family && hl7Name(name),
    7: birthDate && isoToHl7(birthDate)?.slice(0, 8),
    8: gender && SEXES[gender],
  };
  return Object.entries(fields).flatMap(([number, value]) => (value ? `PID-${number}|${value}` : []));
}

function hl7Name(name: PersonName | undefined): string {
  return [name?.family, name?.given.join(' ')].map(component).join('^').replace(/\^$/, '');
}

const MAX_COMPONENT_LENGTH = 100;

/** Text without the delimiters of HL7 v2, short enough for two to fit a slot. */
function component(text = ''): string {
  return text.replace(/[\\^&~|\s]/g, ' ').slice(0, MAX_COMPONENT_LENGTH);
}
