import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { writeFile } from '../../src/base/files.ts';
import { referenceTo } from '../../src/ihe/xca/retrieve.ts';
import { launch, runCli } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { edited, entitledPatient, ownPair, post, usePair, wholeFlow } from '../support/pair.ts';
import { sharedCertificates } from '../support/prepared.ts';
import { ownProxy } from './support.ts';

const a = usePair({ role: 'a' });

async function through(countryA = 'DE', options = {}) {
  const proxy = await ownProxy(a.soapUrls[countryA], { countryA, ...options });
  const { client: b } = await ownPair({ role: 'b', countryA, countryAUrl: proxy.soapUrl, timeout: 1 });
  return { proxy, b };
}

async function replayOf(proxy, countryA) {
  const profiles = temporaryFolder();
  const zip = new Uint8Array(await (await proxy.client.send('GET', '/api/profile.zip')).arrayBuffer());
  for (const [name, content] of Object.entries(unzipSync(zip))) writeFile(join(profiles, name), content);
  return (await ownPair({ profiles, countryA, countries: [countryA], certs: sharedCertificates })).client;
}

test('both gateways see the same bytes, and the proxy knows what they are about', async () => {
  const { proxy, b } = await through();
  const call = await entitledPatient(a.client);
  const answers = Object.values(await wholeFlow(b, call));
  for (const { exchangeId, outcome } of answers) {
    const [atA, atProxy, atB] = await Promise.all([a.client, proxy.client, b].map((one) => one.exchange(exchangeId)));
    expect([outcome, atA.a.tlsPeer.country]).toEqual(['success', 'NL']);
    for (const seen of [atProxy, atB]) {
      expect([seen.request.body, seen.response]).toEqual([atA.request.body, atA.response]);
    }
    const { transaction, patientId, country, countryA } = atA;
    expect(atProxy).toMatchObject({ transaction, patientId, country, countryA, outcome });
    expect(await proxy.client.text(`/exchanges/${exchangeId}`)).toContain('The proxy made these checks');
  }
  const { verdict, exercised } = await proxy.client.conformance('NL');
  expect([verdict, exercised.filter(({ served }) => served).length]).toEqual(['passed', 3]);
  expect(await proxy.client.text('/')).not.toContain('/portal');
});

test('a flawed request is passed on, and judged', async () => {
  const { proxy, b } = await through();
  const call = await entitledPatient(a.client);
  expect(await b.find({ ...call, ida: { signer: 'FR' } })).toMatchObject({ outcome: 'fault' });
  expect(await b.find({ ...call, trc: { invalidSignature: true } })).toMatchObject({ outcome: 'refused' });
  const failed = (await proxy.client.conformance('NL')).rules.filter(({ broken }) => broken);
  expect(failed.map(({ id }) => id)).toEqual(['ida.signer', 'trc.signature', 'validation.assertions']);
});

test('a query without a TRC is filed under the patient of its body', async () => {
  const { proxy, b } = await through();
  const call = await entitledPatient(a.client);
  const { sent } = await b.find(call);
  await post(
    proxy,
    edited(sent, (text) => text.replace(/<(\w+):Security\b.*<\/\1:Security>/s, '')),
  );
  expect(await proxy.client.exchanges({ patientId: call.patient.id })).toHaveLength(2);
});

test('a fault that country A blames on itself excuses no unreadable request', async () => {
  const { proxy, b } = await through();
  const { sent } = await b.find(await entitledPatient(a.client));
  await proxy.client.inject({ kind: 'soap-fault', times: 1 });
  await post(proxy, { ...sent, contentType: 'application/soap+xml; action="urn:example:fhir"' });
  expect((await proxy.client.conformance('NL')).rules[0]).toMatchObject({ id: 'message.readable', broken: 1 });
});

test("without country A's side, the verdict says what it lacks", async () => {
  const { b } = await through();
  await b.find(await entitledPatient(a.client));
  expect((await b.conformance('NL')).notes).toEqual([expect.stringContaining('1 request went to another process')]);
});

test('transport faults hit the calls that they name, and others are refused', async () => {
  const { proxy, b } = await through();
  const call = await entitledPatient(a.client);
  for (const [fault, outcome, reachesA] of [
    [{ kind: 'http-status', status: 503 }, 'fault', false],
    [{ kind: 'soap-fault' }, 'fault', false],
    [{ kind: 'malformed-body' }, 'failed', true],
    [{ kind: 'cut-off-body' }, 'failed', true],
    [{ kind: 'connection-reset' }, 'failed', true],
    [{ kind: 'timeout' }, 'failed', true],
  ]) {
    await proxy.client.inject({ ...fault, patientId: call.patient.id, transaction: 'ITI-38', times: 1 });
    expect((await b.identify(call)).outcome).toBe('success');
    await b.find({ ...call, timeoutMs: fault.kind === 'timeout' ? 300 : 20_000 }).catch(() => {});
    const [[atB], [atProxy], [atA]] = await Promise.all([b, proxy.client, a.client].map((one) => one.exchanges()));
    expect([atB.outcome, atProxy.injected.length, atA.id === atB.id], fault.kind).toEqual([outcome, 1, reachesA]);
  }
  await expect(proxy.client.inject({ kind: 'backend-down' })).rejects.toThrow('a proxy can inject only delay');
});

test.each(['DE', 'LU'])('what was retrieved from %s is served again from the saved profile', async (countryA) => {
  const { proxy, b } = await through(countryA);
  expect((await proxy.client.send('GET', '/api/profile.zip')).status).toBe(404);
  const national = a.client.forCountry(countryA);
  const { id, search, returnedId } = await national.createPatient({
    name: { given: 'Zoë', family: 'No: #1' },
    birthDate: '1970-01-02',
  });
  await (countryA === 'DE' ? national.generateEpka(id) : national.generateSummary(id));
  const { accessCode } = await national.grant(id, 'NL');
  const fetched = async (client) => {
    const { patients } = (await client.identify({ country: 'NL', patient: { ...search, accessCode } })).response;
    const call = { country: 'NL', patient: { id: returnedId.extension, root: returnedId.root, accessCode } };
    const references = (await client.find(call)).response.entries.map(referenceTo);
    const { documents } = (await client.retrieve(call, references)).response;
    return [patients, documents.map(({ documentUniqueId, content }) => [documentUniqueId, content.toString('latin1')])];
  };
  const seen = await fetched(b);
  expect(seen[1]).toHaveLength(2);
  expect(await fetched(await replayOf(proxy, countryA))).toEqual(seen);
});

test('a saved prescription opens with the id and PIN that opened it', async () => {
  const { proxy, b } = await through('PT');
  const national = a.client.forCountry('PT');
  const [{ id }] = await national.patients();
  const { id: prescriptionId, pin, level1Id } = (await national.prescriptions.stored(id)).at(-1);
  const call = { country: 'NL', patient: { id }, ida: { profile: 'idaPharmacist' }, trc: { prescriptionId, pin } };
  const { entries } = (await b.prescriptions.find(call)).response;
  await b.retrieve(call, entries.map(referenceTo));
  const { response } = await (await replayOf(proxy, 'PT')).prescriptions.find(call);
  expect(response.entries.map(({ uniqueId }) => uniqueId).sort()).toEqual([expect.any(String), level1Id]);
});

test('the command serves steps that adopt outside traffic, and names what is wrong with --to', async () => {
  const cwd = temporaryFolder();
  const flags = ['--port', '0', '--soap-port', '0', '--certs', sharedCertificates];
  const { output } = launch(['proxy', '--to', `${a.soapUrl}/openncp-ws-server/services/`, ...flags], { cwd });
  await vi.waitUntil(() => output.stdout.includes('Data'), 30_000);
  const [url, soapUrl] = [/http:\S+\d/, /https:\S+/].map((pattern) => pattern.exec(output.stdout)[0]);
  const { client: b } = await ownPair({ role: 'b', countryAUrl: soapUrl });
  const call = await entitledPatient(a.client);
  writeFile(
    join(cwd, 'features/outside.feature'),
    `Feature: F
      Scenario: S
        Given a patient whom country A knows as "${call.patient.id}"
        When country B sends a search for the patient within 30 seconds
        Then the request is refused with ERROR_NO_CONSENT`,
  );
  const asking = setInterval(
    () => b.find({ ...call, patient: { ...call.patient, accessCode: 'Wrong1' } }).catch(() => {}),
    300,
  );
  const run = await runCli(['test', '--url', url], { cwd }).finally(() => clearInterval(asking));
  expect(run, run.stdout).toMatchObject({ status: 0 });

  for (const [to, message] of [
    [[], 'with --to URL'],
    [['--to', 'http://127.0.0.1:1'], 'expected a URL such as https://'],
  ]) {
    expect(await runCli(['proxy', ...to], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }
});
