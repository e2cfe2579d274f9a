import type { DataTable } from '@cucumber/cucumber';
import type { z } from 'zod';
import { countryName } from '../../base/countries.ts';
import { InputError } from '../../base/errors.ts';
import type { newPatient } from '../../national/patient-routes.ts';
import { ACCOUNT_STATES } from '../../profiles/patient.ts';
import { askedCountry, isGerman, requireGerman } from '../country-a.ts';
import { MaskForm } from '../mask-form.ts';
import { COMMON_PARAMETERS, countryNamed } from '../parameters.ts';
import { choice, type Topic } from '../step.ts';
import { listHeadings, pairsOf } from '../tables.ts';
import type { ScenarioPatient, World } from '../world.ts';

type NewPatient = z.input<typeof newPatient>;
type AccountState = (typeof ACCOUNT_STATES)[number];

const USUAL = { birthDate: '1961-07-24', gender: 'female' } as const;
const USUAL_GIVEN = ['Thea', 'Renée'];

function usualName({ countryA }: World): NewPatient['name'] {
  if (!isGerman(countryA)) return { given: USUAL_GIVEN, family: 'Testwell' };
  return { prefix: 'Gräfin', given: USUAL_GIVEN, family: 'Prüfstein' };
}

const DETAILS = {
  country: ['country', 'Land'],
  title: ['title', 'Titel'],
  prefix: ['prefix', 'Namenszusatz'],
  given: ['given name', 'Vorname'],
  family: ['family name', 'Nachname'],
  birthDate: ['birth date', 'Geburtsdatum'],
  gender: ['gender', 'Geschlecht'],
  recordSystem: ['record system', 'Aktensystem'],
};

const GENDERS: Readonly<Record<string, string>> = { weiblich: 'female', männlich: 'male', divers: 'other' };

/** Makes this the scenario's patient, about whom nothing has been entered yet. */
export function meet(world: World, patient: ScenarioPatient): void {
  world.patient = patient;
  world.state(MaskForm).clear();
}

/** Later steps are about this country A; without one, about that of the run. */
export async function turnTo(world: World, country?: string): Promise<void> {
  const earlier = world.countryA.code;
  world.countryA = await askedCountry(world.worker, country);
  if (world.countryA.code === earlier) return;
  // An id or an access code for one country means nothing to another.
  world.accessCodes.clear();
  world.choices = { ...world.choices, patient: undefined };
}

export function requireHosted({ countryA: { code, hosted, home } }: World): void {
  if (hosted || home) return;
  const instead = `a patient whom ${code} knows as "..."`;
  throw new InputError(`an outside gateway answers for ${countryName(code)}, so name a patient of its own: ${instead}`);
}

/** Creates a patient with ids of their own, who is removed when the scenario ends. */
export async function createPatient(world: World, details: Partial<NewPatient> = {}): Promise<void> {
  requireHosted(world);
  const { client } = world;
  const patient = await client.createPatient({ ...USUAL, name: usualName(world), ...details });
  world.onEnd(() => client.removePatient(patient.id));
  meet(world, patient);
  world.accessCodes.clear();
}

async function createFromTable(world: World, table: DataTable): Promise<void> {
  const { country, title, prefix, given, family, gender = USUAL.gender, ...rest } = pairsOf(table, DETAILS);
  if (country) await turnTo(world, countryNamed(country));
  if (rest.recordSystem) requireGerman(world.countryA, 'a record system');
  const name = { title, prefix, given: given?.split(/\s+/) ?? USUAL_GIVEN, family: family ?? usualName(world).family };
  await createPatient(world, { ...rest, name, gender: GENDERS[gender.toLowerCase()] ?? gender });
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
      doc: 'Creates a fictional patient with new ids and an empty record, for this scenario only. Country A is that of `--country-a`, until a step names another.',
      run: (world) => createPatient(world),
    },
    {
      en: 'a patient in {country}',
      de: 'ein(e) Patient(in) in {country}',
      doc: 'The same in this country, which becomes country A.',
      run: (world, country: string) => turnTo(world, country).then(() => createPatient(world)),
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
      run: createFromTable,
    },
    {
      en: "the patient's account is {state}",
      de: 'das Aktenkonto ist im Zustand {state}',
      doc: 'Sets the state of the ePA account, or of the record in another country.',
      run: (world, state: AccountState) => world.client.updatePatient(world.patient.id, { state }),
    },
  ],
};
