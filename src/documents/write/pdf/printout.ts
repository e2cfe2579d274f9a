import { fullName, namePrefix, type Organisation, type Party, type Patient } from '../../model/parties.ts';
import type { Remark } from '../../model/remark.ts';
import type { Block } from '../narrative/table.ts';
import { addressText, conceptText, identifierText, joined, telecomText } from '../narrative/words.ts';

/** A label and its value. Facts without a value are left out. */
export type Fact = readonly [label: string, value: string | undefined];

/** What a PDF shows, whatever kind of document it is. */
export interface Printout {
  title: string;
  subtitle: string;
  /** Whom it is about, for the foot of each page. */
  subject: string;
  language: string;
  created: Date;
  facts: Fact[];
  sections: { title: string; blocks: readonly Block[] }[];
}

/** Lays the printout out as PDF/A-1b, leaving the event loop to others every few milliseconds. */
export async function print(printout: Printout): Promise<{ pdf: Buffer; remarks: Remark[] }> {
  const { layOut } = await import('./layout.ts');
  return layOut(printout);
}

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
