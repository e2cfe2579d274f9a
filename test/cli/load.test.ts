import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { loadCommand } from '../../src/cli/load.ts';
import { writeCertificates } from '../support/certificates.ts';
import { runCli } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { entitledPatient, usePair } from '../support/pair.ts';

const pair = usePair();
afterEach(() => pair.client.reset({ evidence: true }));

const FOUR_FLOWS = ['--rate', '20', '--duration', '0.2s'];

async function load(...args: string[]) {
  const certs = await writeCertificates(temporaryFolder(), ['NL'], pair.pki);
  const { status, stdout, stderr } = await runCli(['load', '--certs', certs, '--json', ...args]);
  return { status, stderr, report: stdout && JSON.parse(stdout) };
}

test('whole flows of both services reach country A, whose patients are as before', async () => {
  const [before, html] = [await pair.client.patients(), join(temporaryFolder(), 'load.html')];
  const { status, report } = await load('--url', pair.url, ...FOUR_FLOWS, '--prescriptions', '--html', html);
  expect(report.flows.useCases).toMatchObject([{ count: 2 }, { count: 2 }]);
  expect(report.requests.total).toMatchObject({ count: 16, errors: 0 });
  expect(status).toBe(0);
  expect(readFileSync(html, 'utf8')).toContain('Load: 20 flows a second for 0.2 s');

  // Two flows warm up.
  const served = await pair.client.exchanges({ limit: 100 });
  expect(served.map(({ outcome }) => outcome)).toEqual(Array(24).fill('success'));
  expect(new Set(served.map(({ patientId }) => patientId)).size).toBe(2);
  expect(await pair.client.patients()).toEqual(before);
});

test.each(['PT', 'HU'])('flows of both services fill in the mask of %s', async (code) => {
  const { status, report } = await load('--url', pair.url, '--country-a', code, ...FOUR_FLOWS, '--prescriptions');
  expect([status, report.requests.total]).toMatchObject([0, { count: 16, errors: 0 }]);
  const served = await pair.client.exchanges({ limit: 100 });
  expect(new Set(served.map(({ countryA }) => countryA))).toEqual(new Set([code]));
});

test("errors set the status, unless a threshold allows them; a user's gateway is named as for check", async () => {
  const { patient } = await entitledPatient(pair.client);
  await pair.client.inject({ kind: 'error-code', code: '4103', transaction: 'ITI-38' });
  const target = [
    '--country-a-url',
    `${pair.soapUrl}`,
    '--patient',
    patient.id,
    '--access-code',
    `${patient.accessCode}`,
  ];
  const { status, report } = await load(...target, ...FOUR_FLOWS);
  expect(report.requests.errors).toEqual([{ useCase: 'NCPeH.UC_2', error: '4103', count: 4 }]);
  expect(status).toBe(1);
  expect((await load(...target, ...FOUR_FLOWS, '--max-error-rate', '100%')).status).toBe(0);
});

test('flows that find no free worker in time are failures', async () => {
  await pair.client.inject({ kind: 'delay', ms: 300, transaction: 'ITI-55' });
  const { status, report } = await load('--url', pair.url, ...FOUR_FLOWS, '--concurrency', '1');
  expect(report.flows.errors).toEqual([{ useCase: 'Patient Summary', error: 'not started', count: 3 }]);
  expect(status).toBe(1);
});

test('a gateway that does not answer ends the run before it begins', async () => {
  await pair.client.inject({ kind: 'connection-reset' });
  const { status, stderr, report } = await load('--url', pair.url);
  expect({ status, report }).toEqual({ status: 1, report: '' });
  expect(stderr).toContain('no answer from country A');
  expect(await pair.client.patients('Probe')).toEqual([]);
});

test('a percentile sets the status, at a concurrency against a temporary country A', async () => {
  const { status, stdout } = await runCli([
    'load',
    '--port',
    '0',
    '--concurrency',
    '2',
    '--duration',
    '0.2',
    '--max-p95',
    '0',
  ]);
  expect(stdout).toMatch(/FAIL {2}p95: \d+ ms \(limit 0 ms\)\npass {2}error rate/);
  expect(status).toBe(1);
});

test.each([
  [['--rate', '0'], 'from 0.01 to 1000'],
  [['--rate', 'fast'], 'from 0.01 to 1000'],
  [['--concurrency', '1.5'], 'a whole number'],
  [['--duration', '0'], 'more than 0'],
  [['--duration', '51m'], 'at most 50m'],
  [['--duration', '500ms'], 'such as 30, 30s or 5m'],
  [['--max-error-rate', '101'], 'from 0 to 100'],
  [['--rate', '1000', '--duration', '50m'], 'at most 500000 flows'],
])('%j is wrong usage', async (args, words) => {
  const command = loadCommand()
    .exitOverride()
    .configureOutput({ writeErr: () => {} });
  await expect(command.parseAsync(['--url', pair.url, ...args], { from: 'user' })).rejects.toThrow(words);
});
