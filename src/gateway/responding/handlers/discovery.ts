import { bareOid } from '../../../base/oid.ts';
import { ERROR_CODE } from '../../../ihe/error-codes.ts';
import { ITI_55 } from '../../../ihe/transactions.ts';
import type { DiscoveredPatient } from '../../../ihe/xcpd/patient.ts';
import type { DiscoveryRequest } from '../../../ihe/xcpd/request.ts';
import { type DiscoveryResponse, type Reason, responseTo } from '../../../ihe/xcpd/response.ts';
import type { Failure } from '../../../saml/rules.ts';
import { ASSERTION_TEXTS, type TransactionHandler } from './handler.ts';

const ASSERTION_ERRORS: Readonly<Record<Failure, readonly [code: string, reason: Reason]>> = {
  schema: [ERROR_CODE.ERROR_SEC_DATA_INTEGRITY_NOT_ENSURED, 'InsufficientRights'],
  missing: [ERROR_CODE.ERROR_PI_MISSING_REQUIRED_FIELDS, 'AnswerNotAvailable'],
  invalid: [ERROR_CODE.ERROR_PI_INCORRECT_FORMATTING, 'AnswerNotAvailable'],
  rights: [ERROR_CODE.insufficientRights, 'InsufficientRights'],
  signature: [ERROR_CODE.ERROR_PI_GENERIC, 'AnswerNotAvailable'],
  'weak-authentication': [ERROR_CODE.weakAuthentication, 'InsufficientRights'],
};

export const DISCOVERY_HANDLER: TransactionHandler<DiscoveryRequest, DiscoveryResponse, DiscoveredPatient[]> = {
  transaction: ITI_55,
  checksRoleName: true,
  useCases: ({ findPatient }) => findPatient,
  patientsOf: (request, connector) => connector.patientsSearched(request),

  assertionRefusal(failure, { refusals }) {
    const [code, reason] = ASSERTION_ERRORS[failure];
    return refusals.identification(reason, ASSERTION_TEXTS[failure], { code });
  },

  checkRequest({ receiver = '', subjectIds }, { home: { homeCommunityId }, connector: { refusals } }, trace) {
    const cause = `the receiver is "${receiver}", but this gateway is ${homeCommunityId}`;
    trace.refuseIf('Addressed to this gateway', bareOid(receiver) !== homeCommunityId && cause, refusals.wrongReceiver);
    trace.refuseIf(
      'Query by identifier',
      subjectIds.length === 0 && 'the query has no livingSubjectId',
      refusals.noIdentifier,
    );
  },

  refuseUnserved(_, { refusals }, trace) {
    const wireError = refusals.identification('PolicyViolation', 'The requested service is not offered.');
    return trace.refuse('Service offered', 'the search is for a service that is not offered', wireError);
  },

  response: (patients, request, home, now) => ({ ...responseTo(request, home.homeCommunityId, now), patients }),

  refusal(request, { code, text, location, reason, notFound, rejected }, home, now) {
    return {
      ...responseTo(request, home.homeCommunityId, now),
      acknowledgement: rejected ? 'AE' : 'AA',
      queryResponse: notFound ? 'NF' : 'AE',
      errors: [{ code, text, location }],
      reason: reason ?? 'AnswerNotAvailable',
    };
  },
};
