import { GERMANY } from '../../../base/germany.ts';
import { bareOid } from '../../../base/oid.ts';
import { unidentified, type WireError } from '../../../exchange/refusal.ts';
import { ERROR_CODE } from '../../../ihe/error-codes.ts';
import { withAccessCode } from '../../../ihe/patient-id.ts';
import { ITI_55 } from '../../../ihe/transactions.ts';
import type { DiscoveryRequest } from '../../../ihe/xcpd/request.ts';
import { type DiscoveryResponse, type Reason, responseTo } from '../../../ihe/xcpd/response.ts';
import type { Failure } from '../../../saml/rules.ts';
import { ASSERTION_TEXTS, type TransactionHandler } from './handler.ts';

const ACCESS_CODE_ROOTS: readonly (string | undefined)[] = [GERMANY.patientSummaryRoot, GERMANY.prescriptionRoot];

function assertionRefusal(failure: Failure, code: string, reason: Reason = 'AnswerNotAvailable'): WireError {
  return unidentified(reason, ASSERTION_TEXTS[failure], { code });
}

export const DISCOVERY_HANDLER: TransactionHandler<DiscoveryRequest, DiscoveryResponse> = {
  transaction: ITI_55,
  checksRoleName: true,
  assertionRefusals: {
    schema: assertionRefusal('schema', ERROR_CODE.ERROR_SEC_DATA_INTEGRITY_NOT_ENSURED, 'InsufficientRights'),
    missing: assertionRefusal('missing', ERROR_CODE.ERROR_PI_MISSING_REQUIRED_FIELDS),
    invalid: assertionRefusal('invalid', ERROR_CODE.ERROR_PI_INCORRECT_FORMATTING),
    rights: assertionRefusal('rights', ERROR_CODE.insufficientRights, 'InsufficientRights'),
    signature: assertionRefusal('signature', ERROR_CODE.ERROR_PI_GENERIC),
    'weak-authentication': assertionRefusal('weak-authentication', ERROR_CODE.weakAuthentication, 'InsufficientRights'),
  },

  patientsOf({ subjectIds }, { patientId: scheme }) {
    const codes = scheme.accessCode ? subjectIds.filter(({ root }) => ACCESS_CODE_ROOTS.includes(root)) : [];
    // Several codes are joined, which makes them one malformed code rather than a choice for us to make.
    const accessCode = codes.length > 0 ? codes.map(({ extension }) => extension).join('|') : undefined;
    const own = subjectIds.filter(({ root }) => root === scheme.root);
    const named = own.length > 0 ? own : subjectIds.filter((id) => !codes.includes(id)).slice(0, 1);
    // Here the code has an id of its own; a bar in the KVNR must not pass for one.
    const plain = (id: string): string => (scheme.accessCode ? id.replaceAll('|', '¦') : id);
    return named.map(({ root, extension = '' }) => ({ root, extension: withAccessCode(plain(extension), accessCode) }));
  },

  checkRequest({ receiver = '', subjectIds }, { homeCommunityId }, trace) {
    trace.refuseIf(
      'Addressed to this gateway',
      bareOid(receiver) !== homeCommunityId && `the receiver is "${receiver}", but this gateway is ${homeCommunityId}`,
      unidentified('AnswerNotAvailable', 'The receiver is not the home community of this gateway.', { rejected: true }),
    );
    trace.refuseIf(
      'Query by identifier',
      subjectIds.length === 0 && 'the query has no livingSubjectId',
      unidentified('DemographicsQueryNotAllowed', 'A patient can be found by identifier only.', { rejected: true }),
    );
  },

  refuseUnserved(_, trace) {
    const wireError = unidentified('PolicyViolation', 'The requested service is not offered.');
    return trace.refuse(
      'Service offered',
      'the root of the access code selects a service that is not offered',
      wireError,
    );
  },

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
