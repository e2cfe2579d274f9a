import type { Facts, WireError } from '../../../exchange/refusal.ts';
import { ERROR_CODE } from '../../../ihe/error-codes.ts';
import {
  COMMON_IDENTIFY_REFUSALS,
  type GermanRefusals,
  noMatch,
  notAgreed,
  notLetIn,
  permissionsLocation,
  roleLocation,
} from '../refusals.ts';

// Test suites compare these texts, so their uneven spacing, spelling and full stops have to stay.

export type Refusals<Own extends string = never> = GermanRefusals<'noAccess' | Own>;

const ROLE =
  'Access denied. The information provided about the role of the health professional does not comply with ' +
  'German regulations.';
const PERMISSIONS =
  'Access denied. Please contact your service provider or administrator and check the access rights for your ' +
  'health professional role in your country.';
const ACCESS_CODE =
  'Access denied. The patients access code is missing or malformed. ' +
  'Please ask the patient for access authorisation and the proper access code.';
const NO_CONSENT =
  'There is no valid access authorisation for the requesting country in the german ePrescription service. ' +
  'Please ask the patient for access authorisation.';
const NOTHING = 'No ePrescription for the patient found, which is dispensable in EU-countries';
const BAD_KVNR = 'Health insurant number is missing or invalid.';

/** ITI-55 */
export const IDENTIFY_REFUSALS: Refusals<'nothing'> = {
  ...COMMON_IDENTIFY_REFUSALS,
  noAccess: notLetIn('authorisation'),
  nothing: noMatch(),
};

/** The rows that ITI-38, ITI-39 and ITI-41 share, but for their code. */
function common(group: 'EP' | 'ED', badKvnr: (facts: Facts) => Omit<WireError, 'code'>): GermanRefusals {
  const code = ERROR_CODE[`ERROR_${group}_GENERIC`];
  const badPatientId = (facts: Facts): WireError => ({ code, ...badKvnr(facts) });
  return {
    notAgreed: (facts) => ({ code, ...notAgreed('ePrescription', facts) }),
    badPatientId,
    otherPatient: badPatientId,
    badAccessCode: { code, text: ACCESS_CODE },
    otherAccessCode: { code, text: ACCESS_CODE },
    permissions: (facts) => ({ code, text: PERMISSIONS, location: permissionsLocation(facts) }),
    role: (facts) => ({ code, text: ROLE, location: roleLocation(facts) }),
    backendDown: {
      code: ERROR_CODE[`ERROR_${group}_REGISTRY_NOT_AVAILABLE`],
      text: 'The german ePrescription service is not available.',
    },
  };
}

const spaced = (location: string): string => location.replace('=', '= ');

const responded = (service: string, status: string): string =>
  `The ${service} service did respond with HTTP status code ${status}`;

/** ITI-38 */
export const FIND_REFUSALS: Refusals<'nothing'> = {
  ...common('EP', ({ patientId }) => ({
    text: 'Please make sure the health insurant identifier is correct.',
    location: `Received XDSDocumentEntryPatientId= '${patientId}'`,
  })),
  permissions: (facts) => ({
    code: ERROR_CODE.ERROR_EP_GENERIC,
    text: PERMISSIONS.replace('health professional', 'health care professional'),
    location: spaced(permissionsLocation(facts)),
  }),
  noAccess: { code: ERROR_CODE.ERROR_NO_CONSENT, text: NO_CONSENT, location: responded('ePrescription', '403.') },
  nothing: { code: ERROR_CODE.ERROR_EP_NOT_FOUND, text: NOTHING, location: responded('ePrescription', '404.') },
};

/** ITI-39 */
export const RETRIEVE_REFUSALS: Refusals<'nothing'> = {
  ...common('EP', () => ({
    text: 'Please make sure that the health insurant identifier is given and correct',
    location: BAD_KVNR,
  })),
  noAccess: { code: ERROR_CODE.ERROR_NO_CONSENT, text: NO_CONSENT, location: responded('german ePrescription', '403') },
  // An error with the status Failure, despite its name.
  nothing: { code: ERROR_CODE.WARNING_EP_GENERIC, text: NOTHING, location: responded('german ePrescription', '404.') },
};

/** ITI-39, for one of several prescriptions. */
export function notFound(id: string): WireError {
  return {
    code: ERROR_CODE.ERROR_EP_NOT_FOUND,
    text: `No prescription found for the ePrescription ID= ${id}`,
    location: `The german ePrescription service could not find a prescription for the ID= ${id}`,
  };
}

/** ITI-41: no valid access, or a prescription that was not retrieved first. */
export const NOT_AUTHORISED: WireError = {
  code: ERROR_CODE.ERROR_NO_CONSENT,
  text:
    'There is no valid access authorisation for the requesting country in the german eDispensation service or the ' +
    'prescription was not retrieved by a health professional before dispensing. ' +
    'Please ask the patient for access authorisation or retrieve the prescription before dispensing.',
  location: responded('german eDispensation', '403.'),
};

/** ITI-41 */
export const DISPENSE_REFUSALS: Refusals = {
  ...common('ED', () => ({
    text: 'Please make sure that the health insurance identifier is given and correct',
    location: BAD_KVNR,
  })),
  notAgreed: (facts) => ({
    code: ERROR_CODE.ERROR_ED_GENERIC,
    text: notAgreed('eDispensation', facts).text,
    location:
      'The DN structure in the subject of the received TLS certificate does not contain a valid EU country code or ' +
      'the addressed service is not agreed between the requesting country and germany. ' +
      `Received country code= ${facts.country}`,
  }),
  role: (facts) => ({ code: ERROR_CODE.ERROR_ED_GENERIC, text: ROLE, location: spaced(roleLocation(facts)) }),
  noAccess: NOT_AUTHORISED,
};

/** ITI-41, for one prescription. Where others succeeded, a space comes before the id. */
export function notDispensable(id: string, othersSucceeded: boolean): WireError {
  return {
    code: ERROR_CODE.ERROR_ED_EPRESCRIPTION_NOT_IDENTIFIABLE,
    text:
      'An ePrescription is not available anymore for the patient. ' +
      `Affected ePrescription ID=${othersSucceeded ? ' ' : ''}${id}`,
    location: responded('german eDispensation', `404. Affected ePrescription ID= ${id}`),
  };
}

/** ITI-41. Germany publishes no text for a discard; the code is eHDSI's. */
export function notDiscardable(id: string): WireError {
  return {
    code: ERROR_CODE.ERROR_ED_DISCARD_FAILED,
    text: `There is no such dispensation to discard. Affected ePrescription ID= ${id}`,
  };
}
