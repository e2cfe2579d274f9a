import { SubjectError } from '../base/errors.ts';
import type { Reason } from '../ihe/xcpd/response.ts';
import type { RegistryError } from '../ihe/xds/result.ts';

/** A refusal as the specification words it for the wire. */
export interface WireError {
  readonly code: string;
  readonly text: string;
  readonly location?: string;
  /** ITI-55: the reason code. */
  readonly reason?: Reason;
  /** ITI-55: the query response is `NF` instead of `AE`. */
  readonly notFound?: boolean;
  /** ITI-55: the acknowledgement is `AE` instead of `AA`. */
  readonly rejected?: boolean;
  /** The other transactions: a warning with the status Success, instead of an error. */
  readonly warning?: boolean;
  /** With `warning`: the status is Failure all the same. */
  readonly failure?: boolean;
}

/** Ends a request with an error in an ordinary answer. The message is the precise cause, for the journal and the log. */
export class Refusal extends SubjectError {
  constructor(
    readonly wireError: WireError,
    cause: string,
  ) {
    super(cause);
  }
}

export function registryError({ code, text, location, warning }: WireError): RegistryError {
  return { code, text, location, severity: warning ? 'Warning' : 'Error' };
}

/** What a wording may quote from the request. */
export interface Facts {
  readonly country: string;
  readonly role: string;
  /** Without their common prefix. */
  readonly permissions: readonly string[];
  /** The patient id as the request gives it. */
  readonly patientId: string;
}

/** The causes that the pipeline itself finds, for every use case. */
export type CommonCause = 'notAgreed' | 'permissions' | 'role' | 'otherPatient' | 'backendDown';

export type WireErrors<Cause extends string = CommonCause> = Readonly<
  Record<Cause, WireError | ((facts: Facts) => WireError)>
>;

export function wireErrorOf<Cause extends string>(table: WireErrors<Cause>, cause: Cause, facts: Facts): WireError {
  const row: WireError | ((facts: Facts) => WireError) = table[cause];
  return typeof row === 'function' ? row(facts) : row;
}
