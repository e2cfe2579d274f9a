import type { FhirNode } from '../../../fhir/node.ts';
import { KVNR_ROOT } from '../../model/kvnr.ts';
import type { Address, Contact, Organisation, Party, Patient, PersonName, Telecom } from '../../model/parties.ts';
import { countryCode, joined, oneOf, present, telephoneUri } from '../common.ts';
import type { DocumentBundle } from './document-bundle.ts';
import { concept, identifier, time } from './values.ts';

export const GENDERS = ['male', 'female', 'other', 'unknown'] as const;

export function patient(resource: FhirNode): Patient {
  const { ids, addresses, telecoms } = reachability(resource);
  return {
    ids: ids.sort((a, b) => Number(b.root === KVNR_ROOT) - Number(a.root === KVNR_ROOT)),
    name: nameOf(resource) ?? { given: [] },
    gender: oneOf(GENDERS, resource.value('gender')),
    birthDate: time(resource.get('birthDate')),
    addresses,
    telecoms,
    languages: present(resource.all('communication.language').map((language) => language.value('coding.code'))),
  };
}

/** The official name, or else the first that is not a former one. */
export function nameOf(person: FhirNode): PersonName | undefined {
  const names = person.all('name');
  const name =
    names.find((each) => each.value('use') === 'official') ??
    names.find((each) => !oneOf(['old', 'maiden'], each.value('use'))) ??
    names[0];
  return name && personName(name);
}

function personName(name: FhirNode): PersonName | undefined {
  const prefixes = (academic: boolean): (string | undefined)[] =>
    name
      .all('prefix')
      .filter((prefix) => (prefix.extensionValue('iso21090-EN-qualifier') === 'AC') === academic)
      .map(({ primitive }) => primitive);
  const { family, addition } = surname(name.get('family'));
  const given = name.values('given');
  const text = family || given.length > 0 ? undefined : name.value('text');
  if (!family && given.length === 0 && !text) return undefined;
  const prefix = joined([...new Set([...prefixes(false), addition])], ' ');
  return {
    title: joined(prefixes(true), ' '),
    prefix,
    given,
    family,
    suffix: joined(name.values('suffix'), ' '),
    text,
  };
}

/** The value wins: test tools overwrite it and leave the extensions, which count only if they spell the same. */
function surname(node: FhirNode | undefined): { family?: string; addition?: string } {
  const addition = node?.extensionValue('humanname-namenszusatz');
  const own = joined([node?.extensionValue('humanname-own-prefix'), node?.extensionValue('humanname-own-name')], ' ');
  const whole = node?.primitive;
  return own && (!whole || whole === joined([addition, own], ' ')) ? { family: own, addition } : { family: whole };
}

export function address(node: FhirNode): Address | undefined {
  const lineOf = (line: FhirNode): string | undefined =>
    line.primitive ??
    joined(
      ['streetName', 'houseNumber', 'additionalLocator', 'postBox'].map((part) =>
        line.extensionValue(`iso21090-ADXP-${part}`),
      ),
      ' ',
    );
  const lines = present(node.all('line').map(lineOf));
  const [postalCode, city, state] = [node.value('postalCode'), node.value('city'), node.value('state')];
  if (lines.length === 0 && !city) lines.push(...node.values('text'));
  const country = countryCode(node.value('country'));
  return lines.length > 0 || postalCode || city || state || country
    ? { lines, postalCode, city, state, country }
    : undefined;
}

function telecom(node: FhirNode): Telecom | undefined {
  const [system, value] = [node.value('system'), node.value('value')];
  if (!value || node.value('use') === 'old') return undefined;
  const use = oneOf(['home', 'work', 'mobile'], node.value('use'));
  if (/^(mailto|https?):/i.test(value)) return { uri: value, use };
  if (system === 'email' || value.includes('@')) return { uri: `mailto:${value}`, use };
  if (system === 'url') return { uri: `https://${value}`, use };
  return { uri: telephoneUri(system === 'fax' ? 'fax' : 'tel', value), use };
}

function reachability(node: FhirNode): Pick<Party, 'ids' | 'addresses' | 'telecoms'> {
  return {
    ids: present(node.all('identifier').map(identifier)),
    addresses: present(
      node
        .all('address')
        .filter((each) => each.value('use') !== 'old')
        .map(address),
    ),
    telecoms: present(node.all('telecom').map(telecom)),
  };
}

export function organisation(bundle: DocumentBundle, reference: FhirNode | undefined): Organisation | undefined {
  const resource = bundle.resolve(reference);
  if (resource) return { ...reachability(resource), name: resource.value('name') ?? reference?.value('display') };
  return reference?.value('display') ? { ...reachability(reference), name: reference.value('display') } : undefined;
}

/** Whoever a reference names: a practitioner or their role, an organisation, a relative, the patient or a device. */
export function party(bundle: DocumentBundle, reference: FhirNode | undefined): Party | undefined {
  const resource = bundle.resolve(reference);
  const text = reference?.value('display');
  if (!resource) return reference && text ? { ...reachability(reference), name: { given: [], text } } : undefined;
  const own = reachability(resource);
  switch (resource.resourceType) {
    case 'Organization':
      return { ...own, organisation: organisation(bundle, reference) };
    case 'Device':
      return {
        ...own,
        device: resource.value('deviceName.name') ?? resource.value('type.text') ?? text ?? 'Unnamed device',
        organisation: organisation(bundle, resource.get('owner')),
      };
    case 'PractitionerRole':
      return practitionerRole(bundle, resource);
    default:
      return {
        ...own,
        name: nameOf(resource),
        role: concept(resource.get('relationship') ?? resource.get('qualification.code')),
      };
  }
}

function practitionerRole(bundle: DocumentBundle, role: FhirNode): Party {
  const practitioner = bundle.resolve(role.get('practitioner'));
  const text = role.value('practitioner.display');
  const parts = present([practitioner, role]).map(reachability);
  return {
    ids: parts.flatMap(({ ids }) => ids),
    addresses: parts.flatMap(({ addresses }) => addresses),
    telecoms: parts.flatMap(({ telecoms }) => telecoms),
    name: (practitioner && nameOf(practitioner)) ?? (text ? { given: [], text } : undefined),
    role:
      concept(role.get('code')) ?? concept(role.get('specialty')) ?? concept(practitioner?.get('qualification.code')),
    organisation: organisation(bundle, role.get('organization')),
  };
}

export function preferredProfessional(bundle: DocumentBundle, reference: FhirNode): Contact | undefined {
  const professional = party(bundle, reference);
  return professional && { ...professional, kind: 'preferred-professional' };
}

export function contacts(bundle: DocumentBundle, person: FhirNode): Contact[] {
  const relatives = person.all('contact').map((contact): Contact => {
    const codes = contact.values('relationship.coding.code');
    const has = (...wanted: string[]): boolean => wanted.some((code) => codes.includes(code));
    const relationships = present(contact.all('relationship').map(concept));
    return {
      ...reachability(contact),
      kind: has('GUARD') ? 'guardian' : has('C', 'ECON', 'EP') ? 'emergency' : 'next-of-kin',
      name: nameOf(contact),
      // "Daughter" says more than "emergency contact", which the kind already holds.
      role:
        relationships.find(({ codings }) => !oneOf(['C', 'N', 'ECON', 'NOK'], codings[0]?.code)) ?? relationships[0],
      organisation: organisation(bundle, contact.get('organization')),
    };
  });
  return [
    ...relatives,
    ...present(person.all('generalPractitioner').map((each) => preferredProfessional(bundle, each))),
  ];
}
