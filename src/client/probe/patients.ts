import { InputError, messageOf } from '../../base/errors.ts';
import { withQuery } from '../../http/control-port.ts';
import { takesAccessCode } from '../../ihe/smp/search-mask.ts';
import type { Client } from '../client.ts';
import { completed, testPatientOf } from './hosted-patient.ts';
import type { Probe, Subject } from './probe.ts';
import type { TestPatient } from './search.ts';

const GERMAN = {
  person: { name: { given: ['Paula'], family: 'Probe-TEST-ONLY' }, birthDate: '1970-04-01', gender: 'female' },
  summary: { diagnoses: [{ text: 'Essentielle Hypertonie', code: 'I10.90', date: '2019' }] },
  prescription: { pzn: '99900016', dosage: '1 Tablette morgens' },
};
/** With an address, since a mask may ask for one. */
const ELSEWHERE = {
  person: {
    name: { given: ['Alex'], family: 'Sample-TEST-ONLY' },
    birthDate: '1970-04-01',
    gender: 'female',
    address: { street: '1 Sample Street', postalCode: '9999', city: 'Sampleton' },
  },
  summary: { problems: [{ text: 'Essential hypertension', code: 'I10', date: '2019' }] },
  dosage: '1 a day',
};
/** For a country of which the catalogue has nothing: one that is named in English. */
const FALLBACK_PRODUCT = 'IE-0101';

export type TestPatients = readonly [TestPatient, ...TestPatient[]];

/** Works with the user's patient, or else with so many new ones, which are removed afterwards. */
export async function withPatients<T>(
  { control, probe, patient }: Subject,
  { count, prescriptions }: { count: number; prescriptions: boolean },
  work: (patients: TestPatients) => Promise<T>,
): Promise<T> {
  if (!control) {
    if (patient) return work([patient]);
    throw new InputError('give --patient, the id of a test patient of that country A');
  }
  const own = new OwnPatients(control.forCountry(probe.countryA), probe, prescriptions);
  try {
    const patients: [TestPatient, ...TestPatient[]] = [await (patient ? own.admit(patient) : own.create())];
    while (!patient && patients.length < count) patients.push(await own.create());
    return await work(patients);
  } finally {
    // The results matter more, above all when the simulator has gone down under them.
    await own.remove().catch((error) => console.error(`The test patients are not removed: ${messageOf(error)}`));
  }
}

/** Prepares patients through the control port of our own country A, and takes them away again. */
class OwnPatients {
  readonly #created: string[] = [];

  constructor(
    private readonly client: Client,
    private readonly probe: Probe,
    private readonly prescriptions: boolean,
  ) {}

  async create(): Promise<TestPatient> {
    const { client, probe, prescriptions } = this;
    // Access codes are the mark of Germany's connector, which reads an ePKA and prescribes by PZN.
    const isGerman = takesAccessCode(probe.mask);
    const view = await client.createPatient((isGerman ? GERMAN : ELSEWHERE).person);
    const { id } = view;
    this.#created.push(id);
    if (isGerman) {
      await client.generateEpka(id, GERMAN.summary);
      if (prescriptions) await client.prescriptions.issue(id, GERMAN.prescription);
    } else {
      await client.generateSummary(id, ELSEWHERE.summary);
      if (prescriptions) {
        await client.prescriptions.prescribe(id, { product: await this.#product(), dosage: ELSEWHERE.dosage });
      }
    }
    return this.admit(testPatientOf(probe.mask, view));
  }

  /** Fills in the mask, and grants access as the patient would wherever an access code is needed and missing. */
  async admit(patient: TestPatient): Promise<TestPatient> {
    const { client, prescriptions } = this;
    const { country, mask } = this.probe;
    const codes = { ...patient.accessCodes };
    if (takesAccessCode(mask)) {
      codes['patient-summary'] ??= (await client.grant(patient.id, country)).accessCode;
      if (prescriptions) codes.prescription ??= (await client.prescriptions.grant(patient.id, country)).accessCode;
    }
    return completed(client, mask, { ...patient, accessCodes: codes }, { prescriptions });
  }

  async remove(): Promise<void> {
    for (const id of this.#created.splice(0)) await this.client.removePatient(id);
  }

  async #product(): Promise<string> {
    const path = withQuery('/api/products', { country: this.probe.countryA });
    const [first] = await this.client.json<{ id: string }[]>('GET', path);
    return first?.id ?? FALLBACK_PRODUCT;
  }
}
