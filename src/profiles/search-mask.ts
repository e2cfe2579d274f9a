import { ACCESS_CODE, GERMANY } from '../base/germany.ts';
import type { SearchField, SearchMask } from '../ihe/smp/search-mask.ts';
import type { Country } from './profiles.ts';

const CODE = { label: 'Access code', format: ACCESS_CODE.source, mandatory: true, isAccessCode: true };

const ACCESS_CODES: readonly SearchField[] = [
  { ...CODE, domain: GERMANY.patientSummaryRoot, scope: 'PS' },
  { ...CODE, domain: GERMANY.prescriptionRoot, scope: 'EP' },
];

/** The search mask that follows from a country's profile. */
export function searchMaskOf({ code, patientId: { label, root, format, accessCode } }: Country): SearchMask {
  const id = { label, domain: root, format: `^(?:${format})$`, mandatory: true, isAccessCode: false };
  return { country: code, fields: [{ ...id, scope: 'ALL' }, ...(accessCode ? ACCESS_CODES : [])] };
}
