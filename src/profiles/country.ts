import { z } from 'zod';
import { ID_KINDS } from '../ihe/smp/search-mask.ts';
import { SEARCH_TRAITS } from '../ihe/xcpd/traits.ts';
import { countryCode, filledText, flag, oid, SERVICES, type ServiceName, serviceList, word } from './values.ts';

const httpsUrl = z.url({ protocol: /^https$/, error: 'expected an https URL' });
const pattern = filledText.refine(isRegularExpression, 'expected a regular expression');

function isRegularExpression(source: string): boolean {
  try {
    return Boolean(new RegExp(source));
  } catch {
    return false;
  }
}

const idScheme = z.strictObject({
  root: oid,
  label: filledText.default('Patient id'),
  format: pattern.default('.+'),
  /** The search mask's own word for it. */
  kind: word(ID_KINDS).optional(),
});
export type IdScheme = z.infer<typeof idScheme>;

const documentKey = z.strictObject({ root: oid, format: pattern.default('.+') });

const ID_PLACEHOLDER = /\{(oid|serial|patient|date)\}/g;
const idTemplate = filledText
  .refine((text) => !/[{}]/.test(text.replace(ID_PLACEHOLDER, '')), 'it can hold {oid}, {serial}, {patient} and {date}')
  .refine((text) => /\{(oid|serial)\}/.test(text), 'it needs {oid} or {serial}, which make it unique');

const documentIds = z
  .strictObject({ level3: idTemplate, level1: idTemplate, original: idTemplate.default('{oid}') })
  .refine(({ level3, level1 }) => level3 !== level1, 'the two levels need different ids');

/** A country's search mask. A profile that gives `patientId` gives all of this anew. */
const search = z.strictObject({
  patientId: idScheme.extend({
    /** The patient hands over a code, which travels with the id. */
    accessCode: flag.default(false),
  }),
  /** Asked for together with `patientId`. */
  moreIds: z.array(idScheme),
  /** Groups of ids, any one of which finds a patient as well. */
  alternativeIds: z.array(z.strictObject({ label: filledText, ids: z.array(idScheme).min(1) })),
  traits: z.partialRecord(z.enum(SEARCH_TRAITS), word(['mandatory', 'optional'])),
  /** The root of the id that ITI-55 returns, if it is not the one searched. */
  returnedRoot: oid,
  /** What the TRC has to name before a prescription is shown. */
  prescriptionId: documentKey,
  pin: documentKey,
});
export const SEARCH_KEYS = search.keyof().options;

export const countryProfile = z
  .strictObject({
    homeCommunityId: oid,
    language: z.string().regex(/^[a-z]{2}-[A-Z]{2}$/, 'expected a language such as nl-NL'),

    // As country B:
    /** The services that the home country has agreed with this one. */
    services: serviceList,
    /** The IdA profile that `idaDefault` stands for. */
    professional: filledText,

    // As country A:
    ...search.shape,
    /** As the root of the access code, these select the service in ITI-55. */
    accessCodeRoots: z.strictObject({ 'patient-summary': oid, prescription: oid }),
    offers: serviceList,
    /** The countries with which fewer services are agreed. */
    agreements: z.record(countryCode, serviceList),
    consent: word(['opt-in', 'opt-out']),
    documentIds,
    repositories: z.partialRecord(z.enum(SERVICES), oid),
    confidentiality: word(['N', 'R']),
    /** Where an outside gateway answers for this country. */
    url: httpsUrl,
    endpoints: z.strictObject({ XCPD: httpsUrl, XCA: httpsUrl, XDR: httpsUrl }).partial(),
    smp: z.url({ protocol: /^https?$/, error: 'expected an http or https URL' }),
  })
  .partial();
export type CountryProfile = z.infer<typeof countryProfile>;

type Certain = 'homeCommunityId' | 'language' | 'patientId' | 'offers' | 'consent' | 'documentIds';

/** A country's profile with the defaults filled in. */
export type Country = Readonly<CountryProfile & Required<Pick<CountryProfile, Certain>> & { code: string }>;

export function completeCountry(code: string, profile: CountryProfile & { homeCommunityId: string }): Country {
  return {
    code,
    language: 'en-GB',
    patientId: { root: `${profile.homeCommunityId}.1`, label: 'Patient id', format: '.+', accessCode: false },
    offers: [...SERVICES],
    consent: 'opt-in',
    documentIds: { level3: '{oid}^1', level1: '{oid}^2', original: '{oid}' },
    ...profile,
  };
}

export function fitsFormat({ format }: { readonly format: string }, value: string): boolean {
  return new RegExp(`^(?:${format})$`).test(value);
}

/** The ids that a country's patients have besides their `patientId`. */
export function furtherIdSchemes({ moreIds = [], alternativeIds = [] }: Country): IdScheme[] {
  return [...moreIds, ...alternativeIds.flatMap(({ ids }) => ids)];
}

export function hasOutsideGateway({ url, endpoints, smp }: Country): boolean {
  return Boolean(url ?? endpoints ?? smp);
}

/** As OpenNCP has it, the repository is the community unless the profile names one. */
export function repositoryOf({ repositories, homeCommunityId }: Country, service: ServiceName): string {
  return repositories?.[service] ?? homeCommunityId;
}

export function documentIdFrom(
  template: string,
  values: Record<'oid' | 'serial' | 'patient' | 'date', string>,
): string {
  return template.replace(ID_PLACEHOLDER, (_, name: keyof typeof values) => values[name]);
}
