import { fullName, namePrefix, type Organisation, type Party, type Patient } from '../../model/parties.ts';
import { addressText, conceptText, identifierText, joined, telecomText } from './words.ts';

/** A label and its value. Facts without a value are left out. */
export type Fact = readonly [label: string, value: string | undefined];

export const CONTACT_KINDS = {
  emergency: 'Emergency contact',
  'next-of-kin': 'Next of kin',
  guardian: 'Guardian',
  'preferred-professional': 'Health professional',
};

export function patientFacts(patient: Patient): Fact[] {
  const { name } = patient;
  return [
    ['Title', namePrefix(name)],
    ['Given names', name.given.join(' ')],
    [name.family ? 'Family name' : 'Name', joined(' ', name.family ?? name.text, name.suffix)],
    ['Date of birth', patient.birthDate?.slice(0, 10) ?? 'unknown'],
    ['Gender', patient.gender],
    ['Patient id', patient.ids.map(identifierText).join('\n')],
    ['Address', patient.addresses.map(addressText).join('\n')],
    ['Contact', patient.telecoms.map(telecomText).join(', ')],
    ['Languages', patient.languages.join(', ')],
  ];
}

export function whoIs({ name, device, role, organisation }: Party): string[] {
  return [name ? fullName(name) : device, role && conceptText(role), organisation?.name].flatMap((line) => line || []);
}

export function howToReach(...places: (Party | Organisation | undefined)[]): string[] {
  const lines = places.flatMap((place) =>
    place ? [...place.addresses.map(addressText), ...place.telecoms.map(telecomText)] : [],
  );
  return [...new Set(lines)];
}
