/** The ways in which gateways are known to refuse: OpenNCP 7 and 9, Germany, and plain IHE. */

import { ERROR_CODE } from '../ihe/error-codes.ts';

export interface Expectation {
  /** `*` stands for the group of the transaction: PI, PS, EP or ED. */
  readonly codes: readonly string[];
  /** `sender`: a SOAP fault that blames the request. `any`: any SOAP fault. */
  readonly fault?: 'sender' | 'any';
  /** An answer with neither data nor an error code. */
  readonly silence?: boolean;
  /** An HTTP status 4xx without a SOAP message, as from a proxy. */
  readonly httpError?: boolean;
  /** A connection that is closed without an answer. */
  readonly disconnection?: boolean;
}

/** OpenNCP 7 has these for any assertion that is incomplete or invalid. */
const OLDER = [ERROR_CODE.ERROR_HPI_GENERIC, ERROR_CODE.badAssertion];

/** Germany's code for any request that its rules forbid. */
const GENERIC = 'ERROR_*_GENERIC';

const NO_CONSENT = [
  ERROR_CODE.ERROR_NO_CONSENT,
  'ERROR_*_NO_CONSENT',
  ERROR_CODE.WARNING_PI_NO_CONSENT,
  ERROR_CODE.consentMissing,
];
const NOT_FOUND = [
  'ERROR_*_NOT_FOUND',
  ERROR_CODE.ERROR_GENERIC_DOCUMENT_MISSING,
  ERROR_CODE.WARNING_EP_GENERIC,
  ERROR_CODE.noDocuments,
];
const NO_DOCUMENT = [...NOT_FOUND, ERROR_CODE.XDSMissingDocument, ERROR_CODE.XDSDocumentUniqueIdError];

export function either(one: Expectation, other: Expectation): Expectation {
  return { ...one, ...other, codes: [...new Set([...one.codes, ...other.codes])] };
}

export const MISSING: Expectation = {
  codes: ['ERROR_*_MISSING_REQUIRED_FIELDS', ERROR_CODE.ERROR_HPI_AUTHENTICATION_NOT_RECEIVED, ...OLDER],
  fault: 'sender',
};

export const INVALID: Expectation = { codes: ['ERROR_*_INCORRECT_FORMATTING', ...OLDER], fault: 'sender' };

/** OpenNCP 7 answers a bad signature with a fault of its SOAP stack. */
export const BAD_SIGNATURE: Expectation = {
  codes: [
    ERROR_CODE.ERROR_SEC_GENERIC,
    ERROR_CODE.ERROR_PI_GENERIC,
    ERROR_CODE.ERROR_SEC_DATA_INTEGRITY_NOT_ENSURED,
    ERROR_CODE.badAssertion,
  ],
  fault: 'any',
};

/** OpenNCP 9 ends a query for lack of rights with neither a status nor an error. */
export const NO_RIGHTS: Expectation = {
  codes: [ERROR_CODE.insufficientRights, ERROR_CODE.ERROR_SEC_GENERIC, GENERIC],
  fault: 'sender',
  silence: true,
};

export const INCONSISTENT: Expectation = {
  codes: [
    ERROR_CODE.insufficientRights,
    ERROR_CODE.trcDoesNotFitIda,
    ERROR_CODE.ERROR_SEC_GENERIC,
    ERROR_CODE.ERROR_PI_GENERIC,
  ],
  fault: 'sender',
};

export const BAD_TLS: Expectation = { ...INCONSISTENT, disconnection: true, httpError: true };

/** A gateway need not tell an unknown patient from one who has given no access. */
export const UNKNOWN_PATIENT: Expectation = {
  codes: [ERROR_CODE.ERROR_PI_NO_MATCH, ...NO_DOCUMENT, ...NO_CONSENT, GENERIC, ERROR_CODE.XDSUnknownPatientId],
  silence: true,
};

export const OTHER_PATIENT = either(UNKNOWN_PATIENT, {
  codes: [
    ERROR_CODE.patientDiffersFromTrc,
    ERROR_CODE.documentDiffersFromTrc,
    ERROR_CODE.insufficientRights,
    ERROR_CODE.trcDoesNotFitIda,
  ],
  fault: 'sender',
});

/** No specification fixes the answer to a search that misses its mask, so any refusal that blames the request fits. */
export const INCOMPLETE = either(UNKNOWN_PATIENT, {
  codes: ['ERROR_*_MISSING_REQUIRED_FIELDS', 'ERROR_*_INCORRECT_FORMATTING', ERROR_CODE.insufficientRights],
  fault: 'sender',
});

/** Nor to a missing or wrong prescription id or PIN. A national system's own refusal reaches the wire as generic. */
export const NO_PRESCRIPTION = either(INCOMPLETE, {
  codes: [
    ERROR_CODE.ERROR_GENERIC,
    ERROR_CODE.noMatchingPrescription,
    ERROR_CODE.ERROR_ED_EPRESCRIPTION_NOT_IDENTIFIABLE,
  ],
});

export const NO_ACCESS: Expectation = { codes: [...NO_CONSENT, GENERIC, ERROR_CODE.insufficientRights] };

export const UNKNOWN_CLASS: Expectation = {
  codes: [ERROR_CODE.ERROR_GENERIC_SERVICE_SIGNIFIER_UNKNOWN, ERROR_CODE.unknownClass],
  fault: 'any',
  silence: true,
};

export const UNKNOWN_DOCUMENT: Expectation = { codes: NO_DOCUMENT };

export const UNREADABLE: Expectation = { codes: [], fault: 'any', httpError: true };

export const NOT_DISPENSABLE: Expectation = {
  codes: [
    ERROR_CODE.noMatchingPrescription,
    ERROR_CODE.alreadyDispensed,
    ERROR_CODE.ERROR_ED_NOT_DISPENSABLE_EPRESCRIPTION,
    ERROR_CODE.ERROR_ED_EPRESCRIPTION_NOT_IDENTIFIABLE,
  ],
};
