import type { XmlElement } from '../../../xml/element.ts';
import type { Address, Contact, Organisation, Party, Patient, PersonName, Telecom } from '../../model/parties.ts';
import { countryCode, joined, lookUp, present, telephoneUri } from '../common.ts';
import { all, type CdaDocument, type Element, first, inlineWords } from './document.ts';
import { concept, identifier, time } from './values.ts';

const GENDERS: Readonly<Record<string, Patient['gender']>> = { M: 'male', F: 'female', UN: 'other' };

/** The patient of a document's `recordTarget`. */
export function patient({ root }: CdaDocument): Patient {
  const role = first(root, 'recordTarget/patientRole');
  const person = first(role, 'patient');
  const gender = first(person, 'administrativeGenderCode');
  return {
    ...reachability(role),
    name: nameOf(person) ?? { given: [] },
    gender: gender && (lookUp(GENDERS, gender.value('@code')) ?? 'unknown'),
    birthDate: time(first(person, 'birthTime')),
    languages: present(all(person, 'languageCommunication/languageCode').map((code) => code.value('@code'))),
  };
}

function texts(parent: Element, name: string): string[] {
  return present(all(parent, name).map(inlineWords));
}

function hasCode(element: XmlElement, attribute: string, code: string): boolean {
  return element.value(`@${attribute}`)?.split(/\s+/).includes(code) ?? false;
}

/** The legal name, or else the first. */
export function nameOf(person: Element): PersonName | undefined {
  const names = all(person, 'name').filter(({ text }) => text);
  const name = names.find((each) => hasCode(each, 'use', 'L')) ?? names[0];
  if (!name) return undefined;
  const prefixes = (academic: boolean): string | undefined =>
    joined(
      all(name, 'prefix')
        .filter((each) => hasCode(each, 'qualifier', 'AC') === academic)
        .map(inlineWords),
      ' ',
    );
  // A birth name or nickname beside the present one is not a part of it.
  const current = (part: string): string[] => {
    const parts = all(name, part).filter(
      (each) => !hasCode(each, 'qualifier', 'BR') && !hasCode(each, 'qualifier', 'CL'),
    );
    return parts.length > 0 ? present(parts.map(inlineWords)) : texts(name, part);
  };
  const [given, family] = [current('given'), joined(current('family'), ' ')];
  if (given.length === 0 && !family) return { given, text: inlineWords(name) };
  return { title: prefixes(true), prefix: prefixes(false), given, family, suffix: joined(texts(name, 'suffix'), ' ') };
}

function address(element: XmlElement): Address | undefined {
  if (!element.text) return undefined;
  const street = joined(texts(element, 'streetName|houseNumber|houseNumberNumeric|buildingNumberSuffix'), ' ');
  const loose = joined(
    element.content.map((item) => typeof item === 'string' && item.trim()),
    ' ',
  );
  return {
    lines: present([loose, street, ...texts(element, 'streetAddressLine|additionalLocator|unitID|postBox')]),
    postalCode: texts(element, 'postalCode')[0],
    city: texts(element, 'city')[0],
    state: texts(element, 'state')[0],
    country: countryCode(texts(element, 'country')[0]),
  };
}

const TELECOM_USES: Readonly<Record<string, Telecom['use']>> = {
  H: 'home',
  HP: 'home',
  HV: 'home',
  WP: 'work',
  MC: 'mobile',
};

function telecom(element: XmlElement): Telecom | undefined {
  const value = element.value('@value');
  if (!value || /^\w+:$/.test(value)) return undefined;
  const use = lookUp(TELECOM_USES, element.value('@use')?.split(/\s+/)[0]);
  if (/^(mailto|https?):/i.test(value)) return { uri: value.replace(/\s/g, ''), use };
  if (value.includes('@')) return { uri: `mailto:${value}`, use };
  return { uri: telephoneUri(/^fax:/i.test(value) ? 'fax' : 'tel', value), use };
}

function reachability(element: Element): Pick<Party, 'ids' | 'addresses' | 'telecoms'> {
  return {
    ids: present(all(element, 'id').map(identifier)),
    addresses: present(all(element, 'addr').map(address)),
    telecoms: present(all(element, 'telecom').map(telecom)),
  };
}

export function organisation(element: Element): Organisation | undefined {
  const found = { ...reachability(element), name: texts(element, 'name')[0] };
  return found.name || found.ids.length > 0 || found.addresses.length > 0 ? found : undefined;
}

/** Whoever takes part, from an `author`, `legalAuthenticator`, `performer`, `participant` or `informant`. */
export function party(document: CdaDocument, participation: Element): Party | undefined {
  const role = first(participation, 'assignedAuthor|assignedEntity|associatedEntity|relatedEntity');
  if (!role) return undefined;
  const profession = concept(document, first(participation, 'functionCode'));
  const own = concept(document, first(role, 'code'));
  return { ...roleHolder(role), role: profession?.codings[0]?.code === 'PCP' ? own : (profession ?? own) };
}

function roleHolder(role: XmlElement): Party {
  return {
    ...reachability(role),
    name: nameOf(first(role, 'assignedPerson|associatedPerson|relatedPerson|guardianPerson')),
    organisation: organisation(first(role, 'representedOrganization|scopingOrganization|guardianOrganization')),
    device: joined(texts(role, 'assignedAuthoringDevice/manufacturerModelName|softwareName'), ' '),
  };
}

const CONTACT_KINDS: Readonly<Record<string, Contact['kind']>> = {
  ECON: 'emergency',
  GUARD: 'guardian',
  PROV: 'preferred-professional',
};

/** Guardians, the header's individual participants, and the primary care provider of a C-CDA's service event. */
export function contacts(document: CdaDocument): Contact[] {
  const { root } = document;
  const isPrimaryCare = (each: XmlElement): boolean =>
    /^(PCP|PP)$/.test(first(each, 'functionCode')?.value('@code') ?? '');
  const guardians = all(root, 'recordTarget/patientRole/patient/guardian').map(
    (role): Contact => ({ ...roleHolder(role), role: concept(document, first(role, 'code')), kind: 'guardian' }),
  );
  const others = [
    ...all(root, 'participant').filter((each) => /^(IND|NOT)$/.test(each.value('@typeCode') ?? '')),
    ...all(root, 'documentationOf/serviceEvent/performer').filter(isPrimaryCare),
  ].flatMap((each): Contact[] => {
    const who = party(document, each);
    const stated = lookUp(CONTACT_KINDS, first(each, 'associatedEntity')?.value('@classCode'));
    return who ? [{ ...who, kind: isPrimaryCare(each) ? 'preferred-professional' : (stated ?? 'next-of-kin') }] : [];
  });
  return [...guardians, ...others].filter((each) => each.name || each.organisation || each.telecoms.length > 0);
}
