import type { Party } from '../../../documents/model/parties.ts';

/** The simulated doctor who issues every prescription. gematik's suite asks for her by this name. */
export const DOCTOR = {
  id: 'adelheid-ulmenwald',
  given: 'Adelheid',
  family: 'Ulmenwald',
  name: 'Adelheid Ulmenwald',
  officeName: 'Praxis Münchhausen-BohlenTEST-ONLY',
  qualificationType: 'Arzt',
  /** The doctor's lifelong number (LANR) and that of her practice (BSNR). */
  lanr: '999999900',
  bsnr: '999999999',
  telematikId: '1-883110000999999',
} as const;

const CONTACT = {
  addresses: [{ lines: ['Musterstraße 1'], postalCode: '10117', city: 'Berlin', country: 'DE' }],
  telecoms: [{ uri: 'tel:+493023125000', use: 'work' as const }],
};

export const PRESCRIBER: Party = {
  ids: [{ root: '1.2.276.0.76.4.16', extension: DOCTOR.lanr }],
  name: { given: [DOCTOR.given], family: DOCTOR.family },
  ...CONTACT,
  organisation: { ids: [{ root: '1.2.276.0.76.4.17', extension: DOCTOR.bsnr }], name: DOCTOR.officeName, ...CONTACT },
};
