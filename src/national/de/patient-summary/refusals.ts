import type { WireError } from '../../../exchange/refusal.ts';
import { ERROR_CODE } from '../../../ihe/error-codes.ts';
import type { AccessRefusals } from '../epa/account.ts';
import {
  COMMON_IDENTIFY_REFUSALS,
  type GermanRefusals,
  noMatch,
  notAgreed,
  notLetIn,
  permissionsLocation,
  roleLocation,
  unidentified,
} from '../refusals.ts';

export type SummaryRefusals = Readonly<Record<'noSummary' | 'noNfd' | 'defective' | 'noBirthDate', WireError>>;
type RefusalTable = GermanRefusals & AccessRefusals & SummaryRefusals;

const notAvailable = (location: string): WireError => unidentified('AnswerNotAvailable', location, { notFound: true });

/** ITI-55. Test suites compare these texts, so the typo ("ist") has to stay. */
export const IDENTIFY_REFUSALS: RefusalTable = {
  ...COMMON_IDENTIFY_REFUSALS,
  noAccount: noMatch(
    "It was not possible to localise the patient's health record account in the national health record system.",
  ),
  notEntitled: notLetIn('rights'),
  noSummary: noMatch(),
  noNfd: notAvailable('The patient identity information in Germany is incomplete or defective.'),
  defective: notAvailable('The patient identity information in Germany is defective.'),
  noBirthDate: notAvailable("The patient's health record data ist not complete, the date of birth is missing."),
};

const missing = (text: string): WireError => ({ code: ERROR_CODE.ERROR_GENERIC_DOCUMENT_MISSING, text });
const UNUSABLE = missing("The patient's record holds no usable patient summary.");
const NO_RIGHTS: WireError = {
  code: ERROR_CODE.insufficientRights,
  text: 'The health professional has insufficient rights.',
};
const NOT_FOUND: WireError = {
  code: ERROR_CODE.ERROR_PS_NOT_FOUND,
  text: 'No patient summary is found for this patient.',
  warning: true,
};

/** ITI-38 and ITI-39. Only their codes are specified. */
export const DOCUMENT_REFUSALS: RefusalTable = {
  notAgreed: (facts) => ({ code: ERROR_CODE.ERROR_PS_GENERIC, ...notAgreed('patient summary', facts) }),
  badPatientId: { code: ERROR_CODE.ERROR_PS_GENERIC, text: 'The patient identifier is missing or malformed.' },
  badAccessCode: { code: ERROR_CODE.ERROR_PS_GENERIC, text: 'The access code is missing or malformed.' },
  otherPatient: NOT_FOUND,
  otherAccessCode: NOT_FOUND,
  permissions: (facts) => ({ ...NO_RIGHTS, location: permissionsLocation(facts) }),
  role: (facts) => ({ ...NO_RIGHTS, location: roleLocation(facts) }),
  backendDown: {
    code: ERROR_CODE.ERROR_PS_REGISTRY_NOT_AVAILABLE,
    text: 'The national health record system is not available.',
  },
  noAccount: missing('The patient has no active health record account.'),
  notEntitled: {
    code: ERROR_CODE.ERROR_NO_CONSENT,
    text: 'The patient has not given the requesting country valid access.',
  },
  noSummary: missing('The requested patient summary is not in the health record.'),
  noNfd: UNUSABLE,
  defective: UNUSABLE,
  noBirthDate: UNUSABLE,
};
