import { InputError, messageOf } from '../../base/errors.ts';
import type { Client } from '../client.ts';
import type { Probe, Subject } from './probe.ts';
import type { TestPatient } from './services.ts';

const PERSON = { name: { given: ['Paula'], family: 'Probe-TEST-ONLY' }, birthDate: '1970-04-01', gender: 'female' };
const SUMMARY = { diagnoses: [{ text: 'Essentielle Hypertonie', code: 'I10.90', date: '2019' }] };
const PRESCRIPTION = { pzn: '99900016', dosage: '1 Tablette morgens' };

export type Patients = readonly [TestPatient, ...TestPatient[]];

/** Works with the user's patient, or else with so many new ones, which are removed afterwards. */
export async function withPatients<T>(
  { control, probe, patient }: Subject,
  { count, prescriptions }: { count: number; prescriptions: boolean },
  work: (patients: Patients) => Promise<T>,
): Promise<T> {
  if (!control) {
    if (patient) return work([patient]);
    throw new InputError('give --patient, the id of a test patient of that country A');
  }
  if (prescriptions && probe.countryA !== 'DE') {
    throw new InputError(`our country A has prescriptions as Germany only, not as ${probe.countryA}`);
  }
  const own = new OwnPatients(control, probe, prescriptions);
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
    const { id } = await this.client.createPatient(PERSON);
    this.#created.push(id);
    await this.client.generateEpka(id, SUMMARY);
    if (this.prescriptions) await this.client.prescriptions.issue(id, PRESCRIPTION);
    return this.admit({ id, accessCodes: {} });
  }

  /** Grants access as the patient would, wherever an access code is needed and missing. */
  async admit({ id, accessCodes }: TestPatient): Promise<TestPatient> {
    const { country, countryA, profiles } = this.probe;
    const codes = { ...accessCodes };
    if (profiles.country(countryA).patientId.accessCode) {
      codes['patient-summary'] ??= (await this.client.grant(id, country)).accessCode;
      if (this.prescriptions) codes.prescription ??= (await this.client.prescriptions.grant(id, country)).accessCode;
    }
    return { id, accessCodes: codes };
  }

  async remove(): Promise<void> {
    for (const id of this.#created.splice(0)) await this.client.removePatient(id);
  }
}
