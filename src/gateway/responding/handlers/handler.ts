import type { WireError } from '../../../exchange/refusal.ts';
import type { Trace } from '../../../exchange/trace.ts';
import { ERROR_CODE } from '../../../ihe/error-codes.ts';
import type { Transaction } from '../../../ihe/transaction.ts';
import type { ClaimedPatient, NationalConnector, UseCase } from '../../../national/connector.ts';
import type { Country } from '../../../profiles/country.ts';
import type { Failure } from '../../../saml/rules.ts';

/** The country that a gateway answers for. */
export interface Responder {
  readonly home: Country;
  readonly connector: NationalConnector;
}

/** What country A does with one transaction, whichever country and service it is for. */
export interface TransactionHandler<Request = unknown, Response = unknown, Result = unknown> {
  readonly transaction: Transaction<Request, Response>;
  readonly checksRoleName?: boolean;
  useCases(connector: NationalConnector): readonly UseCase<Request, Result>[];
  /** The refusal for a kind of trouble with an assertion. */
  assertionRefusal(failure: Failure, connector: NationalConnector): WireError;
  /** The patients that the body names. */
  patientsOf(request: Request, connector: NationalConnector): ClaimedPatient[];
  /** Refuses a request that breaks the transaction's own rules. */
  checkRequest(request: Request, responder: Responder, trace: Trace): void;
  /** Refuses a request that no use case serves. */
  refuseUnserved(request: Request, connector: NationalConnector, trace: Trace): never;
  response(result: Result, request: Request, home: Country, now: Date): Response;
  refusal(request: Request, wireError: WireError, home: Country, now: Date): Response;
  /** The last touch to any answer, a refusal included. */
  finish?(response: Response, connector: NationalConnector): Response;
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
export function registryAssertionRefusal(group: 'PS' | 'ED'): (failure: Failure) => WireError {
  const codes: Readonly<Record<Failure, string>> = {
    schema: ERROR_CODE.insufficientRights,
    missing: ERROR_CODE[`ERROR_${group}_MISSING_REQUIRED_FIELDS`],
    invalid: ERROR_CODE[`ERROR_${group}_INCORRECT_FORMATTING`],
    rights: ERROR_CODE.insufficientRights,
    signature: ERROR_CODE.ERROR_SEC_GENERIC,
    'weak-authentication': ERROR_CODE.weakAuthentication,
  };
  return (failure) => ({ code: codes[failure], text: ASSERTION_TEXTS[failure] });
}
