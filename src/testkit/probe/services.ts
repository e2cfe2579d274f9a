import { GERMANY } from '../../base/germany.ts';
import type { Answer } from '../../country-b/answer.ts';
import type { Call } from '../../country-b/call.ts';
import type { CountryB, Errand } from '../../country-b/gateway.ts';
import { identification, query } from '../../country-b/requests.ts';
import { splitAccessCode } from '../../ihe/patient-id.ts';
import { codeList, PARAMETER, type QueryRequest } from '../../ihe/xca/query-request.ts';
import type { QueryResponse } from '../../ihe/xca/query-response.ts';
import type { DiscoveryRequest } from '../../ihe/xcpd/request.ts';
import type { DiscoveryResponse } from '../../ihe/xcpd/response.ts';
import { type Code, DOCUMENT_CLASS, FORMAT, sameCode } from '../../ihe/xds/codes.ts';
import type { DocumentEntry } from '../../ihe/xds/document-entry.ts';

/** 3 is the coded document, 1 the PDF. */
export const LEVELS = [3, 1] as const;
export type Level = (typeof LEVELS)[number];

/** What it takes to ask for one kind of document. */
export interface Service {
  readonly name: 'patient-summary' | 'prescription';
  readonly title: string;
  readonly documentClass: Code;
  readonly codedFormat: Code;
  readonly accessCodeRoot: string;
  readonly idaProfile?: string;
}

export const SUMMARY: Service = {
  name: 'patient-summary',
  title: 'Patient Summary',
  documentClass: DOCUMENT_CLASS.patientSummary,
  codedFormat: FORMAT.patientSummary,
  accessCodeRoot: GERMANY.patientSummaryRoot,
};

export const PRESCRIPTIONS: Service = {
  name: 'prescription',
  title: 'Prescriptions',
  documentClass: DOCUMENT_CLASS.prescription,
  codedFormat: FORMAT.prescription,
  accessCodeRoot: GERMANY.prescriptionRoot,
  idaProfile: 'idaPharmacist',
};

export interface TestPatient {
  readonly id: string;
  /** Germany's patients give one for each service. */
  readonly accessCodes: Readonly<Partial<Record<Service['name'], string>>>;
}

export function firstCall(country: string, { name, idaProfile }: Service, { id, accessCodes }: TestPatient): Call {
  return { country, patient: { id, accessCode: accessCodes[name] }, ida: { profile: idaProfile } };
}

/** Later calls name the patient as country A did. Germany sometimes leaves out the root or the access code. */
export function callAfter(call: Call, { patients: [found] }: DiscoveryResponse): Call {
  const { extension = call.patient.id, root } = found?.id ?? {};
  const named = call.patient.accessCode === undefined ? { id: extension } : splitAccessCode(extension);
  return { ...call, patient: { ...call.patient, root, ...named } };
}

export function identifying(
  gateway: CountryB,
  call: Call,
  { name, accessCodeRoot }: Service,
): Errand<DiscoveryRequest, DiscoveryResponse> {
  return { ...identification(gateway, call, { accessCodeRoot }), service: name };
}

export function listing(gateway: CountryB, call: Call, documentClass: Code): Errand<QueryRequest, QueryResponse> {
  return query(gateway, call, { [PARAMETER.classCode]: codeList([documentClass]) });
}

/** Of several prescriptions, both levels are taken from the same one, so that only that one changes its state. */
export function entryAt(level: Level, list: QueryResponse, { codedFormat }: Service): DocumentEntry | undefined {
  const coded = list.entries.find(({ formatCode }) => sameCode(formatCode, codedFormat));
  if (level === 3) return coded;
  const pdfs = list.entries.filter(({ formatCode }) => sameCode(formatCode, FORMAT.pdfInCda));
  const link = list.transformations.find(({ target }) => target === coded?.entryUuid);
  return pdfs.find(({ entryUuid }) => entryUuid === link?.source) ?? pdfs[0];
}

/** A gateway's words must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

/** An answer that is no plain success, in words. */
export function describeAnswer({ fault, errorCode, cause = 'no error was named' }: Answer<unknown>): string {
  if (fault) return `SOAP fault ${[fault.code, fault.subcode].filter(Boolean).join(' / ')}: ${cause}`;
  return errorCode ? `${errorCode}: ${cause}` : cause;
}
