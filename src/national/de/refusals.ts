import type { CommonCause, Facts, WireError, WireErrors } from '../../exchange/refusal.ts';
import { ERROR_CODE } from '../../ihe/error-codes.ts';
import type { Reason } from '../../ihe/xcpd/response.ts';
import type { ServiceName } from '../../profiles/values.ts';
import type { GatewayRefusals, UseCase } from '../connector.ts';

// What Germany words alike for all of its services. Test suites compare these texts, down to their spacing.

export type GermanRefusals<Own extends string = never> = WireErrors<
  CommonCause | 'badPatientId' | 'badAccessCode' | 'otherAccessCode' | Own
>;

export interface GermanUseCase<Request, Result> extends UseCase<Request, Result> {
  readonly service: ServiceName;
  readonly refusals: GermanRefusals;
  /** A test of the patient id beyond its format, such as the check digit. */
  acceptsPatientId?(id: string): boolean;
}

/** The usual ITI-55 error: one code and one text for all, and the explanation in the location. */
export function unidentified(reason: Reason, location: string, differences: Partial<WireError> = {}): WireError {
  return { code: ERROR_CODE.ERROR_PI_GENERIC, text: 'Patient Identification Error', reason, location, ...differences };
}

const KEY_OF = { ida: 'HP Identity Assurance= ', trc: 'TRC Assurance=', nok: 'NoK Assurance=' } as const;

export const GATEWAY_REFUSALS: GatewayRefusals = {
  identification: unidentified,
  wrongReceiver: unidentified('AnswerNotAvailable', 'The receiver is not the home community of this gateway.', {
    rejected: true,
  }),
  noIdentifier: unidentified('DemographicsQueryNotAllowed', 'A patient can be found by identifier only.', {
    rejected: true,
  }),
  unknownDocument: (location) => ({
    code: ERROR_CODE.ERROR_GENERIC_DOCUMENT_MISSING,
    text: 'The requested document is not found.',
    location,
  }),
  foreignSeal: (assertion, tlsCountry, signer) => ({
    subcode: 'Invalid Security Token',
    reason:
      'The country of origin in the request is inconsistent. Please contact your service provider or administrator.',
    detail:
      `Country code received from the public TLS key=${tlsCountry}.` +
      `Country code received from the public key of ${KEY_OF[assertion]}${signer}`,
  }),
  otherProfessional: {
    subcode: 'HP Missing Attributes',
    reason:
      'The identifier of the health professional from the treatment relationship confirmation does not match ' +
      'the equivalent value from the identity assertion.',
  },
};

export function roleLocation({ role }: Facts): string {
  return (
    'No permission codes received and the access cannot be granted for the received practitioner role code in ' +
    `accordance with national regulations. Received practitioner role code=${role}`
  );
}

export function permissionsLocation({ permissions }: Facts): string {
  return `Received permission codes=${permissions.join(', ')}`;
}

export function notAgreed(service: string, { country }: Facts): Pick<WireError, 'text' | 'location'> {
  return {
    text:
      `The german ${service} service is not agreed with the requesting country. ` +
      'Please contact your service provider or administrator.',
    location: `The requesting country is not approved to access the ${service} service. Received country code= ${country}`,
  };
}

const BAD_KVNR = unidentified('DemographicsQueryNotAllowed', 'Please make sure the health insurant number is correct.');
const BAD_CODE = unidentified(
  'PatientAuthenticationRequired',
  'A respective access code has not been transmitted or has not been transmitted properly. ' +
    'Please ask the patient for an access authorisation.',
);

/** ITI-55, for the causes that the pipeline finds. */
export const COMMON_IDENTIFY_REFUSALS: GermanRefusals = {
  notAgreed: (facts) => unidentified('PolicyViolation', '', notAgreed('patient identification', facts)),
  badPatientId: BAD_KVNR,
  otherPatient: BAD_KVNR,
  badAccessCode: BAD_CODE,
  otherAccessCode: BAD_CODE,
  permissions: unidentified(
    'InsufficientRights',
    'Access is not permitted. Please check the access rights for your health professional role in your country.',
  ),
  role: (facts) => unidentified('InsufficientRights', roleLocation(facts)),
  backendDown: unidentified('InternalError', 'The national system is not available.', {
    code: ERROR_CODE.ERROR_PI_REGISTRY_NOT_AVAILABLE,
  }),
};

/** ITI-55, where the patient has not let the country in. The services differ in the last word. */
export function notLetIn(askFor: 'rights' | 'authorisation'): WireError {
  return unidentified(
    'InsufficientRights',
    `The requestor has insufficient rights to query for patient’s identity data. Please ask the patient for access ${askFor}.`,
  );
}

/** ITI-55, where the service holds nothing that names the patient. */
export function noMatch(location = 'No match with an existing patient.'): WireError {
  return unidentified('AnswerNotAvailable', location, { code: ERROR_CODE.ERROR_PI_NO_MATCH, notFound: true });
}
