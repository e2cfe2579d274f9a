import { z } from 'zod';
import { countryProfile } from './country.ts';
import { patientProfile } from './patient.ts';
import { countryCode, filledText } from './values.ts';

const signedSubject = z.strictObject({
  /** Whose seal signs the assertion. By default, that of the calling country. */
  country: countryCode.optional(),
  nameId: filledText.optional(),
  nameIdFormat: filledText.optional(),
});
export type TrcProfile = z.infer<typeof signedSubject>;

const ida = signedSubject.extend({
  name: filledText,
  role: filledText,
  permissions: z.array(filledText).default([]),
  facilityType: filledText.optional(),
  locality: filledText.optional(),
  organisation: filledText.optional(),
  organisationId: filledText.optional(),
  speciality: filledText.optional(),
  onBehalfOf: filledText.optional(),
  authenticationClass: filledText.default('SmartcardPKI'),
});
export type IdaProfile = z.infer<typeof ida>;

export const profileFile = z.strictObject({
  /** A place for YAML anchors; not read. */
  shared: z.unknown().optional(),
  countries: z.record(z.string(), countryProfile).default({}),
  ida: z.record(z.string(), ida).default({}),
  trc: z.record(z.string(), signedSubject).default({}),
  patients: z.array(patientProfile).default([]),
});
export type ProfileFile = z.infer<typeof profileFile>;
