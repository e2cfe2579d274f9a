/** All that a responding gateway knows of a country. OpenNCP calls this the national connector. */

import type { AuditEvent } from '../exchange/exchange.ts';
import type { Facts, WireError, WireErrors } from '../exchange/refusal.ts';
import type { Trace } from '../exchange/trace.ts';
import type { InstanceId } from '../ihe/patient-id.ts';
import type { QueryRequest } from '../ihe/xca/query-request.ts';
import type { QueryResponse } from '../ihe/xca/query-response.ts';
import type { RetrieveRequest, RetrieveResponse } from '../ihe/xca/retrieve.ts';
import type { DiscoveredPatient } from '../ihe/xcpd/patient.ts';
import type { DiscoveryRequest } from '../ihe/xcpd/request.ts';
import type { Reason } from '../ihe/xcpd/response.ts';
import type { Submission } from '../ihe/xdr/submission.ts';
import type { RegistryResult } from '../ihe/xds/result.ts';
import type { Country } from '../profiles/country.ts';
import type { ServiceName } from '../profiles/values.ts';
import type { AttributeName, Failure } from '../saml/rules.ts';
import type { Assertions } from '../saml/verify.ts';
import type { Fault } from '../soap/fault.ts';

export type PatientQuery = Pick<DiscoveryRequest, 'subjectIds' | 'traits'>;

export interface NationalConnector {
  /** The patients whom a search names. */
  patientsSearched(query: PatientQuery): ClaimedPatient[];
  /** The patient whom the id in a TRC, a query or a submission names. */
  patientOf(id: InstanceId): ClaimedPatient;

  // For each operation, the gateway takes the first use case that serves the request.
  readonly findPatient: readonly UseCase<PatientQuery, DiscoveredPatient[]>[];
  readonly list: readonly UseCase<QueryRequest, QueryResponse>[];
  readonly retrieve: readonly UseCase<RetrieveRequest, RetrieveResponse>[];
  readonly submit: readonly UseCase<Submission, RegistryResult>[];

  readonly refusals: GatewayRefusals;
}

/** A country's words for what the gateway finds before any use case. */
export interface GatewayRefusals {
  /** An ITI-55 error with this explanation. */
  identification(reason: Reason, explanation: string, differences?: Partial<WireError>): WireError;
  readonly wrongReceiver: WireError;
  readonly noIdentifier: WireError;
  unknownDocument(uniqueId: string): WireError;
  /** The `location` of every error in ITI-38 and ITI-39, unless the country uses it for explanations. */
  readonly xcaLocation?: string;
  /** An assertion is signed by another country than the one that calls. */
  foreignSeal(assertion: keyof Assertions, tlsCountry: string, signer: string): Omit<Fault, 'code'>;
  /** The TRC and the IdA name different professionals. */
  readonly otherProfessional: Omit<Fault, 'code'>;
}

/** One mention of the patient in a request. */
export interface ClaimedPatient {
  readonly id: string;
  readonly root?: string;
  readonly accessCode?: string;
}

/** What a use case knows once the request is authenticated and authorised. */
export interface ConnectorContext {
  /** The country that this gateway stands for. */
  readonly home: Country;
  /** Country B, as its TLS certificate says. */
  readonly country: string;
  readonly patient: ClaimedPatient;
  readonly assertions: Assertions;
  readonly facts: Facts;
  readonly now: Date;
  readonly trace: Trace;
}

/** One operation in one service. */
export interface UseCase<Request = unknown, Result = unknown> {
  /** Absent where a request does not tell it; then any agreed service will do. */
  readonly service?: ServiceName;
  serves(request: Request): boolean;
  /** All of these are needed, such as `PRD-006`. */
  readonly permissions: readonly string[];
  /** The roles that pass when the IdA has no permissions at all. */
  readonly roles: readonly string[];
  /** IdA attributes beyond those that every request needs. */
  readonly idaAttributes?: readonly AttributeName[];
  /** Refuses a patient id that is not well-formed. */
  checkPatientId?(patient: ClaimedPatient, facts: Facts, trace: Trace): void;
  /** Refuses mentions of one patient that differ in more than the gateway compares. */
  checkMentions?(mentions: readonly ClaimedPatient[], source: string, facts: Facts, trace: Trace): void;
  readonly refusals: WireErrors;
  /** Codes for trouble with an assertion, where they differ from the transaction's. */
  readonly assertionCodes?: Partial<Record<Failure, string>>;
  /** If it is not the usual one for the transaction and service. */
  readonly auditEvent?: AuditEvent;
  /** Its name in the country's performance reports. */
  reportName?(request: Request): string;
  /** Decides on access, then answers or throws a `Refusal`. */
  run(request: Request, context: ConnectorContext): Promise<Result>;
}

/** The permissions that eHDSI demands. */
export const PERMISSIONS = {
  identify: ['PRD-006'],
  readRecord: ['PRD-003', 'PRD-005', 'PRD-010', 'PRD-016'],
  readPrescriptions: ['PRD-004', 'PRD-010'],
  dispense: ['PPD-046'],
} as const;
