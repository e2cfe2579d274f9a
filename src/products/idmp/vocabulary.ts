/** The names of WHO-UMC's IDMP guide, version 1.0.0. */
import type { FhirNode } from '../../fhir/node.ts';
import type { FhirJson } from '../../fhir/write.ts';

export const UMC = 'http://umcterminologies.org';
/** The guide's builds of 2024 and 2025 had the same codes under this base. */
const EARLIER_UMC = 'http://who-umc.org/idmp';

export const IDMP_API_VERSION = '1.0';
export const SUBSCRIPTION_KEY_HEADER = 'Ocp-Apim-Subscription-Key';
export const ACTIVE_INGREDIENT = '100000072072';
/** The other codes of R5's ingredient-role: adjuvant, excipient, solvent and so on. */
export const INACTIVE_ROLES = [
  '100000072073',
  '100000072082',
  '100000136065',
  '100000136066',
  '100000136178',
  '100000136179',
  '100000136561',
  '200000003427',
];
/** The system of a catalogue id in a request. */
export const CATALOGUE_ID_SYSTEM = 'urn:ncpeh-sim:catalogue';

/** In the order in which a Task passes through them; `rejected` ends it early. */
export const PHPID_TASK_STATUSES = ['requested', 'accepted', 'in-progress', 'completed', 'rejected'] as const;
export type PhpidTaskStatus = (typeof PHPID_TASK_STATUSES)[number];

/** The guide's prose calls the first status `received`, which its value set lacks. */
export function taskStatusNamed(word: string | undefined): PhpidTaskStatus | undefined {
  return word === 'received' ? 'requested' : PHPID_TASK_STATUSES.find((status) => status === word);
}

export const INPUT_TYPES = {
  MedicinalProductDefinition: 'mpd-request-resource',
  Ingredient: 'ingredient-request-resource',
  Organization: 'organization-request-resource',
  RegulatedAuthorization: 'regauth-request-resource',
} as const;

export function codedAs(system: string, code: string): FhirJson {
  return { coding: [{ system, code }] };
}

export function umcConcept(codeSystem: string, code: string): FhirJson {
  return codedAs(`${UMC}/CodeSystem/${codeSystem}`, code);
}

/** A concept's code in one of the guide's code systems. */
export function umcCode(concept: FhirNode | undefined): string | undefined {
  const isUmc = (system = ''): boolean => [UMC, EARLIER_UMC].some((base) => system.startsWith(`${base}/`));
  return concept
    ?.all('coding')
    .find((coding) => isUmc(coding.value('system')))
    ?.value('code');
}

export const HUMAN_USE = codedAs('http://hl7.org/fhir/medicinal-product-domain', 'Human');
export const ACTIVE_ROLE_CONCEPT = codedAs('http://hl7.org/fhir/ingredient-role', ACTIVE_INGREDIENT);
