import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import type { Call } from '../../src/gateway/initiating/call.ts';
import { endpointPath } from '../../src/ihe/transaction.ts';
import { referenceTo } from '../../src/ihe/xca/retrieve.ts';
import { Profiles } from '../../src/profiles/profiles.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { runCli } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { edited, entitledPatient, post, usePair, wholeFlow } from '../support/pair.ts';
import { sendRaw } from '../support/wire.ts';

const pair = usePair({ token: 'secret' });
let call: Call;
beforeEach(async () => {
  await pair.client.reset({ evidence: true });
  call = await entitledPatient(pair.client);
});

const idsOf = (rows, wanted) => rows.filter(({ verdict }) => verdict === wanted).map(({ id }) => id);
const broken = async (filter?) => idsOf((await pair.client.conformance('NL', filter)).rules, 'failed');

test('no traffic is no pass', async () => {
  await wholeFlow(pair.client, call);
  const verdict = await pair.client.conformance('FR');
  expect(verdict).toMatchObject({ verdict: 'untried', requests: 0 });
  expect(idsOf([...verdict.rules, ...verdict.exercised], 'passed')).toEqual([]);
  const junit = parseXml(await pair.client.text('/api/conformance/junit.xml?country=FR'));
  expect(junit.attr('failures')).toBe('1');
});

test('a summary flow passes, and leaves the rest untried', async () => {
  await wholeFlow(pair.client, call);
  const { verdict, requests, exercised, rules } = await pair.client.conformance('nl');
  expect([verdict, requests]).toEqual(['passed', 3]);
  expect(idsOf(exercised, 'passed')).toEqual(['identify', 'patient-summary.list', 'patient-summary.retrieve']);
  expect(idsOf(rules, 'untried')).toEqual(
    expect.arrayContaining(['nok.assertion', 'message.one-time', 'validation.document']),
  );
  expect(rules.find(({ id }) => id === 'trc.signature')).toMatchObject({ verdict: 'passed', requests: 2 });
  expect(rules.flatMap(({ warnings }) => warnings)).toEqual([]);
});

test('a dispensation and its discard are told apart', async () => {
  const client = pair.client.forCountry('FI');
  const [{ id, returnedId }] = await client.patients();
  const { level3Id, id: prescriptionId, pin } = (await client.prescriptions.stored(id)).at(-1);
  const patient = { id: returnedId.extension, root: returnedId.root };
  const pharmacy = { country: 'NL', patient, ida: { profile: 'idaPharmacist' }, trc: { prescriptionId, pin } };
  const { entries } = (await client.prescriptions.find(pharmacy)).response;
  await client.retrieve(
    pharmacy,
    entries.map((entry) => ({ ...entry, documentUniqueId: entry.uniqueId })),
  );
  await client.prescriptions.dispense(pharmacy, [level3Id]);
  const exercised = async () => idsOf((await client.conformance('NL')).exercised, 'passed');
  expect(await exercised()).toEqual(['prescription.list', 'prescription.retrieve', 'prescription.dispense']);
  await client.prescriptions.discard(pharmacy, [level3Id]);
  expect(await exercised()).toContain('prescription.discard');
  expect((await client.conformance('NL')).rules.find(({ id }) => id === 'validation.document').verdict).toBe('passed');
});

test.each([
  ['a false IdA', { ida: { invalidSignature: true } }, ['ida.signature', 'validation.assertions']],
  ['an expired TRC', { trc: { notBefore: -90, notOnOrAfter: -60 } }, ['trc.period', 'validation.assertions']],
  ["another country's seal", { ida: { signer: 'FR' } }, ['ida.signer']],
  ['another professional', { trc: { nameId: 'other' } }, ['trc.professional', 'validation.assertions']],
  ['too few permissions', { ida: { permissions: ['PRD-016'] } }, ['ida.permissions']],
  ['a malformed access code', { patient: { id: 'X990000010', accessCode: '!' } }, ['request.patient-id']],
])('%s fails its rules and no others, whatever follows', async (_, flaw, rules) => {
  const { exchangeId } = await pair.client.find({ ...call, ...flaw });
  await wholeFlow(pair.client, call);
  const verdict = await pair.client.conformance('NL');
  expect([verdict.verdict, idsOf(verdict.rules, 'failed')]).toEqual(['failed', rules]);
  expect(verdict.rules.find(({ id }) => id === rules[0])).toMatchObject({ broken: 1, errors: [{ exchangeId }] });
  expect(await broken({ after: (await pair.client.exchange(exchangeId)).sequence })).toEqual([]);
});

test('what a country answers as "not found" is a flaw if the request breaks its conventions', async () => {
  const demo = async (countryA) => {
    const client = pair.client.forCountry(countryA);
    const [{ id, returnedId }] = await client.patients();
    const patient = { id: returnedId.extension, root: returnedId.root };
    return { client, id, asked: { country: 'NL', patient } };
  };
  const [lu, pt] = [await demo('LU'), await demo('PT')];
  const pharmacist = { ida: { profile: 'idaPharmacist' } };
  const { accessCode } = await pair.client.json('PUT', '/api/patients/X990000010/prescription-access', {
    country: 'NL',
    accessCode: 'Rx12ab',
  });
  const german = { country: 'NL', patient: { id: 'X990000010', accessCode }, ...pharmacist };
  const fromElsewhere = (client, asked, { response }) =>
    client.retrieve(asked, [{ ...referenceTo(response.entries[0]), repositoryUniqueId: '2.999.7' }]);
  const foreign = { country: 'NL', patient: { id: '1', root: '2.999.7' } };
  for (const [rules, send] of [
    [['request.patient-id'], () => lu.client.identify(foreign)],
    [['request.returned-id'], () => lu.client.find(foreign)],
    [
      ['request.returned-id'],
      () =>
        lu.client.find({ country: 'NL', patient: { id: lu.id, root: new Profiles().country('LU').patientId.root } }),
    ],
    [['request.receiver'], async () => fromElsewhere(lu.client, lu.asked, await lu.client.find(lu.asked))],
    [
      ['request.receiver'],
      async () => fromElsewhere(pair.client, german, await pair.client.prescriptions.find(german)),
    ],
    [['trc.prescription'], () => pt.client.prescriptions.find({ ...pt.asked, ...pharmacist })],
    [[], () => lu.client.find({ ...lu.asked, patient: { ...lu.asked.patient, id: '1900010100000' } })],
  ]) {
    const [{ sequence: after = 0 } = {}] = await pair.client.exchanges({ limit: 1 });
    expect.soft([(await send()).outcome, await broken({ after })], `${send}`).toEqual(['refused', rules]);
  }
});

test('a look at the port is no request', async () => {
  await wholeFlow(pair.client, call);
  for (const line of ['GET /', 'HEAD /', `GET ${endpointPath('XCA')}?singleWsdl`]) {
    await (await sendRaw(pair, `${line} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n`)).answer;
  }
  expect(await pair.client.conformance('NL')).toMatchObject({ verdict: 'passed', requests: 3 });
});

test('a request is validated as its Content-Type says', async () => {
  const { sent } = await pair.client.identify({ ...call, ida: { nameId: 'Erdős' } }, { sender: 'no-oid' });
  const text = sent.body.toString().replace(/^<\?xml.*?>/, '');
  const part = (id, type, content) => `--b\r\nContent-Type: ${type}\r\nContent-ID: <${id}>\r\n\r\n${content}\r\n`;
  const rootLast = part('other', 'text/plain', 'x') + part('root', 'application/xop+xml', text);
  for (const [contentType, body] of [
    ['application/soap+xml; charset=ISO-8859-2', Buffer.from(text.replaceAll('ő', '\xf5'), 'latin1')],
    ['multipart/related; type="application/xop+xml"; boundary=b; start="<root>"', Buffer.from(`${rootLast}--b--`)],
  ]) {
    await pair.client.reset({ evidence: true });
    await post(pair, { contentType, body }, endpointPath('XCPD'));
    expect.soft(await broken(), contentType).toEqual(['validation.body']);
  }
});

test('a rule behind a failed one is untried, and what country A lets pass is found', async () => {
  await pair.client.find({ ...call, ida: { invalidSignature: true } });
  expect(idsOf((await pair.client.conformance('NL')).rules, 'untried')).toContain('trc.signature');

  await pair.client.reset({ evidence: true });
  const { outcome, sent } = await pair.client.identify(await entitledPatient(pair.client), { sender: 'no-oid' });
  expect([outcome, await broken()]).toEqual(['success', ['validation.body']]);
  await post(
    pair,
    edited(sent, (text) => text.slice(0, 200)),
  );
  expect(await broken()).toEqual(['message.readable', 'validation.body']);
});

test("the patient's will, country A's faults and its clock are not held against country B", async () => {
  const { sent } = await pair.client.find(call);
  await pair.client.find({ ...call, patient: { ...call.patient, accessCode: 'Wrong1' } });
  await pair.client.identify({ ...call, patient: { id: 'X990000995', accessCode: 'ABC123' } });
  for (const kind of ['backend-down', 'soap-fault', 'connection-reset']) {
    await pair.client.inject({ kind, times: 1 });
    await pair.client.find(call).catch(() => {});
  }
  await pair.client.advanceClock({ hours: 5 });
  expect((await post(pair, sent)).text).toContain('RegistryError');
  await (await sendRaw(pair, '', { cert: undefined, key: undefined })).answer;

  const { verdict, notes, rules, exercised } = await pair.client.conformance('NL');
  expect(verdict).toBe('passed');
  expect(notes).toEqual([expect.stringContaining('clock was moved'), expect.stringContaining('TLS handshake')]);
  expect(rules.find(({ id }) => id === 'message.id').warnings).toHaveLength(1);
  expect(exercised[0]).toMatchObject({ verdict: 'untried', sent: 1, served: 0 });
});

test('the page, the reports and the command show the same, with the text of a request as text', async () => {
  const cwd = temporaryFolder();
  const check = (...args) =>
    runCli(['check', '--url', pair.url, '--token', 'secret', '--country-b', 'NL', ...args], { cwd });
  expect(await check()).toMatchObject({ status: 1, stdout: expect.stringContaining('has sent no request yet') });
  await wholeFlow(pair.client, call);
  expect(await check()).toMatchObject({ status: 0, stdout: expect.stringContaining('has broken no rule') });

  await pair.client.find({ ...call, trc: { nameId: '<b>\u009b' } });
  const { status, stdout } = await check('--junit', 'junit.xml', '--html', 'report.html');
  expect([status, stdout.match(/FAIL .*/g).length, stdout.includes('\u009b')]).toEqual([1, 2, false]);
  expect(parseXml(readFileSync(join(cwd, 'junit.xml'))).attr('failures')).toBe('2');
  for (const page of [readFileSync(join(cwd, 'report.html'), 'utf8'), await pair.client.text('/conformance')]) {
    expect(page).toContain('has broken 2 rules');
    expect(page).toContain('the TRC names "&lt;b&gt;'.slice(1));
  }
  for (const narrowed of [
    ['--country-a', 'PT'],
    ['--patient', 'X990000995'],
  ]) {
    expect((await check(...narrowed, '--html', 'none.html')).stdout).toContain('has sent no request yet');
    expect(readFileSync(join(cwd, 'none.html'), 'utf8')).toContain('has sent no request yet');
  }
  expect(await check('--schemas', 'xsd')).toMatchObject({ status: 2, stderr: expect.stringContaining('--schemas') });
  expect(await runCli(['check', '--since', '2026-01-01', '--url', pair.url], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--since needs --country-b'),
  });
  expect(await check('--since', 'noon')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--since: expected'),
  });
  expect((await pair.client.send('GET', '/api/conformance')).status).toBe(400);
});
