import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { runCli } from '../support/cli.ts';
import { edited, entitledPatient, post, usePair } from '../support/pair.ts';
import { sharedCertificates } from '../support/prepared.ts';

const pair = usePair();

const request = (countryA, ...args) =>
  runCli([
    'request',
    ...args,
    '--certs',
    sharedCertificates,
    '--country-a',
    countryA,
    '--country-a-url',
    pair.soapUrls[countryA] ?? 'https://127.0.0.1:1',
  ]);

async function sentBy(command: string) {
  await promisify(execFile)('sh', ['-c', command]);
  return pair.client.exchange((await pair.client.exchanges({ limit: 1 }))[0].id);
}

test('a printed envelope is served', async () => {
  const { patient } = await entitledPatient(pair.client);
  const { stdout, stderr } = await request(
    'DE',
    'ITI-39',
    '--patient',
    patient.id,
    '--access-code',
    patient.accessCode,
  );
  expect(stderr).toBe('');
  expect((await post(pair, { body: Buffer.from(stdout) })).text).toContain('Befund von Probe');
});

test('the printed commands search with a mask, and dispense', async () => {
  const [{ id, name }] = await pair.client.forCountry('AT').patients();
  const names = ['--family-name', name.family, '--given-name', name.given.join(' ')];
  const identify = await request('AT', 'iti-55', '--patient', id, ...names, '--country', 'FR', '--curl');
  expect(identify.stdout).toContain(`>${name.family}<`);
  expect(await sentBy(identify.stdout)).toMatchObject({ transaction: 'ITI-55', country: 'FR', outcome: 'success' });

  await pair.client.json('PUT', '/api/patients/X990000010/prescription-access', {
    country: 'NL',
    accessCode: 'Rx12ab',
  });
  const dispense = await request('DE', 'iti-41', '--patient', 'X990000010', '--access-code', 'Rx12ab', '--curl');
  expect([dispense.stderr, await sentBy(dispense.stdout)]).toMatchObject([
    '',
    { transaction: 'ITI-41', outcome: 'success' },
  ]);
});

test('without a country A it prints a request all the same, and says what stands in', async () => {
  const { status, stdout, stderr } = await runCli([
    'request',
    'iti-41',
    '--patient',
    'X990000010',
    '--certs',
    sharedCertificates,
    '--soap-port',
    '1',
  ]);
  expect([status, stdout]).toEqual([0, expect.stringContaining('ProvideAndRegisterDocumentSetRequest')]);
  expect(stderr).toMatch(/without --access-code.*no answer from country A.*2\.999\.1 stands in/s);
  expect(await request('DE', 'iti-55')).toMatchObject({ status: 2, stderr: expect.stringContaining('--patient ID') });
  expect(await request('DE', 'iti-9')).toMatchObject({ status: 2, stderr: expect.stringContaining('ITI-55') });
});

test("an exchange's curl command sends the same bytes, whatever they hold; and a text finds it", async () => {
  const { sent } = await pair.client.find(await entitledPatient(pair.client));
  for (const oddity of ["It's $(id) `id` %s \\n Ünique &amp;", '\r\u009b\u202e']) {
    const odd = edited(sent, (text) => `${text}<!--${oddity}-->`);
    await post(pair, { ...odd, contentType: `${odd.contentType}; x="'$(id)"` });
    const [{ id }] = await pair.client.exchanges({ limit: 1 });
    const command = await pair.client.text(`/api/exchanges/${id}/curl`);
    expect(command).not.toMatch(/[^\P{C}\n]/u);
    const again = await sentBy(command);
    expect([again.id === id, Buffer.from(again.request.body, 'base64')]).toEqual([false, odd.body]);
    expect(again.request.headers).toContainEqual(['Content-Type', expect.stringContaining(`x="'$(id)"`)]);
    expect(await pair.client.text(`/exchanges/${id}`)).toContain('Copy as curl');
  }
  expect(await pair.client.exchanges({ text: 'üNIQUE &' })).toHaveLength(2);
  expect(await pair.client.exchanges({ text: 'üNIQUE &', limit: 1, outcome: 'fault' })).toEqual([]);
  expect(await pair.client.text('/?text=no+such+text')).toContain('No exchange matches');
});
