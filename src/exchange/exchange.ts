import type { TransactionName } from '../ihe/transaction.ts';
import type { ServiceName } from '../profiles/values.ts';
import type { HttpMessage, TlsPeer } from '../soap/http-message.ts';

/** `refused` is an error in an ordinary answer, `fault` a SOAP fault or HTTP error, `failed` no usable answer at all. */
export const OUTCOMES = ['success', 'partial', 'refused', 'fault', 'failed'] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface ExchangeCheck {
  readonly name: string;
  readonly passed: boolean;
  readonly cause?: string;
}

export interface BackendCall {
  /** Such as `ePA IBM`. */
  readonly system: string;
  readonly operation: string;
  /** From the start of the exchange. */
  readonly offsetMs: number;
  readonly durationMs: number;
  readonly error?: string;
}

/** The operation of the back-end call that opens the encrypted channel to a record system. */
export const OPEN_CHANNEL = 'open channel';

/** The operation that asks a record system whether it holds an account. */
export const LOCATE_ACCOUNT = 'get record status';

export interface Professional {
  readonly nameId?: string;
  readonly issuer?: string;
  readonly name?: string;
  readonly role?: string;
  readonly pointOfCare?: string;
}

export interface AuditEvent {
  /** Such as `EHDSI-21`. */
  readonly code: string;
  readonly name: string;
}

/** One request and its answer, as one gateway saw them. Both pipelines end by handing one to a {@link Recorder}. */
export interface Exchange {
  readonly side: 'A' | 'B';
  /** The request's `wsa:MessageID` without its scheme, which both gateways know. */
  readonly correlationId: string;
  /** ISO 8601, on the simulator's clock. */
  readonly startedAt: string;
  /** Measured, not rounded. */
  readonly durationMs: number;
  readonly transaction?: TransactionName;
  readonly service?: ServiceName;
  /** The name in performance reports, such as `NCPeH.UC_1`. Only country A knows it. */
  readonly useCase?: string;
  readonly auditEvent?: AuditEvent;
  /** Country B. */
  readonly country?: string;
  /** Absent in what was recorded when a simulator had only one. */
  readonly countryA?: string;
  /** Without the access code. */
  readonly patientId?: string;
  readonly patientIdRoot?: string;
  readonly professional?: Professional;
  readonly documentIds: readonly string[];
  readonly scenario?: string;
  readonly outcome: Outcome;
  readonly httpStatus?: number;
  /** The first error code of the answer, or the subcode of a fault. */
  readonly errorCode?: string;
  /** Why it did not succeed, in plain words. */
  readonly cause?: string;
  readonly checks: readonly ExchangeCheck[];
  readonly backendCalls: readonly BackendCall[];
  /** What the transformation could not carry over as it was. */
  readonly remarks: readonly string[];
  /** The faults that were injected. */
  readonly injected: readonly string[];
  /** How far the simulator's clock had been moved, if at all. */
  readonly clockAheadMs?: number;
  /** Where the request was sent. On side A only a proxy has one. */
  readonly url?: string;
  readonly tlsPeer?: TlsPeer;
  /** Absent if the TLS handshake failed. */
  readonly request?: HttpMessage;
  readonly response?: HttpMessage;
}

/** Awaited before the answer leaves, so that whoever gets the answer finds the record, even after a kill. It never fails. */
export type Recorder = (exchange: Exchange) => void | Promise<void>;

export function correlationIdOf(messageId: string): string {
  return messageId.replace(/^(urn:)?uuid:/i, '').slice(0, 200);
}
