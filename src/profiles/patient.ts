import { z } from 'zod';
import { clinicalLists } from '../documents/generate/clinical-lists.ts';
import { ORCD_KINDS, type OrcdKind } from '../documents/orcd.ts';
import { ACCESS_CODE } from '../ihe/patient-id.ts';
import { countryCode, filledText, flag, oid, serviceList, word } from './values.ts';

export const RECORD_SYSTEMS = ['ibm', 'rise'] as const;
export const ACCOUNT_STATES = ['ACTIVATED', 'INITIALIZED', 'SUSPENDED', 'UNKNOWN'] as const;

/** Ten years, which no jump of the clock reaches. */
export const LASTING_MINUTES = 3660 * 24 * 60;

const count = (max: number): z.ZodType<number, number | string> => {
  const error = `expected a whole number from 1 to ${max}`;
  return z.coerce.number<number | string>(error).int(error).min(1, error).max(max, error);
};

/** Clients resolve these two segments of a path away, even if they are encoded (RFC 3986, 5.2.4 and 6.2.2). */
const fitsPath = (id: string): boolean => id !== '.' && id !== '..';
const NO_PATH = 'no URL can name the id "." or ".."';

export const patientDetails = z.strictObject({
  id: filledText.refine(fitsPath, NO_PATH),
  /** The patient's further ids, by their root. */
  ids: z.record(oid, filledText).optional(),
  name: z.strictObject({
    title: filledText.optional(),
    prefix: filledText.optional(),
    given: z.union(
      [z.array(filledText), filledText.transform((given) => [given])],
      'expected a name or a list of names',
    ),
    family: filledText,
  }),
  birthDate: z.iso.date('expected a date such as 1967-06-30').optional(),
  gender: word(['male', 'female', 'other', 'unknown']).optional(),
  address: z.strictObject({ street: filledText, postalCode: filledText, city: filledText }).partial().optional(),
  recordSystem: word(RECORD_SYSTEMS).default('ibm'),
  state: word(ACCOUNT_STATES).default('ACTIVATED'),
  /** Counts only where country A works without access codes, as does `optOut`. */
  consent: flag.default(true),
  optOut: serviceList.optional(),
  /** Offered first in the portal. */
  demo: flag.default(false),
});
export type PatientDetails = z.infer<typeof patientDetails>;

export const grantRequest = z.strictObject({
  country: countryCode,
  accessCode: z.string().regex(ACCESS_CODE, 'expected six letters or digits').optional(),
  minutes: count(LASTING_MINUTES).optional(),
});
export type GrantRequest = z.infer<typeof grantRequest>;

const wireText = filledText.max(256).refine((text) => !/\p{Cc}/u.test(text), 'must not hold control characters');

export const documentOptions = z.strictObject({
  kind: word(['summary', 'prescription', ...(Object.keys(ORCD_KINDS) as OrcdKind[])]).optional(),
  title: z.string().min(1).optional(),
  createdAt: z.union([z.iso.datetime({ offset: true }), z.iso.date()], 'expected an ISO 8601 date or time').optional(),
  /** Served byte for byte. The options below replace what its header says. */
  verbatim: flag.optional(),
  level: z.coerce
    .number<number | string>()
    .pipe(z.literal([3, 1], 'expected 3 or 1'))
    .optional(),
  uniqueId: wireText.optional(),
  languageCode: filledText.max(35).optional(),
  confidentiality: filledText.max(35).optional(),
  formatCode: filledText.max(256).optional(),
  prescriptionId: wireText.optional(),
  pin: wireText.optional(),
});
export type DocumentOptions = z.infer<typeof documentOptions>;

export const prescriptionOrder = z.strictObject({
  product: filledText.describe('An id of the catalogue, such as PT-0101'),
  substitutionAllowed: flag.default(true),
  packages: count(1000).default(1),
  dosage: filledText.optional(),
  note: filledText.optional().describe('For the pharmacist'),
  id: wireText.refine(fitsPath, NO_PATH).optional().describe("By default a free one of the country's format"),
  pin: wireText.optional(),
});
export type PrescriptionOrder = z.infer<typeof prescriptionOrder>;

export const patientProfile = patientDetails.extend({
  /** By default the home country. */
  country: countryCode.optional(),
  /** A file, relative to the profile file, or lists to generate a summary from. */
  summary: z.union([filledText, clinicalLists]).optional(),
  documents: z.array(documentOptions.extend({ file: filledText })).default([]),
  prescriptions: z.array(prescriptionOrder).default([]),
  /** Without `minutes`, it lasts. */
  entitlement: grantRequest.optional(),
});

/** A patient of a profile, with the files read. */
export interface SeedPatient extends Pick<z.infer<typeof patientProfile>, 'country' | 'prescriptions' | 'entitlement'> {
  readonly details: PatientDetails;
  readonly summary?: Buffer | z.infer<typeof clinicalLists>;
  readonly documents: readonly (DocumentOptions & { readonly content: Buffer })[];
  /** `file:line` */
  readonly at: string;
}
