import type { Facts, WireError } from '../../../exchange/refusal.ts';
import { ERROR_CODE } from '../../../ihe/error-codes.ts';
import { DOCUMENT_REFUSALS } from '../patient-summary/refusals.ts';
import { notAgreed } from '../refusals.ts';

const NONE: WireError = {
  code: ERROR_CODE.noOriginalDocument,
  text: 'No original clinical document is found for this patient.',
  warning: true,
};

/** The way in is that of the Patient Summary; these rows differ. */
export const REFUSALS = {
  ...DOCUMENT_REFUSALS,
  notAgreed: (facts: Facts): WireError => ({
    code: ERROR_CODE.ERROR_ORCD_SERVICE_NOT_AVAILABLE,
    ...notAgreed('original clinical document', facts),
  }),
  badPatientId: { code: ERROR_CODE.ERROR_ORCD_GENERIC, text: 'The patient identifier is missing or malformed.' },
  badAccessCode: { code: ERROR_CODE.ERROR_ORCD_GENERIC, text: 'The access code is missing or malformed.' },
  otherPatient: NONE,
  otherAccessCode: NONE,
  backendDown: { code: ERROR_CODE.ERROR_ORCD_GENERIC, text: 'The national health record system is not available.' },
  none: NONE,
  missing: {
    code: ERROR_CODE.ERROR_GENERIC_DOCUMENT_MISSING,
    text: 'The requested document is not in the health record.',
  },
};
