import type { WireError } from '../../../exchange/refusal.ts';
import type { Trace } from '../../../exchange/trace.ts';
import { ERROR_CODE } from '../../../ihe/error-codes.ts';
import type { InstanceId } from '../../../ihe/patient-id.ts';
import type { Transaction } from '../../../ihe/transaction.ts';
import type { Country } from '../../../profiles/profiles.ts';
import type { Failure } from '../../../saml/rules.ts';

/** What country A does with one transaction, whichever service it is for. */
export interface TransactionHandler<Request = unknown, Response = unknown> {
  readonly transaction: Transaction<Request, Response>;
  readonly checksRoleName?: boolean;
  /** The refusal for each kind of trouble with an assertion. */
  readonly assertionRefusals: Readonly<Record<Failure, WireError>>;
  /** The patient ids that the body names; Germany's have the form `KVNR|access code`. */
  patientsOf(request: Request, home: Country): InstanceId[];
  /** Refuses a request that breaks the transaction's own rules. */
  checkRequest(request: Request, home: Country, trace: Trace): void;
  /** Refuses a request that no use case serves. */
  refuseUnserved(request: Request, trace: Trace): never;
  refusal(request: Request, wireError: WireError, home: Country, now: Date): Response;
}

export const ASSERTION_TEXTS: Readonly<Record<Failure, string>> = {
  schema: 'An assertion does not conform to the SAML schema.',
  missing: 'A required assertion, or a required part of one, is missing.',
  invalid: 'An assertion has a value that is not valid.',
  rights: 'The requestor has insufficient rights.',
  signature: 'The signature of an assertion is not valid.',
  'weak-authentication': 'The authentication of the health professional is too weak.',
};

/** ITI-38 and ITI-39 use the group `PS` for every service; ITI-41 uses `ED`. */
export function registryAssertionRefusals(group: 'PS' | 'ED'): TransactionHandler['assertionRefusals'] {
  const row = (failure: Failure, code: string): WireError => ({ code, text: ASSERTION_TEXTS[failure] });
  return {
    schema: row('schema', ERROR_CODE.insufficientRights),
    missing: row('missing', ERROR_CODE[`ERROR_${group}_MISSING_REQUIRED_FIELDS`]),
    invalid: row('invalid', ERROR_CODE[`ERROR_${group}_INCORRECT_FORMATTING`]),
    rights: row('rights', ERROR_CODE.insufficientRights),
    signature: row('signature', ERROR_CODE.ERROR_SEC_GENERIC),
    'weak-authentication': row('weak-authentication', ERROR_CODE.weakAuthentication),
  };
}
