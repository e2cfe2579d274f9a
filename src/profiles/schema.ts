import { z } from 'zod';
import { euCountryCode } from '../base/countries.ts';
import { bareOid, OID } from '../base/oid.ts';

export const SERVICES = ['patient-summary', 'prescription', 'original-document'] as const;
export type ServiceName = (typeof SERVICES)[number];

export const RECORD_SYSTEMS = ['ibm', 'rise'] as const;
export const ACCOUNT_STATES = ['ACTIVATED', 'INITIALIZED', 'SUSPENDED', 'UNKNOWN'] as const;

/** An EU country by code or name, in any letter case; yields the code. */
export const countryCode = z.string().transform((value, context) => {
  const code = euCountryCode(value);
  if (!code) context.addIssue({ code: 'custom', message: `"${value}" is not one of the 27 EU countries` });
  return code ?? z.NEVER;
});

/** One of a list of words, in any letter case. */
export function word<const Words extends readonly [string, ...string[]]>(words: Words): z.ZodType<Words[number]> {
  const match = (value: unknown): unknown => words.find((w) => w.toLowerCase() === String(value).toLowerCase());
  return z.preprocess((value) => match(value) ?? value, z.enum(words));
}

const text = z.string().trim().min(1, 'must not be empty');
const flag = z.union([z.boolean(), z.stringbool()], 'expected true or false');
const oid = z.string().transform(bareOid).pipe(z.string().regex(OID, 'expected an OID such as 1.2.276.0.76.4.291'));
const httpsUrl = z.url({ protocol: /^https$/, error: 'expected an https URL' });
const pattern = text.refine(isRegularExpression, 'expected a regular expression');

function isRegularExpression(source: string): boolean {
  try {
    return Boolean(new RegExp(source));
  } catch {
    return false;
  }
}

const patientIdScheme = z.strictObject({
  root: oid,
  label: text.default('Patient id'),
  format: pattern.default('.+'),
  /** Germany's way: the patient hands over an access code. Otherwise the patient's consent decides. */
  accessCode: flag.default(false),
});
export type PatientIdScheme = z.infer<typeof patientIdScheme>;

const country = z.strictObject({
  homeCommunityId: oid,
  language: z.string().regex(/^[a-z]{2}-[A-Z]{2}$/, 'expected a language such as nl-NL'),
  /** The services that country A has agreed with this country. */
  services: z.array(word(SERVICES)).optional(),
  /** The IdA profile that `idaDefault` stands for. */
  professional: text.optional(),
  /** How this country identifies its patients, when it is country A. */
  patientId: patientIdScheme.optional(),
  /** Where this country's gateway answers, when it is country A. */
  url: httpsUrl.optional(),
  endpoints: z.strictObject({ XCPD: httpsUrl, XCA: httpsUrl, XDR: httpsUrl }).partial().optional(),
  smp: z.url({ protocol: /^https?$/, error: 'expected an http or https URL' }).optional(),
});
export type CountryProfile = z.infer<typeof country> & { code: string };

const signedSubject = z.strictObject({
  /** Whose seal signs the assertion. By default, that of the calling country. */
  country: countryCode.optional(),
  nameId: text.optional(),
  nameIdFormat: text.optional(),
});
export type TrcProfile = z.infer<typeof signedSubject>;

const ida = signedSubject.extend({
  name: text,
  role: text,
  permissions: z.array(text).default([]),
  facilityType: text.optional(),
  locality: text.optional(),
  organisation: text.optional(),
  organisationId: text.optional(),
  speciality: text.optional(),
  onBehalfOf: text.optional(),
  authenticationClass: text.default('SmartcardPKI'),
});
export type IdaProfile = z.infer<typeof ida>;

export const patientProfile = z.strictObject({
  id: text,
  name: z.strictObject({
    title: text.optional(),
    prefix: text.optional(),
    given: z.union([z.array(text), text.transform((given) => [given])], 'expected a name or a list of names'),
    family: text,
  }),
  birthDate: z.iso.date('expected a date such as 1967-06-30').optional(),
  gender: word(['male', 'female', 'other', 'unknown']).optional(),
  recordSystem: word(RECORD_SYSTEMS).default('ibm'),
  state: word(ACCOUNT_STATES).default('ACTIVATED'),
  /** Counts only where country A works without access codes. */
  consent: flag.default(true),
  /** Offered first in the portal. */
  demo: flag.default(false),
  /** The file of the patient's summary, relative to the profile file. */
  summary: text.optional(),
});
export type PatientProfile = z.infer<typeof patientProfile>;

export const profileFile = z.strictObject({
  /** A place for YAML anchors; not read. */
  shared: z.unknown().optional(),
  countries: z.record(z.string(), country.partial()).default({}),
  ida: z.record(z.string(), ida).default({}),
  trc: z.record(z.string(), signedSubject).default({}),
  patients: z.array(patientProfile).default([]),
});
