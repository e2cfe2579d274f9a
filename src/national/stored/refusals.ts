/** OpenNCP's codes and texts (`OpenNCPErrorCode`, `XcpdServiceServerSideImpl`, `XcaServiceServerSideImpl`). */

import { oidUrn } from '../../base/oid.ts';
import type { WireError, WireErrors } from '../../exchange/refusal.ts';
import { ERROR_CODE } from '../../ihe/error-codes.ts';
import type { Reason } from '../../ihe/xcpd/response.ts';
import type { Country } from '../../profiles/country.ts';
import type { GatewayRefusals } from '../connector.ts';

const NO_CONSENT = 'The patient has not given consent to the service.';
const NO_RIGHTS =
  'Either the security policy of country A or a privacy policy of the patient (that was given in country A) does not ' +
  'allow the requested operation to be performed by the HP';
const INTERNAL =
  'Internal Server Error - Please retry or contact the server administrator and inform them of the time the error occurred';

function identification(reason: Reason, text: string, differences: Partial<WireError> = {}): WireError {
  return { code: ERROR_CODE.ERROR_PI_GENERIC, text, reason, rejected: true, ...differences };
}

const NO_MATCH = identification(
  'AnswerNotAvailable',
  'The identification and authentication used in the Country of Treatment (Country B) are not correctly provided or ' +
    'does not match any existing patient.',
  { code: ERROR_CODE.ERROR_PI_NO_MATCH, notFound: true, rejected: false },
);
const NOT_ALLOWED = identification('InsufficientRights', NO_RIGHTS, { code: ERROR_CODE.insufficientRights });

export const IDENTIFY_REFUSALS = {
  notAgreed: NOT_ALLOWED,
  permissions: NOT_ALLOWED,
  role: NOT_ALLOWED,
  otherPatient: NO_MATCH,
  noMatch: NO_MATCH,
  backendDown: identification('InternalError', 'The patient identification service is unavailable.', {
    code: ERROR_CODE.ERROR_PI_REGISTRY_NOT_AVAILABLE,
  }),
  incomplete: identification('AdditionalDemographicsRequested', 'Some fields of the patient search mask are missing.', {
    code: ERROR_CODE.ERROR_PI_MISSING_REQUIRED_FIELDS,
  }),
  noConsent: identification('InsufficientRights', NO_CONSENT, { code: ERROR_CODE.WARNING_PI_NO_CONSENT }),
} satisfies WireErrors & Record<string, WireError>;

export type ServiceRefusals = Readonly<Record<keyof WireErrors | 'nothing' | 'noConsent', WireError>>;

export type StoredRefusals = ReturnType<typeof refusalsOf>;

export function refusalsOf({ homeCommunityId, consent }: Country) {
  // ITI-38 and ITI-39 demand the community here (ITI TF-2 3.38.4.1.3).
  const location = oidUrn(homeCommunityId);
  const error = (code: string, text: string, more: Partial<WireError> = {}): WireError => ({
    code,
    text,
    location,
    ...more,
  });
  const noRights = error(ERROR_CODE.insufficientRights, NO_RIGHTS);
  const service = (nothing: WireError, backendDown: WireError, optedOut: WireError): ServiceRefusals => ({
    notAgreed: noRights,
    permissions: noRights,
    role: noRights,
    otherPatient: nothing,
    nothing,
    backendDown,
    noConsent: consent === 'opt-out' ? optedOut : error(ERROR_CODE.ERROR_PS_NO_CONSENT, NO_CONSENT),
  });
  // As in Denmark, only the national system's own message, after the caret, tells of an opt-out.
  const OPTED_OUT = 'The patient has opted out of this service.';
  const optedOut = error(ERROR_CODE.ERROR_GENERIC, `${INTERNAL}^${OPTED_OUT}`);
  const noMatch = error(ERROR_CODE.noMatchingPrescription, 'No matching ePrescription was found');
  const unknownDocument = error(
    ERROR_CODE.XDSMissingDocument,
    'ERROR_GENERIC_DOCUMENT_MISSING : The document requested was not found',
  );

  const gateway: GatewayRefusals = {
    identification,
    wrongReceiver: identification('AnswerNotAvailable', 'Receiver has wrong Home Community ID.'),
    noIdentifier: identification('DemographicsQueryNotAllowed', 'Queries are only available with patient identifiers'),
    unknownDocument: () => unknownDocument,
    xcaLocation: location,
    // OpenNCP makes neither of these two checks, so the words are ours.
    foreignSeal: (_, tlsCountry, signer) => ({
      subcode: 'Invalid Security Token',
      reason: `An assertion is signed by "${signer}", but the TLS certificate is of "${tlsCountry}".`,
    }),
    otherProfessional: {
      subcode: 'Invalid Security Token',
      reason: 'The TRC and the identity assertion name different professionals.',
    },
  };
  return {
    gateway,
    unknownDocument,
    untransformable: error(
      ERROR_CODE.transcodingFailed,
      'The requested encoding cannot be provided due to a transcoding error. ',
    ),
    'patient-summary': service(
      error(ERROR_CODE.ERROR_PS_NOT_FOUND, 'No patient summary is registered for the given patient.', {
        warning: true,
      }),
      error(ERROR_CODE.ERROR_PS_REGISTRY_NOT_AVAILABLE, 'The national PS registry service is unavailable.'),
      optedOut,
    ),
    prescription: service(
      error(ERROR_CODE.ERROR_EP_NOT_FOUND, 'No ePrescription is registered for the given patient. ', {
        warning: true,
        failure: true,
      }),
      error(ERROR_CODE.registryUnreachable, 'ePrescription registry could not be accessed.', {
        warning: true,
        failure: true,
      }),
      optedOut,
    ),
    'original-document': service(
      error(
        ERROR_CODE.noOriginalDocument,
        'There is no original clinical data of the requested type registered for the given patient.',
        { warning: true },
      ),
      error(ERROR_CODE.ERROR_ORCD_GENERIC, 'Original Clinical Documents generic error'),
      optedOut,
    ),
    dispensation: {
      ...service(
        noMatch,
        error(
          ERROR_CODE.ERROR_ED_REGISTRY_NOT_AVAILABLE,
          'The national eDispensation registry service is unavailable.',
        ),
        optedOut,
      ),
      noConsent:
        consent === 'opt-out'
          ? error(ERROR_CODE.ERROR_ED_GENERIC, `Dispensation generic error^${OPTED_OUT}`)
          : error(ERROR_CODE.ERROR_ED_NO_CONSENT, NO_CONSENT),
    },
    alreadyDispensed: error(ERROR_CODE.alreadyDispensed, 'ePrescription has already been dispensed'),
    discardFailed: error(
      ERROR_CODE.ERROR_ED_DISCARD_FAILED,
      'The dispensation discard could not be performed in the Country of Affiliation',
    ),
    /** No country publishes its answers to a missing or wrong prescription id or PIN; these codes are our reading. */
    prescriptionKey: (group: 'EP' | 'ED'): Record<'missing' | 'wrong', WireError> => ({
      missing: error(
        ERROR_CODE[`ERROR_${group}_MISSING_REQUIRED_FIELDS`],
        `${group === 'EP' ? 'ePrescription' : 'eDispensation'} request is missing values that are needed to process the request.`,
      ),
      wrong: error(ERROR_CODE[`ERROR_${group}_NO_CONSENT`], NO_CONSENT),
    }),
  };
}
