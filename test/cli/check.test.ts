import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeFile } from '../../src/base/files.ts';
import { checkCommand } from '../../src/cli/check.ts';
import { listen } from '../../src/http/listen.ts';
import { Pki } from '../../src/pki/pki.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { writeCertificates } from '../support/certificates.ts';
import { runCli } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { entitledPatient, ownPair, type Pair, usePair } from '../support/pair.ts';

const pair = usePair();
const QUICK = ['--skip', 'ida', 'trc', 'seal', 'transport', 'wsdl'];

const certsOf = ({ pki }: Pair) => writeCertificates(temporaryFolder(), ['NL'], pki);

/** In this process, which is quicker. */
async function run(args: string[], command = checkCommand()) {
  const [log, error] = (['log', 'error'] as const).map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
  try {
    await command.parseAsync([...args, ...QUICK], { from: 'user' });
    return { status: process.exitCode ?? 0, stdout: log?.mock.calls.join('\n'), stderr: error?.mock.calls.join('\n') };
  } finally {
    vi.restoreAllMocks();
    process.exitCode = undefined;
  }
}

test('a temporary country A passes, with both reports', async () => {
  const cwd = temporaryFolder();
  const args = ['check', '--port', '0', '--junit', 'out/check.xml', '--html', 'out/check.html', ...QUICK];
  const { status, stdout } = await runCli(args, { cwd });
  expect(stdout).toMatch(/pass {2}ITI-39 returns level 1 +prescription\.level-1\.retrieve/);
  expect(stdout).toMatch(/pass .*dispensation\.discard/);
  expect(stdout).toMatch(/\d+ checks: \d+ passed, 0 failed, \d+ skipped\n$/);
  expect(status).toBe(0);
  expect(parseXml(readFileSync(join(cwd, 'out/check.xml'))).attr('failures')).toBe('0');
  expect(readFileSync(join(cwd, 'out/check.html'), 'utf8')).toContain('<b>0</b> failed');
});

test('the usual port is tried first, and a temporary country A serves if nothing answers there', async () => {
  const at = (url: string) => {
    const command = checkCommand();
    command.options.find(({ long }) => long === '--port')?.default(Number(new URL(url).port));
    return command.setOptionValue('port', Number(new URL(url).port));
  };
  expect((await run(['--certs', await certsOf(pair)], at(pair.url))).stderr).toContain(`at ${pair.soapUrl}`);
  const { authority, close } = await listen(
    createServer(({ socket }) => socket.destroy()),
    '127.0.0.1',
    0,
    '',
  );
  onTestFinished(close);
  expect(await run([], at(`http://${authority}`))).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('temporary'),
  });
});

test("a user's gateway, patient and access code; a wrong code fails with status 1", async () => {
  const { patient } = await entitledPatient(pair.client);
  const args = ['--country-a-url', `${pair.soapUrl}`, '--certs', await certsOf(pair), '--patient', patient.id];
  const good = await run([...args, '--access-code', `${patient.accessCode}`]);
  expect(good).toMatchObject({ status: 0, stdout: expect.stringMatching(/skip .*prescription\.identify/) });
  const bad = await run([...args, '--access-code', 'WRONG0']);
  expect(bad).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/FAIL .*\n +ITI-55 did not succeed: ERROR_PI_GENERIC/),
  });
});

test("a simulator's --url is left alone when a gateway and its patient are named", async () => {
  const [{ patient }, other] = [await entitledPatient(pair.client), await ownPair({ countryA: 'AT' })];
  const args = ['--url', other.url, '--country-a-url', `${pair.soapUrl}`, '--certs', await certsOf(pair)];
  expect((await run([...args, '--patient', patient.id, '--access-code', `${patient.accessCode}`])).status).toBe(0);
  await pair.client.removePatient(patient.id);
});

test('another id scheme, by flags or by a profile with the endpoint', async () => {
  const profiles = temporaryFolder();
  const scheme = 'homeCommunityId: 2.999.7, patientId: { root: 2.999.7.8, format: "[0-9]{4}" }';
  writeFile(join(profiles, 'fi.yaml'), `countries: { FI: { ${scheme} } }`);
  const finland = await ownPair({ countryA: 'FI', profiles });
  await finland.client.createPatient({ id: '0042', name: { given: 'Aino', family: 'Koe' }, birthDate: '1970-01-01' });
  await finland.client.generateEpka('0042', { diagnoses: [{ text: 'Asthma' }] });
  const args = ['--country-a', 'fi', '--certs', await certsOf(finland), '--patient', '0042'];
  const flags = [...args, '--country-a-url', `${finland.soapUrl}`];

  expect((await run(flags)).status).toBe(1);
  expect((await run([...flags, '--home-community-id', 'urn:oid:2.999.7', '--patient-root', '2.999.7.8'])).status).toBe(
    0,
  );
  writeFile(join(profiles, 'fi.yaml'), `countries: { FI: { ${scheme}, url: "${finland.soapUrl}" } }`);
  expect((await run([...args, '--profiles', profiles])).status).toBe(0);
});

test('our country A elsewhere is prepared through its control port, on its own clock', async () => {
  const alone = await ownPair({ role: 'a', token: 'secret' });
  await alone.client.advanceClock({ days: 3 });
  const args = ['--country-a-control-url', alone.url, '--token', 'secret', '--certs', await certsOf(alone)];
  expect((await run(args)).status).toBe(0);
  expect((await run([...args, '--patient', 'X990000010', '--dispense'])).stdout).toMatch(
    /pass .*dispensation\.discard/,
  );
  expect(await alone.client.patients('Probe')).toEqual([]);
});

test('wrong usage names its cause', async () => {
  const [foreign, certs] = [['--country-a-url', `${pair.soapUrl}`], await certsOf(pair)];
  const alone = await ownPair({ countries: ['DE'] });
  const others = await writeCertificates(temporaryFolder(), ['NL'], await Pki.open());
  for (const [args, words] of [
    [[...foreign, '--certs', certs], 'give --patient'],
    [[...foreign, '--patient', '1', '--certs', join(certs, 'none')], 'name certificates that country A trusts'],
    [[...foreign, '--patient', '1', '--certs', certs, '--country', 'FR'], 'no such file'],
    [['--url', pair.url, '--certs', others], 'does --certs name the folder that this simulator uses?'],
    [['--url', alone.url, '--certs', certs, '--country-a', 'AT'], 'does not host it'],
    [['--url', pair.url, '--certs', certs, '--access-code', 'ABC123'], 'goes with --patient'],
    [['--url', pair.url, '--certs', certs, '--schemas', join(certs, 'none')], 'none'],
  ] as const) {
    await expect(run([...args])).rejects.toMatchObject({ exitStatus: 2, message: expect.stringContaining(words) });
  }
});

test("a hosted patient's mask is filled in; at a user's gateway the flags fill it, and an empty field is named", async () => {
  const certs = ['--certs', await certsOf(pair)];
  const hosted = await run([...certs, '--url', pair.url, '--country-a', 'PT', '--patient', '999000001', '--dispense']);
  expect(hosted).toMatchObject({ status: 0, stdout: expect.stringMatching(/pass .*dispensation\.mask\.wrong-pin/) });

  const at = (code, ...args) => run([...certs, '--country-a', code, '--country-a-url', pair.soapUrls[code], ...args]);
  const [portuguese, card] = [['--patient', '999000001'], '0.2.216.1.200.2100.10.2.1.1.2'];
  for (const [code, args, words, rest] of [
    ['CY', ['--patient', '9990000001'], 'needs: Date of birth (--birth-date)', ['--birth-date', '1968-07-04']],
    [
      'HU',
      ['--patient', '999000014'],
      `card number (--patient-ids ${card}=VALUE)`,
      ['--patient-ids', `${card}=999001ZZ`],
    ],
    ['ES', ['--patient-ids', '2.16.724.4.41=EJEM570314999001'], '2.16.724.4.42=VALUE', ['2.16.724.4.42=999999']],
    [
      'PT',
      [...portuguese, '--prescriptions'],
      'Prescription id (--prescription-id), Dispensation PIN (--pin)',
      ['--prescription-id', '9990000000000000001', '--pin', '123456'],
    ],
  ]) {
    await expect(at(code, ...args)).rejects.toMatchObject({ exitStatus: 2, message: expect.stringContaining(words) });
    expect(await at(code, ...args, ...rest)).toMatchObject({ status: 0 });
  }
  expect((await at('PT', ...portuguese)).status).toBe(0);
  expect((await at('ES', '--patient', 'BBBBBBBBZZ999001')).stdout).toMatch(
    /skip .*summary\.mask\.other-ids\s+give --patient-ids 2\.16\.724\.4\.41=VALUE 2\.16\.724\.4\.42=VALUE/,
  );
});

test("the mask of a profile's SMP outranks the profile's own", async () => {
  const profiles = temporaryFolder();
  writeFile(join(profiles, 'cy.yaml'), `countries: { CY: { patientId: { root: 2.999.1 }, smp: "${pair.url}/smp" } }`);
  const args = ['--certs', await certsOf(pair), '--profiles', profiles, '--country-a', 'CY', '--patient', '9990000001'];
  await expect(run(args)).rejects.toThrow('--birth-date');
  expect((await run([...args, '--birth-date', '1968-07-04'])).status).toBe(0);
});

test("a running simulator's added country is called, and asks, without its profile", async () => {
  const profiles = temporaryFolder();
  const scheme = 'patientId: { root: 2.999.756.7 }, traits: { birthDate: mandatory }';
  writeFile(join(profiles, 'ch.yaml'), `countries: { CH: { homeCommunityId: 2.999.756, ${scheme} } }`);
  const { url, pki } = await ownPair({ profiles, countries: ['CH'] });
  const args = ['--url', url, '--certs', await writeCertificates(temporaryFolder(), ['NL', 'CH'], pki)];
  expect(await run([...args, '--country-a', 'CH'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/pass .*summary\.mask\.wrong-birth-date/),
  });
  expect(await run([...args, '--country', 'CH'])).toMatchObject({ status: 0 });
  await expect(run([...args, '--country', 'BR'])).rejects.toThrow('"BR" is not a country of the network');
});
