import type { DataTable } from '@cucumber/cucumber';
import type { z } from 'zod';
import type { newPatient } from '../../national/patient-routes.ts';
import { ACCOUNT_STATES } from '../../profiles/patient.ts';
import { COMMON_PARAMETERS } from '../parameters.ts';
import { choice, type Topic } from '../step.ts';
import { listHeadings, pairsOf } from '../tables.ts';
import type { World } from '../world.ts';

type NewPatient = z.input<typeof newPatient>;
type AccountState = (typeof ACCOUNT_STATES)[number];

const USUAL = {
  name: { prefix: 'Gräfin', given: ['Thea', 'Renée'], family: 'Prüfstein' },
  birthDate: '1961-07-24',
  gender: 'female',
} satisfies NewPatient;

const DETAILS = {
  title: ['title', 'Titel'],
  prefix: ['prefix', 'Namenszusatz'],
  given: ['given name', 'Vorname'],
  family: ['family name', 'Nachname'],
  birthDate: ['birth date', 'Geburtsdatum'],
  gender: ['gender', 'Geschlecht'],
  recordSystem: ['record system', 'Aktensystem'],
};

const GENDERS: Readonly<Record<string, string>> = { weiblich: 'female', männlich: 'male', divers: 'other' };

/** Creates a patient with a KVNR of their own, who is removed when the scenario ends. */
export async function createPatient(world: World, details: Partial<NewPatient> = {}): Promise<void> {
  const patient = await world.client.createPatient({ ...USUAL, ...details });
  world.onEnd(() => world.client.removePatient(patient.id));
  world.patient = patient;
  world.accessCodes.clear();
}

function fromTable(table: DataTable): Partial<NewPatient> {
  const { title, prefix, given, family = USUAL.name.family, gender = USUAL.gender, ...rest } = pairsOf(table, DETAILS);
  const name = { title, prefix, given: given?.split(/\s+/) ?? USUAL.name.given, family };
  return { ...rest, name, gender: GENDERS[gender.toLowerCase()] ?? gender };
}

export const PATIENTS: Topic = {
  title: 'Patients',
  parameters: [
    ...COMMON_PARAMETERS,
    choice('state', Object.fromEntries(ACCOUNT_STATES.map((state) => [state, state]))),
  ],
  steps: [
    {
      en: 'a patient',
      de: 'ein(e) Patient(in)',
      doc: 'Creates a fictional patient with a new KVNR and an empty, active account, for this scenario only.',
      run: (world) => createPatient(world),
    },
    {
      en: 'a patient named {string} {string}',
      de: 'ein(e) Patient(in) namens {string} {string}',
      doc: 'The same, with these given names and this family name.',
      run: (world, given: string, family: string) =>
        createPatient(world, { name: { given: given.split(/\s+/), family } }),
    },
    {
      en: 'a patient with these details:',
      de: 'ein(e) Patient(in) mit diesen Angaben:',
      doc: `The same, from a table of names and values: ${listHeadings(DETAILS)}.`,
      run: (world, table: DataTable) => createPatient(world, fromTable(table)),
    },
    {
      en: "the patient's account is {state}",
      de: 'das Aktenkonto ist im Zustand {state}',
      doc: 'Sets the state of the ePA account.',
      run: (world, state: AccountState) => world.client.updatePatient(world.patient.id, { state }),
    },
  ],
};
