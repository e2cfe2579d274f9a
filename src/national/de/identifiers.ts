import type { Gateway } from '../../documents/model/gateway.ts';
import { KVNR, KVNR_ROOT } from '../../documents/model/kvnr.ts';

/** The object identifiers that Germany's gateway uses. */
export const GERMANY = {
  homeCommunityId: '1.2.276.0.76.4.291',
  kvnrRoot: KVNR_ROOT,
  /** As the root of the access code, these two select the service in ITI-55. */
  patientSummaryRoot: '1.2.276.0.76.4.298',
  prescriptionRoot: '1.2.276.0.76.4.299',
} as const;

export const GERMAN_GATEWAY: Gateway = { country: 'DE', homeCommunityId: GERMANY.homeCommunityId, language: 'de-DE' };

/** The check digit for the letter and first eight digits of a KVNR. */
export function kvnrCheckDigit(kvnr: string): number {
  const digits = String(kvnr.charCodeAt(0) - 64).padStart(2, '0') + kvnr.slice(1, 9);
  const products = [...digits].map((digit, index) => Number(digit) * (index % 2 === 0 ? 1 : 2));
  return products.reduce((sum, product) => sum + (product > 9 ? product - 9 : product), 0) % 10;
}

export function hasValidCheckDigit(kvnr: string): boolean {
  return KVNR.test(kvnr) && kvnrCheckDigit(kvnr) === Number(kvnr[9]);
}
