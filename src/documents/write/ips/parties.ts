import { SYSTEM } from '../../model/code-systems.ts';
import {
  type Address,
  type Contact,
  fullName,
  type Organisation,
  type Party,
  type Patient,
  type PersonName,
  type Telecom,
} from '../../model/parties.ts';
import type { Resources } from './resources.ts';
import { ABSENT, concept, fixedConcept, identifier, type Json, languageTag } from './values.ts';

function humanName(name: PersonName | undefined): Json | undefined {
  if (!name) return undefined;
  const { family, given, title, prefix, suffix } = name;
  const academic = {
    extension: [{ url: 'http://hl7.org/fhir/StructureDefinition/iso21090-EN-qualifier', valueCode: 'AC' }],
  };
  // JSON pairs `prefix` and `_prefix` by position, and has null for a prefix without extensions.
  const _prefix = title ? [academic, prefix && null] : undefined;
  return { text: fullName(name), family, given, prefix: [title, prefix], _prefix, suffix: [suffix] };
}

function address({ lines, city, state, postalCode, country }: Address): Json {
  return { line: lines, city, state, postalCode, country };
}

const TELECOM_SYSTEMS: Readonly<Record<string, string>> = { 'tel:': 'phone', 'fax:': 'fax', 'mailto:': 'email' };

function telecom({ uri, use }: Telecom, isPrivate: boolean): Json {
  const scheme = Object.keys(TELECOM_SYSTEMS).find((each) => uri.startsWith(each)) ?? '';
  return {
    system: TELECOM_SYSTEMS[scheme] ?? 'url',
    value: uri.slice(scheme.length),
    use: use === 'home' && !isPrivate ? undefined : use,
  };
}

/** FHIR gives no organisation a home telephone. */
function reachability(
  { ids, telecoms, addresses }: Pick<Party, 'ids' | 'telecoms' | 'addresses'>,
  isPrivate = true,
): Json {
  return {
    identifier: ids.map(identifier),
    telecom: telecoms.map((each) => telecom(each, isPrivate)),
    address: addresses.map(address),
  };
}

export function organisation(source: Organisation | undefined, resources: Resources): Json | undefined {
  return (
    source &&
    resources.add('Organization', { name: source.name ?? 'Unnamed organisation', ...reachability(source, false) })
  );
}

export function party(source: Party, resources: Resources): Json {
  const organization = organisation(source.organisation, resources);
  if (source.device) {
    return resources.add('Device', { deviceName: [{ name: source.device, type: 'model-name' }], owner: organization });
  }
  if (!source.name && organization) return organization;
  const practitioner = resources.add('Practitioner', {
    name: [humanName(source.name) ?? ABSENT],
    ...reachability(source),
  });
  if (!organization && !source.role) return practitioner;
  return resources.add('PractitionerRole', { practitioner, organization, code: [concept(source.role)] });
}

const CONTACT_KINDS: Readonly<Record<string, Json | undefined>> = {
  emergency: fixedConcept('http://terminology.hl7.org/CodeSystem/v2-0131', 'C'),
  'next-of-kin': fixedConcept('http://terminology.hl7.org/CodeSystem/v2-0131', 'N'),
  guardian: fixedConcept(SYSTEM.roleCode, 'GUARD'),
};

export function addPatient(patient: Patient, contacts: Contact[], resources: Resources): void {
  const isProfessional = ({ kind }: Contact): boolean => kind === 'preferred-professional';
  const contact = (each: Contact): Json => ({
    relationship: [CONTACT_KINDS[each.kind], concept(each.role)],
    name: humanName(each.name),
    telecom: each.telecoms.map((one) => telecom(one, true)),
    address: each.addresses.map(address)[0],
    organization: organisation(each.organisation, resources),
  });
  const isReachable = (each: Contact): boolean =>
    Boolean(each.name || each.organisation || each.telecoms[0] || each.addresses[0]);
  const elements = {
    name: [fullName(patient.name) ? humanName(patient.name) : ABSENT],
    ...reachability(patient),
    gender: patient.gender,
    ...(patient.birthDate ? { birthDate: patient.birthDate.slice(0, 10) } : { _birthDate: ABSENT }),
    contact: contacts.filter((each) => !isProfessional(each) && isReachable(each)).map(contact),
    communication: patient.languages.map((code) => ({
      language: fixedConcept('urn:ietf:bcp:47', languageTag(code)) ?? { text: code },
    })),
    generalPractitioner: contacts.filter(isProfessional).map((each) => party(each, resources)),
  };
  resources.add('Patient', elements, resources.subject.reference);
}
