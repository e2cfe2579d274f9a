import { InputError } from '../../base/errors.ts';
import type { Client } from '../../client/client.ts';
import type { PatientView } from '../../national/patient-routes.ts';
import type { Topic } from '../step.ts';
import { TestData } from '../testdata/testdata.ts';
import type { Worker } from '../worker.ts';
import type { World } from '../world.ts';
import { createPatient } from './patients.ts';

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
  const id = listed?.id ?? wanted.toUpperCase();
  const known = (await world.client.patients(id)).find((patient) => patient.id === id);
  if (!known) {
    if (!listed) throw new InputError(`neither the simulator nor the test data has a patient "${wanted}"`);
    return createPatient(world, listed);
  }
  world.onEnd(await restorer(world.client, known));
  world.patient = { ...known, ...listed };
}

/** Notes a patient's account as it is, and returns what puts it back. A summary that comes back has a new id. */
async function restorer(client: Client, { id, state, documents, entitlement }: PatientView): Promise<() => unknown> {
  const summary = documents.find(({ kind }) => kind === 'summary');
  const content = summary && (await client.download(id, summary.uniqueId));
  return async () => {
    const now = await client.updatePatient(id, { state });
    const added = now.documents.filter(({ uniqueId }) => !documents.some((old) => old.uniqueId === uniqueId));
    for (const { uniqueId } of added) await client.removeDocument(id, uniqueId);
    if (content && !now.documents.some(({ uniqueId }) => uniqueId === summary.uniqueId))
      await client.upload(id, content);
    if (now.entitlement && now.entitlement.accessCode !== entitlement?.accessCode) await client.revoke(id);
  };
}

export const TEST_DATA: Topic = {
  title: 'Named patients and professionals',
  steps: [
    {
      en: 'a patient like {string}',
      de: 'ein(e) Patient(in) wie {string}',
      doc: 'Copies a patient of the test data, found by name or KVNR, under a new KVNR.',
      run: (world, wanted: string) => createPatient(world, { ...testData(world).patient(wanted), id: undefined }),
    },
    {
      en: 'the patient {string}',
      de: 'der/die Patient(in) {string}',
      doc: 'A patient of the test data or the simulator, under their own KVNR. The account is put back afterwards.',
      exclusive: true,
      run: useFixedPatient,
    },
    {
      en: 'a patient whom country A knows as {string}',
      de: 'ein(e) Patient(in), in Land A bekannt als {string}',
      doc: "Only names the id and sets nothing up: for a country A that is someone else's.",
      run(world, id: string) {
        world.patient = { id };
      },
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
