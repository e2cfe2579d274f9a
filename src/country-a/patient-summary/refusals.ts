import { notAgreed, roleLocation } from '../epa/access.ts';
import type { AccessRefusals } from '../epa/account.ts';
import { unidentified, type Wording, type Wordings } from '../refusal.ts';

export type SummaryRefusals = Readonly<Record<'noSummary' | 'noNfd' | 'defective' | 'noBirthDate', Wording>>;
type Table = Wordings & AccessRefusals & SummaryRefusals;

const NO_MATCH = { code: 'ERROR_PI_NO_MATCH', notFound: true };
const notAvailable = (location: string, differences: Partial<Wording> = { notFound: true }): Wording =>
  unidentified('AnswerNotAvailable', location, differences);

const BAD_KVNR = unidentified('DemographicsQueryNotAllowed', 'Please make sure the health insurant number is correct.');
const BAD_CODE = unidentified(
  'PatientAuthenticationRequired',
  'A respective access code has not been transmitted or has not been transmitted properly. ' +
    'Please ask the patient for an access authorisation.',
);

/** ITI-55. Test suites compare these texts, so the typo ("ist") and the two kinds of apostrophe have to stay. */
export const IDENTIFY_REFUSALS: Table = {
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
    code: 'ERROR_PI_REGISTRY_NOT_AVAILABLE',
  }),
  noAccount: notAvailable(
    "It was not possible to localise the patient's health record account in the national health record system.",
    NO_MATCH,
  ),
  notEntitled: unidentified(
    'InsufficientRights',
    'The requestor has insufficient rights to query for patient’s identity data. Please ask the patient for access rights.',
  ),
  noConsent: unidentified('InsufficientRights', 'The patient has not given consent.', {
    code: 'WARNING_PI_NO_CONSENT',
    rejected: true,
  }),
  noSummary: notAvailable('No match with an existing patient.', NO_MATCH),
  noNfd: notAvailable('The patient identity information in Germany is incomplete or defective.'),
  defective: notAvailable('The patient identity information in Germany is defective.'),
  noBirthDate: notAvailable("The patient's health record data ist not complete, the date of birth is missing."),
};

const missing = (text: string): Wording => ({ code: 'ERROR_GENERIC_DOCUMENT_MISSING', text });
const UNUSABLE = missing("The patient's record holds no usable patient summary.");
const NOT_FOUND: Wording = {
  code: 'ERROR_PS_NOT_FOUND',
  text: 'No patient summary is found for this patient.',
  warning: true,
};

/** ITI-38 and ITI-39. Only their codes are specified. */
export const DOCUMENT_REFUSALS: Table = {
  notAgreed: (facts) => ({ code: 'ERROR_PS_GENERIC', ...notAgreed('patient summary', facts) }),
  badPatientId: { code: 'ERROR_PS_GENERIC', text: 'The patient identifier is missing or malformed.' },
  badAccessCode: { code: 'ERROR_PS_GENERIC', text: 'The access code is missing or malformed.' },
  otherPatient: NOT_FOUND,
  otherAccessCode: NOT_FOUND,
  permissions: ({ permissions }) => ({
    code: '4703',
    text: 'The health professional has insufficient rights.',
    location: `Received permission codes=${permissions.join(', ')}`,
  }),
  role: (facts) => ({
    code: '4703',
    text: 'The health professional has insufficient rights.',
    location: roleLocation(facts),
  }),
  backendDown: { code: 'ERROR_PS_REGISTRY_NOT_AVAILABLE', text: 'The national health record system is not available.' },
  noAccount: missing('The patient has no active health record account.'),
  notEntitled: { code: 'ERROR_NO_CONSENT', text: 'The patient has not given the requesting country valid access.' },
  noConsent: { code: 'ERROR_PS_NO_CONSENT', text: 'The patient has not given consent.' },
  noSummary: missing('The requested patient summary is not in the health record.'),
  noNfd: UNUSABLE,
  defective: UNUSABLE,
  noBirthDate: UNUSABLE,
};
