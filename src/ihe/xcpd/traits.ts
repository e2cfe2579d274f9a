import { el, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';

export const SEARCH_TRAITS = [
  'family',
  'given',
  'birthDate',
  'gender',
  'street',
  'postalCode',
  'city',
  'country',
] as const;
export type SearchTrait = (typeof SEARCH_TRAITS)[number];

/** What a search says of a patient besides their ids. `birthDate` is `yyyy-MM-dd`; `gender` is `F`, `M` or `UN`. */
export type Traits = Readonly<Partial<Record<SearchTrait, string>>>;

export type PostalTraits = Pick<Traits, 'street' | 'postalCode' | 'city' | 'country'>;

export function queryParameter(name: string, value: XmlNode, meaning: string): XmlNode {
  return el(name, value, el('semanticsText', meaning));
}

/** The parameter list of ITI-55 around its ids, in the order of PRPA_MT201306UV02. */
export function writeParameters(ids: XmlNode[], traits: Traits): XmlNode {
  const { family, given, birthDate, gender } = traits;
  const name = el('value', family && el('family', family), given && el('given', given));
  const address = addressParts(traits);
  return el(
    'parameterList',
    gender &&
      queryParameter(
        'livingSubjectAdministrativeGender',
        el('value', { code: gender, codeSystem: '2.16.840.1.113883.5.1' }),
        'LivingSubject.administrativeGender',
      ),
    birthDate &&
      queryParameter(
        'livingSubjectBirthTime',
        el('value', { value: birthDate.replaceAll('-', '') }),
        'LivingSubject.birthTime',
      ),
    ids,
    (family || given) && queryParameter('livingSubjectName', name, 'LivingSubject.name'),
    address.length > 0 && queryParameter('patientAddress', el('value', address), 'Patient.addr'),
  );
}

export function addressParts({ city, postalCode, street, country }: PostalTraits): XmlNode[] {
  const parts = Object.entries({ city, postalCode, streetAddressLine: street, country });
  return parts.flatMap(([name, value]) => (value ? el(name, value) : []));
}

export function readAddress(address: XmlElement | undefined): PostalTraits {
  const part = (name: string): string | undefined => address?.value(name) || undefined;
  return {
    street: part('streetAddressLine'),
    postalCode: part('postalCode'),
    city: part('city'),
    country: part('country'),
  };
}

export function readTraits(parameters: XmlElement | undefined): Traits {
  const words = (path: string): string | undefined =>
    parameters
      ?.findAll(path)
      .map(({ text }) => text)
      .join(' ')
      .trim() || undefined;
  return {
    family: words('livingSubjectName/value/family'),
    given: words('livingSubjectName/value/given'),
    birthDate: parameters?.value('livingSubjectBirthTime/value/@value')?.replace(/^(\d{4})(\d\d)(\d\d).*/, '$1-$2-$3'),
    gender: parameters?.value('livingSubjectAdministrativeGender/value/@code'),
    ...readAddress(parameters?.find('patientAddress/value')),
  };
}
