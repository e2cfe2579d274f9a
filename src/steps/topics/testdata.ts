import { countryName } from '../../base/countries.ts';
import { InputError } from '../../base/errors.ts';
import type { PatientView } from '../../national/patient-routes.ts';
import { isGerman } from '../country-a.ts';
import { rememberStored } from '../issued.ts';
import { restorer } from '../restorer.ts';
import type { Topic } from '../step.ts';
import { TestData, type TestDataPatient } from '../testdata/testdata.ts';
import type { Worker } from '../worker.ts';
import type { World } from '../world.ts';
import { createPatient, meet, requireHosted, turnTo } from './patients.ts';

function read({ parameters: { testdata } }: Worker): TestData | undefined {
  return testdata === undefined ? undefined : new TestData(testdata);
}

function findTestData(world: World): TestData | undefined {
  return world.worker.once(read);
}

export function testData(world: World): TestData {
  const data = findTestData(world);
  if (!data) throw new InputError('this step needs test data; write features/testdata.yaml, or give --testdata');
  return data;
}

async function useFixedPatient(world: World, wanted: string): Promise<void> {
  const listed = findTestData(world)?.findPatient(wanted);
  const id = listed?.id ?? (isGerman(world.countryA) ? wanted.toUpperCase() : wanted);
  const known = (await world.client.patients(id)).find((patient) => patient.id === id);
  if (!known) {
    if (!listed) throw new InputError(`neither the simulator nor the test data has a patient "${wanted}"`);
    return createPatient(world, listed);
  }
  await borrow(world, known, listed);
}

async function useDemoPatient(world: World, country: string): Promise<void> {
  await turnTo(world, country);
  requireHosted(world);
  const demo = (await world.client.patients()).find((patient) => patient.demo);
  if (!demo) throw new InputError(`${countryName(country)} has no demo patient; mark one in a profile with demo: true`);
  await borrow(world, demo);
}

/** The patient's open prescriptions become the scenario's, if they are held as documents. */
async function borrow(world: World, known: PatientView, listed?: TestDataPatient): Promise<void> {
  const { client } = world;
  world.onEnd(await restorer(client, known));
  const hasVerbatimSummary = known.documents.some(({ kind, verbatim }) => kind === 'summary' && verbatim);
  meet(world, { ...known, ...listed, hasVerbatimSummary });
  if (isGerman(world.countryA)) return;
  const open = (await client.prescriptions.stored(known.id)).filter(({ offeredAbroad }) => offeredAbroad);
  for (const one of open.reverse()) rememberStored(world, one);
}

function knowOnly(world: World, id: string): void {
  meet(world, { id });
}

export const TEST_DATA: Topic = {
  title: 'Named patients and professionals',
  steps: [
    {
      en: 'a patient like {string}',
      de: 'ein(e) Patient(in) wie {string}',
      doc: 'Copies a patient of the test data, found by name or KVNR, under a new id.',
      run: (world, wanted: string) => createPatient(world, { ...testData(world).patient(wanted), id: undefined }),
    },
    {
      en: 'the patient {string}',
      de: 'der/die Patient(in) {string}',
      doc: 'A patient of the test data or the simulator, under their own id. The account is put back afterwards.',
      exclusive: true,
      run: useFixedPatient,
    },
    {
      en: 'the demo patient of {country}',
      de: 'der/die Demopatient(in) von/aus {country}',
      doc: "The same for a country's first demo patient; the country becomes country A. Outside Germany, the patient's open prescriptions count as the scenario's; one that is dispensed or deleted stays so.",
      exclusive: true,
      run: useDemoPatient,
    },
    {
      en: 'a patient whom country A knows as {string}',
      de: 'ein(e) Patient(in), in Land A bekannt als {string}',
      doc: "Only names the id and sets nothing up: for a country A that is someone else's.",
      run: knowOnly,
    },
    {
      en: 'a patient whom {country} knows as {string}',
      de: 'ein(e) Patient(in), in {country} bekannt als {string}',
      doc: "The same in this country. The id goes into the mask's first field; give others with `enters ... as the ...`.",
      run: (world, country: string, id: string) => turnTo(world, country).then(() => knowOnly(world, id)),
    },
    {
      en: 'the professional {string}',
      de: 'die Fachkraft {string}',
      doc: 'An EU practitioner of the test data, with their country and assertion profiles.',
      run(world, wanted: string) {
        const { country, ida, trc } = testData(world).professional(wanted);
        world.country = country;
        world.choices = { ...world.choices, ida: { profile: ida }, trc: { profile: trc } };
      },
    },
  ],
};
