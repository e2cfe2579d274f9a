import type { Entitlement } from '../../system.ts';
import type { Grant, GrantTable } from '../grant.ts';

/** The ePA calls a grant an entitlement. */
export const ENTITLEMENTS: GrantTable = {
  name: 'entitlements',
  columns: {
    patient: 'patientId',
    country: 'country',
    accessCode: 'accessCode',
    createdAt: 'createdAt',
    validUntil: 'validTo',
  },
  none: (patient) => `${patient} has entitled no country, or has revoked the entitlement`,
  otherCountry: (patient, granted, asking) => `${patient} has entitled ${granted}, not ${asking}`,
  subject: (country) => `the entitlement for ${country}`,
  otherCode: (country) => `the access code is not that of the entitlement for ${country}`,
};

export function entitlementOf(patientId: string, { country, accessCode, validUntil }: Grant): Entitlement {
  return { patientId, country, accessCode, validTo: validUntil };
}
