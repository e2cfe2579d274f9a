import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib';
import { writeFile } from '../../src/base/files.ts';
import { Client, prescriptionDocumentId, referenceTo, startSimulator } from '../../src/index.ts';

export const KVNR = 'A123456780';

const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==',
  'base64',
);

/** Uses a simulator, then keeps its data folder, compressed, beside what its API said of that data. */
export async function writeStoredData(folder: string): Promise<void> {
  const data = mkdtempSync(join(tmpdir(), 'ncpeh-pin-'));
  const simulator = await startSimulator({ data });
  const client = new Client(simulator.url, { scenario: 'Stored with a release' });
  const paths = await use(client);
  const { now } = await client.clock();
  const answers = Object.fromEntries(await Promise.all(paths.map(async (path) => [path, await read(client, path)])));
  await simulator.stop();
  writeFile(join(folder, 'answers.json.br'), brotliCompressSync(JSON.stringify({ now, answers })));
  for (const name of readdirSync(data).filter((file) => /\.db(-wal)?$/.test(file))) {
    writeFile(join(folder, 'data', `${name}.br`), brotliCompressSync(readFileSync(join(data, name))));
  }
  rmSync(data, { recursive: true });
}

/** When the data was written, and what each route answered then. */
export function storedAnswers(folder: string) {
  return JSON.parse(brotliDecompressSync(readFileSync(join(folder, 'answers.json.br'))).toString());
}

export function unpackStoredData(folder: string, data: string): void {
  for (const name of readdirSync(join(folder, 'data'))) {
    writeFile(join(data, name.replace(/\.br$/, '')), brotliDecompressSync(readFileSync(join(folder, 'data', name))));
  }
}

/** A route's JSON, or the hash of anything else. */
export async function read(client: Client, path: string) {
  const response = await client.send('GET', path);
  if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
  if (response.headers.get('Content-Type').startsWith('application/json')) return response.json();
  return createHash('sha256')
    .update(Buffer.from(await response.arrayBuffer()))
    .digest('hex');
}

/** Leaves something in every table, and returns the routes that show it. */
async function use(client: Client): Promise<string[]> {
  const name = { title: 'Dr.', given: ['Tõni', 'Ελένη'], family: 'Probe' };
  await client.createPatient({ id: KVNR, name, birthDate: '1980-02-29', gender: 'female', recordSystem: 'rise' });
  await client.updatePatient('X114428538', { state: 'SUSPENDED', consent: false });
  const summary = await client.generateEpka(KVNR, { diagnoses: [{ text: 'Hypertonie', code: 'I10.90' }] });
  const image = await client.upload(KVNR, PNG, { kind: 'image', title: 'Röntgenbild' });
  const { accessCode } = await client.grant(KVNR, 'NL');
  const doctor = { country: 'NL', patient: { id: KVNR, accessCode } };
  await client.identify(doctor);
  await client.retrieve(doctor, (await client.find(doctor)).response.entries.slice(0, 1).map(referenceTo));
  await client.find({ ...doctor, country: 'FR' });

  const { prescriptions } = client;
  const [dispensed] = await prescriptions.issue(KVNR, { pzn: '99900016', dosage: '1 Tablette morgens', packages: 2 });
  await prescriptions.issue(KVNR, { pzn: '99900039', substitutionAllowed: false });
  const grant = await prescriptions.grant(KVNR, 'BE');
  const patient = { id: KVNR, accessCode: grant.accessCode };
  const pharmacist = { country: 'BE', patient, ida: { profile: 'idaPharmacist' } };
  await prescriptions.retrieve(pharmacist, [prescriptionDocumentId(dispensed.id)]);
  await prescriptions.dispense(pharmacist, [prescriptionDocumentId(dispensed.id)]);

  const exchanges = (await client.exchanges()).map(({ id }) => `/api/exchanges/${id}`);
  return [
    '/api/patients',
    ...[summary, image].map(({ uniqueId }) => `/api/patients/${KVNR}/documents/${uniqueId}`),
    ...[KVNR, 'X990000010'].map((id) => `/api/patients/${id}/prescriptions`),
    `/api/patients/${KVNR}/prescription-access`,
    '/api/exchanges',
    ...exchanges.flatMap((path) => [path, `${path}/request`, `${path}/response`]),
    '/api/performance/records',
  ];
}
