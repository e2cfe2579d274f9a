import { expect, onTestFinished, test, vi } from 'vitest';
import { startSimulator } from '../../src/index.ts';
import { writeCertificates } from '../support/certificates.ts';
import { temporaryFolder } from '../support/folders.ts';
import { ownPair } from '../support/pair.ts';
import { folderWith, served } from './support.ts';

const profile = (family: string, problem: string) => `patients:
  - country: PT
    id: '123456789'
    name: { given: Toni, family: ${family} }
    summary: { problems: [{ text: ${problem} }] }
`;

/** Starts and stops one simulator again and again, and returns what `use` saw with the log's warnings. */
async function restartable() {
  const options = {
    data: temporaryFolder(),
    profiles: temporaryFolder(),
    certs: await writeCertificates(temporaryFolder(), ['DE', 'FI', 'PT']),
  };
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  return async (yaml: string, use = async (client) => client.patient('123456789')) => {
    write.mockClear();
    folderWith({ 'own.yaml': yaml }, options.profiles);
    const pair = await ownPair({ ...options, logLevel: 'warn' });
    const seen = await use(pair.client.forCountry('PT'));
    await pair.stop();
    return { seen, log: write.mock.calls.join('') };
  };
}

test('a changed profile patient takes effect at the next start, and an unchanged one keeps their documents', async () => {
  const run = await restartable();
  const first = await run(profile('Probe', 'Asma'));
  expect(await run(profile('Probe', 'Asma'))).toEqual(first);
  const { seen, log } = await run(profile('Prova', 'Gota'), (client) =>
    served(client, { country: 'FI', patient: { id: '123456789' } }),
  );
  expect([log, seen[0].content.toString()]).toEqual(['', expect.stringMatching(/Prova.*Gota/s)]);
});

test('what a user has changed since is kept, and the log says so', async () => {
  const run = await restartable();
  const uploaded = await run(profile('Probe', 'Asma'), (client) => client.generateSummary('123456789'));
  const { seen, log } = await run(profile('Prova', 'Gota'));
  expect(seen).toMatchObject({ name: { family: 'Probe' }, documents: [uploaded.seen] });
  expect(log).toMatch(/own\.yaml:2: this profile is not applied, because the patient 123456789 has been changed/);
  const afterReset = await run(profile('Prova', 'Gota'), (client) =>
    client.reset().then(() => client.patient('123456789')),
  );
  expect(afterReset.seen.name.family).toBe('Prova');
});

test('a start that stops at a mistake changes nothing, so the mended profile applies', async () => {
  const run = await restartable();
  const german = (...products: string[]) => `patients:
  - { id: A123456780, name: { given: A, family: B }, prescriptions: [${products.map((one) => `{ product: ${one} }`)}] }
`;
  const count = async (client) => (await client.forCountry('DE').prescriptions.list('A123456780')).length;
  const good = 'DE-99900016';
  await expect(run(german(good, 'XX-1'))).rejects.toThrow(/XX-1/);
  expect(await run(german(good), count)).toEqual({ seen: 1, log: '' });
  await expect(run(german(good, 'XX-1'))).rejects.toThrow(/XX-1/);
  expect(await run(german(good, good), count)).toEqual({ seen: 2, log: '' });
});

test("profile patients get the ids that their country's profile adds", async () => {
  const run = await restartable();
  await run(profile('Probe', 'Asma'));
  const country = "countries: { PT: { moreIds: [{ root: 2.999.7, format: '[0-9]{4}' }] } }\n";
  const { seen } = await run(country + profile('Probe', 'Asma'));
  expect(seen.search.moreIds).toEqual([{ root: '2.999.7', extension: expect.stringMatching(/^\d{4}$/) }]);
});

test("demo patients give way to a profile of their country, and an entitlement to a patient's opt-out", async () => {
  const yaml = `countries:
  PT: { patientId: { root: 2.999.620.1.1 } }
  DK: { offers: [patient-summary] }
  LU: { prescriptionId: { root: 2.999.2, format: 'X[0-9]{5}' } }
  HU: { moreIds: [{ root: 2.999.3, format: '[A-Z]{2} [0-9]{3}' }] }
patients:
  - { country: NL, id: '1', name: { given: A, family: B }, optOut: [prescription], entitlement: { country: FI } }
`;
  const { client } = await ownPair({ profiles: folderWith({ 'own.yaml': yaml }) });
  const demo = async (code: string) => {
    const [{ id, ids }] = await client.forCountry(code).patients();
    const prescriptions = await client.forCountry(code).prescriptions.stored(id);
    return { ids, keys: prescriptions.map((one) => `${one.id} ${one.pin}`).join() };
  };
  expect((await demo('PT')).keys).toMatch(/^\w+ undefined/);
  expect((await demo('DK')).keys).toBe('');
  expect((await demo('LU')).keys).toMatch(/^X\d{5} /);
  expect((await demo('HU')).ids).toEqual({ '2.999.3': expect.stringMatching(/^[A-Z]{2} \d{3}$/) });
  expect((await client.forCountry('NL').patient('1')).optOut).toEqual(['prescription']);
});

test('a profile gives a lasting code for all services, verbatim documents and prescriptions', async () => {
  const cda =
    '<ClinicalDocument xmlns="urn:hl7-org:v3"><id root="2.999.5"/><code code="60591-5"/></ClinicalDocument>\r\n';
  const yaml = `patients:
  - id: A123456780
    name: { given: Toni, family: Probe }
    entitlement: { country: FI, accessCode: Share1 }
    documents: [{ file: own.xml, verbatim: true, title: Ours }]
    prescriptions: [{ product: DE-99900016, packages: 2 }]
`;
  const { client } = await ownPair({ profiles: folderWith({ 'own.yaml': yaml, 'own.xml': cda }) });
  await client.advanceClock({ days: 2000 });
  const call = { country: 'FI', patient: { id: 'A123456780', accessCode: 'Share1' } };
  expect(await served(client, call)).toMatchObject([{ uniqueId: '2.999.5', title: 'Ours', content: Buffer.from(cda) }]);
  await client.resetClock();
  expect((await client.prescriptions.find(call)).response.entries).toHaveLength(2);
});

test.each([
  ['country: PT, prescriptions: [{ product: XX-1 }]', /own\.yaml:2: the catalogue has no product "XX-1"/],
  ['country: PT, prescriptions: [{ product: PT-0101, pin: 1 }]', /own\.yaml:2: pin: a PIN of Portugal has the form/],
  ["country: LU, ids: { 1.3.182.2.4.2: '9990000001' }", /own\.yaml:2: .*is returned for the patient \d{13} already/],
  ['country: US', /own\.yaml:2: there is no country "US"/],
  ['documents: [{ file: gone.xml }]', /own\.yaml:2: .*gone\.xml/],
  ['documents: [{ file: own.yaml, verbatim: true }]', /own\.yaml:2: .*is no document/],
  ['summary: { problems: [{ text: A, code: 12 }] }', /own\.yaml:2: .*"12" is not a WHO ICD-10 code/],
])('a start stops at the mistake in { %s }', async (fields, message) => {
  const profiles = folderWith({
    'own.yaml': `patients:\n  - { id: '123456789', name: { given: A, family: B }, ${fields} }\n`,
  });
  await expect(startSimulator({ profiles })).rejects.toThrow(message);
});
