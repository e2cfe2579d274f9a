import { isoToHl7 } from '../base/hl7-time.ts';
import { namePrefix, type Patient } from '../documents/model/parties.ts';
import type { InstanceId } from '../ihe/patient-id.ts';
import type { DiscoveredPatient } from '../ihe/xcpd/patient.ts';
import type { Traits } from '../ihe/xcpd/traits.ts';
import type { Country } from '../profiles/country.ts';
import type { RegisteredPatient } from './patients.ts';

export const HL7_GENDER_OF = { male: 'M', female: 'F', other: 'UN', unknown: undefined } as const;

type Demographics = Pick<Patient, 'name' | 'gender' | 'birthDate'>;
export type FullId = Required<InstanceId>;

/** The patient's id with this root. One that is only returned may repeat the searched extension, as Malta's does. */
export function idWithRoot({ id, ids }: RegisteredPatient, root: string, country: Country): string | undefined {
  if (root === country.patientId.root) return id;
  return ids?.[root] ?? (root === country.returnedRoot ? id : undefined);
}

/** The id that ITI-55 returns, and that all later requests have to use. */
export function returnedId(patient: RegisteredPatient, country: Country): FullId {
  const root = country.returnedRoot ?? country.patientId.root;
  return { root, extension: idWithRoot(patient, root, country) ?? patient.id };
}

/** The patient as the country's documents name them. */
export function recordTarget(patient: RegisteredPatient, country: Country): Patient {
  const { name, gender, birthDate, address } = patient;
  const [first, own] = [returnedId(patient, country), { root: country.patientId.root, extension: patient.id }];
  const { street, ...place } = address ?? {};
  const addresses = address ? [{ lines: street ? [street] : [], ...place, country: country.code }] : [];
  const ids = first.root === own.root ? [own] : [first, own];
  return { ids, name, gender, birthDate, addresses, telecoms: [], languages: [] };
}

export function discovered({ name, gender = 'unknown', birthDate }: Demographics, id: InstanceId): DiscoveredPatient {
  return {
    id,
    prefix: namePrefix(name),
    given: name.given.join(' '),
    family: name.family ?? name.text,
    gender: HL7_GENDER_OF[gender],
    birthTime: birthDate && isoToHl7(birthDate)?.slice(0, 8),
  };
}

export function traitsOf(
  { name, birthDate, gender = 'unknown', address }: RegisteredPatient,
  country: Country,
): Traits {
  return {
    family: name.family,
    given: name.given.join(' '),
    birthDate,
    gender: HL7_GENDER_OF[gender],
    ...address,
    country: country.code,
  };
}
