import type { Concept, Identifier, Time } from './values.ts';

export interface PersonName {
  /** Academic titles, such as "Prof. Dr.". */
  title?: string;
  /** Other words before the name, such as "Gräfin". */
  prefix?: string;
  given: string[];
  family?: string;
  suffix?: string;
  /** The whole name, only where the source has no parts. */
  text?: string;
}

export interface Address {
  lines: string[];
  postalCode?: string;
  city?: string;
  state?: string;
  /** ISO 3166 alpha-2 where the source's value is recognised, else as written. */
  country?: string;
}

export interface Telecom {
  /** `tel:`, `fax:`, `mailto:` or `https:` */
  uri: string;
  use?: 'home' | 'work' | 'mobile';
}

export interface Organisation {
  ids: Identifier[];
  name?: string;
  addresses: Address[];
  telecoms: Telecom[];
}

/** A professional, a relative, an organisation alone, or a device as an author. */
export interface Party {
  ids: Identifier[];
  name?: PersonName;
  /** Profession or speciality; for a contact, the relationship to the patient. */
  role?: Concept;
  addresses: Address[];
  telecoms: Telecom[];
  organisation?: Organisation;
  device?: string;
}

export interface Contact extends Party {
  kind: 'emergency' | 'next-of-kin' | 'guardian' | 'preferred-professional';
}

export interface Patient {
  /** The main identifier first. */
  ids: Identifier[];
  name: PersonName;
  gender?: 'male' | 'female' | 'other' | 'unknown';
  birthDate?: Time;
  addresses: Address[];
  telecoms: Telecom[];
  languages: string[];
}

/** Everything that stands before the given names. */
export function namePrefix(name: PersonName): string | undefined {
  return [name.title, name.prefix].filter(Boolean).join(' ') || undefined;
}

export function fullName(name: PersonName): string {
  return [namePrefix(name), ...name.given, name.family, name.suffix].filter(Boolean).join(' ') || (name.text ?? '');
}
