import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { makeFolder, writeFile } from '../../src/base/files.ts';
import { Client, startSimulator } from '../../src/index.ts';
import { launch, runCli } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { sharedCertificates } from '../support/prepared.ts';

const FEATURE = 'features/a.feature';
const ENTITLED = ['a patient', 'the practice stores an ePKA', 'the patient grants France access'];

function feature(scenarios: Record<string, string[]>) {
  const blocks = Object.entries(scenarios).map(([name, steps]) => [`Scenario: ${name}`, ...steps.map((s) => `* ${s}`)]);
  return ['Feature: F', ...blocks.flat(), ''].join('\n');
}

async function run(files: Record<string, string | Buffer>, ...args: string[]) {
  const cwd = join(temporaryFolder(), 'a project [1] (copy)');
  makeFolder(cwd);
  for (const [name, content] of Object.entries(files)) writeFile(join(cwd, name), content);
  const result = await runCli(['test', ...args], { cwd, env: { NO_COLOR: '1' } });
  return { ...result, report: (name: string) => readFileSync(join(cwd, 'reports', name), 'utf8') };
}

test('a failing step says what was expected, what came and why; each step has its own messages', async () => {
  const steps = ['the doctor has identified the patient', 'the patient revokes the access'];
  const { status, stdout, report } = await run({
    [FEATURE]: feature({
      Late: [...ENTITLED, ...steps, 'the doctor searches for the summary', 'the request succeeds'],
    }),
  });
  expect(stdout).toMatch(/Expected: a success\s+Got: +a refusal with ERROR_NO_CONSENT.*\s+Why: +ITI-38: .*revoked/);
  expect(stdout).not.toMatch(/^\s+at /m);
  expect(status).toBe(1);
  expect(report('junit.xml')).toContain('ERROR_NO_CONSENT');

  const attachments = [...report('cucumber.html').matchAll(/\{"attachment":\{.*?"timestamp":\{.*?\}/g)].join('\n');
  const values = (key: string) => [...attachments.matchAll(new RegExp(`"${key}":"(.*?)"`, 'g'))].map(([, v]) => v);
  expect(values('fileName')).toEqual(['ITI-55 request', 'ITI-55 response', 'ITI-38 request', 'ITI-38 response']);
  expect(new Set(values('testStepId')).size).toBe(2);
});

test('each assertion fails when it does not hold', async () => {
  const fetched = [...ENTITLED, 'the doctor fetches the summary as CDA and PDF'];
  const wrong = [
    'the request is refused with 4703',
    'the patient is identified',
    'the answer is the SOAP fault "Sender"',
    'no usable answer arrives',
    'the answer takes at least 1 hour',
    'the PDF contains "Insulin"',
    'the CDA does not contain "Ramipril"',
    'the CDA has "Other" at XPath "//hl7:family"',
    'the CDA satisfies XPath "count(//hl7:family) = 0"',
    'the CDA breaks the rule "CDA-02"',
    'the account holds no ePKA',
    'the journal shows a successful submission',
    'the journal shows the passed check "NoK bound to the IdA"',
    'the journal marks the fault "delay" as injected',
  ].map((step) => [...fetched, step]);
  wrong.push(
    [...fetched, 'a patient', 'the CDA names the patient'],
    [...fetched, 'a patient', 'the PDF names the patient'],
  );
  const { stdout } = await run({ [FEATURE]: feature(Object.fromEntries(wrong.entries())) });
  expect(stdout).toContain(`${wrong.length} scenarios (${wrong.length} failed)`);
  expect(stdout.match(/Expected: /g)).toHaveLength(wrong.length);
  expect(stdout).not.toContain('skipped');
});

test('workers share a running simulator, keep clock jumps apart, and leave its patients as they were', async () => {
  const simulator = await startSimulator({ certs: sharedCertificates, token: 'secret' });
  onTestFinished(simulator.stop);
  const client = new Client(simulator.url, { token: 'secret' });
  const summary = async () => client.download('X990000010', (await client.patient('X990000010')).documents[0].uniqueId);
  const before = { ids: (await client.patients()).map(({ id }) => id), summary: await summary() };

  const slow = [...ENTITLED, 'country A delays every request by 300 ms', 'the doctor fetches the summary as CDA'];
  const demo = ['the patient "X990000010"', 'the practice stores an ePKA', "the patient's account is SUSPENDED"];
  const scenarios = { Slow: slow, Jump: ['2 hours pass'], Slower: slow, Again: ['2 hours pass'], Demo: demo };
  const args = ['--parallel', '2', '--url', simulator.url, '--token', 'secret'];
  const { status, stdout } = await run({ [FEATURE]: feature(scenarios) }, ...args);
  expect(stdout).toContain('5 scenarios (5 passed)');
  expect((await client.clock()).offsetMs).toBe(0);
  expect(status).toBe(0);

  expect(await client.exchanges({ scenario: 'Slow' })).toHaveLength(3);
  expect(await client.json('GET', '/api/faults')).toEqual([]);
  expect({ ids: (await client.patients()).map(({ id }) => id), summary: await summary() }).toEqual(before);
  expect(await client.patient('X990000010')).toMatchObject({ state: 'ACTIVATED' });
});

test('a running simulator gets its clock back after a failure and after Ctrl-C, and unused profiles are named', async () => {
  const simulator = await startSimulator({ certs: sharedCertificates });
  onTestFinished(simulator.stop);
  const client = new Client(simulator.url);
  const { offsetMs } = await client.advanceClock({ minutes: 7, seconds: 0.123 });
  const offset = async () => (await client.clock()).offsetMs;

  const files = { [FEATURE]: feature({ Fails: ['2 hours pass', 'the request succeeds'] }), 'own/a.yaml': 'ida: {}' };
  const { status, stderr } = await run(files, '--url', simulator.url, '--profiles', 'own');
  expect(stderr).toContain('its "serve" needs --profiles own');
  expect([status, await offset()]).toEqual([1, offsetMs]);

  const cwd = temporaryFolder();
  writeFile(join(cwd, FEATURE), feature({ Long: ['a patient', ...Array(2000).fill('1 minute passes')] }));
  const patients = (await client.patients()).length;
  const { child, ended } = launch(['test', '--url', simulator.url], { cwd });
  await expect.poll(offset, { timeout: 60_000 }).toBeGreaterThan(offsetMs);
  child.kill('SIGINT');
  expect([(await ended).status, await offset()]).toEqual([130, offsetMs]);
  expect(await client.patients()).toHaveLength(patients);
});

test("the performance report leaves out an earlier run's records, though they lie in the future", async () => {
  const simulator = await startSimulator({ certs: sharedCertificates });
  onTestFinished(simulator.stop);
  const report = async (...steps: string[]) =>
    (await run({ [FEATURE]: feature({ S: steps }) }, '--url', simulator.url)).report('performance.html');
  expect(await report('2 hours pass', ...ENTITLED, 'the doctor identifies the patient')).toContain('UC_1');
  expect(await report('a patient')).not.toContain('UC_1');
});

test('a dry run names the nearest steps, fails on an undefined one, and asks no simulator', async () => {
  const steps = ['the request succeeds', 'the patient grants access to Austria', 'I click "Go"'];
  const { status, stdout, report } = await run({ [FEATURE]: feature({ Slips: steps }) }, '--dry-run');
  expect(stdout).toMatch(/a.feature:4: .* is undefined. Did you mean:\s+the patient grants \{country\} access/);
  expect(stdout).toMatch(/I click \{string\} .*ncpeh-sim\/steps\/browser/);
  expect(() => report('junit.xml')).toThrow('ENOENT');
  expect(status).toBe(1);
});

const SOUND = { [FEATURE]: feature({ Grüße: ['a patient'] }) };

test.each([
  ['no features', {}, [], 'there is no features; "ncpeh-sim init"'],
  ['tags that match nothing', SOUND, ['--tags', '@none'], 'no scenario ran'],
  ['a broken tag expression', SOUND, ['--tags', '@a and ('], 'Tag expression'],
  ['broken Gherkin', { [FEATURE]: 'Feature: F\nScenario: S\n* a patient\nnonsense\n' }, [], 'a.feature:4: '],
  ['a feature in Latin-1', { [FEATURE]: Buffer.from(SOUND[FEATURE], 'latin1') }, [], 'save it as UTF-8'],
  ['broken test data', { ...SOUND, 'features/testdata.yaml': '\npatients: 3' }, [], 'testdata.yaml:2: patients'],
  ['a broken step file', { ...SOUND, 'features/support/a.mjs': '\nnothing();' }, [], 'a.mjs:2'],
  ['a broken configuration', { ...SOUND, 'ncpeh-sim.yaml': 'parallel: many' }, [], 'ncpeh-sim.yaml:1: parallel'],
  ['a folder that is not there', SOUND, ['--terminology', 'lost'], 'cannot read lost'],
])('%s is a usage error', async (_, files, args, message) => {
  const { status, stderr } = await run(files, ...args);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('node_modules');
  expect(status).toBe(2);
});
