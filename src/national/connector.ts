import type { AuditEvent } from '../exchange/exchange.ts';
import type { Facts, WireErrors } from '../exchange/refusal.ts';
import type { Trace } from '../exchange/trace.ts';
import type { Transaction } from '../ihe/transaction.ts';
import type { Country } from '../profiles/profiles.ts';
import type { ServiceName } from '../profiles/schema.ts';
import type { AttributeName, Failure } from '../saml/rules.ts';
import type { Assertions } from '../saml/verify.ts';

export interface PatientReference {
  readonly id: string;
  readonly accessCode?: string;
}

/** What a use case knows once the request is authenticated and authorised. */
export interface Context {
  /** The country that this gateway stands for. */
  readonly home: Country;
  /** Country B, as its TLS certificate says. */
  readonly country: string;
  readonly patient: PatientReference;
  readonly assertions: Assertions;
  readonly facts: Facts;
  readonly now: Date;
  readonly trace: Trace;
}

/** One transaction in one service. The pipeline takes the first row that serves a request. */
export interface UseCase<Request = unknown, Response = unknown> {
  readonly transaction: Transaction<Request, Response>;
  readonly service: ServiceName;
  serves(request: Request): boolean;
  /** All of these are needed, such as `PRD-006`. */
  readonly permissions: readonly string[];
  /** The roles that pass when the IdA has no permissions at all. */
  readonly roles: readonly string[];
  /** IdA attributes beyond those that every request needs. */
  readonly idaAttributes?: readonly AttributeName[];
  /** A test of the patient id beyond its format, such as the check digit. */
  acceptsPatientId?(id: string): boolean;
  readonly refusals: WireErrors;
  /** Codes for trouble with an assertion, where they differ from the transaction's. */
  readonly assertionCodes?: Partial<Record<Failure, string>>;
  /** If it is not the usual one for the transaction and service. */
  readonly auditEvent?: AuditEvent;
  reportName(request: Request): string;
  /** Answers, or throws a `Refusal`. */
  run(request: Request, context: Context): Promise<Response>;
}
