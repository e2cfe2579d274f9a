// What OpenNCP sent as the Netherlands, byte for byte, against our country A.
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import Libsql from 'libsql';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { decode } from '../../src/ihe/transaction.ts';
import { ITI_38, ITI_39, ITI_41, ITI_55 } from '../../src/ihe/transactions.ts';
import { Client, type Simulator, startSimulator } from '../../src/index.ts';
import { keyPem } from '../../src/pki/certificate.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { recorded, recording } from './recordings.ts';

const KVNR = 'X990000010';
const PRESCRIPTION = '160.000.000.000.001.54';
const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==',
  'base64',
);

const folder = mkdtempSync(join(tmpdir(), 'ncpeh-openncp-'));
const replayed = [];
let simulator: Simulator;
let client: Client;

beforeAll(async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.parse('2026-12-20T06:15:00Z'), shouldAdvanceTime: true });
  const seal = /X509Certificate>([^<]+)</.exec(recording('request', 'iti55-summary').body.toString())[1];
  writeFileSync(join(folder, 'seal.der'), Buffer.from(seal.replaceAll(/&#\w+;/g, ''), 'base64'));
  simulator = await startSimulator({ data: folder, trust: [join(folder, 'seal.der')] });
  client = new Client(simulator.url);
});

afterAll(async () => {
  await simulator.stop();
  vi.useRealTimers();
  rmSync(folder, { recursive: true });
});

/** The recordings quote values that the simulator had drawn at random. */
function store(sql: string, ...values: string[]) {
  const database = new Libsql(join(folder, 'national.db'));
  expect(database.prepare(sql).run(values).changes).toBe(1);
  database.close();
}

async function entitle(id: string, accessCode: string) {
  await client.grant(id, 'NL');
  store('UPDATE entitlements SET accessCode = ? WHERE patientId = ?', accessCode, id);
}

/** Sends a recording with Node's own client, and returns the answer, which has to be a valid success. */
async function replay(name: string, transaction) {
  const { startLine, headers, body } = recording('request', name);
  const { chain, key } = await simulator.pki.credential('NL', 'tls');
  const tls = { cert: chain, key: keyPem(key), ca: simulator.pki.trust.pem, agent: false };
  const outgoing = request(new URL(startLine.split(' ')[1], simulator.soapUrl), { method: 'POST', headers, ...tls });
  // Written apart from the end, so that it is chunked as OpenNCP's was.
  outgoing.write(body);
  const [incoming] = await once(outgoing.end(), 'response');
  const answer = { contentType: incoming.headers['content-type'], body: await buffer(incoming) };
  replayed.push(name);

  const [exchange] = await client.exchanges({ limit: 1 });
  expect(exchange).toMatchObject({ transaction: transaction.name, country: 'NL', outcome: 'success' });
  for (const message of [body, answer.body]) {
    const { findings } = await client.json('POST', '/api/validate', message);
    // The dispensation inside is another country's test document, with faults of its own.
    expect(findings.filter(({ severity, rule }) => severity === 'error' && !/^(CDA|ED)-/.test(rule))).toEqual([]);
  }
  const message = new SoapMessage(answer);
  expect(message.relatesTo).toBe(/MessageID[^>]*>([^<]+)/.exec(body.toString())[1]);
  return decode(transaction.response, message);
}

test('identifies a patient for the summary', async () => {
  await client.createPatient({ id: 'A123456780', name: { given: 'Toni', family: 'Probe' }, birthDate: '1980-02-29' });
  await client.generateEpka('A123456780');
  await entitle('A123456780', 'JGDX3T');
  const { patients } = await replay('iti55-summary', ITI_55);
  expect(patients).toMatchObject([{ family: 'Probe', id: { extension: 'A123456780|JGDX3T' } }]);
});

test('lists the summary for a next of kin', async () => {
  await entitle(KVNR, '9MZ9U5');
  const { entries } = await replay('iti38-summary-next-of-kin', ITI_38);
  expect(entries.map(({ uniqueId }) => uniqueId.split('^')[1]).sort()).toEqual(['PS.PDF', 'PS.XML']);
});

test('lists original documents through its filters', async () => {
  await client.upload(KVNR, PNG, { kind: 'image', title: 'In the period', createdAt: '2024-05-01' });
  await client.upload(KVNR, PNG, { kind: 'image', title: 'Too early', createdAt: '2019-05-01' });
  const { entries } = await replay('iti38-original-documents', ITI_38);
  expect(entries).toHaveLength(1);
  expect(JSON.stringify(entries[0])).toContain('In the period');
});

test('retrieves the summary', async () => {
  await entitle(KVNR, 'WEQ2FG');
  const uniqueId = '2.25.219483153044783927198066795549044239354';
  store("UPDATE documents SET uniqueId = ? WHERE patientId = ? AND kind = 'summary'", uniqueId, KVNR);
  const { documents } = await replay('iti39-summary', ITI_39);
  expect(documents.map(({ documentUniqueId }) => documentUniqueId)).toEqual([`${uniqueId}^PS.XML`]);
  expect(documents[0].content.toString()).toContain('Musterfrau');
});

test('serves a pharmacist, who dispenses and discards', async () => {
  await client.json('PUT', `/api/patients/${KVNR}/prescription-access`, { country: 'NL', accessCode: '6DDX82' });
  const state = () => client.prescriptions.get(PRESCRIPTION);

  const { patients } = await replay('iti55-prescription', ITI_55);
  expect(patients).toMatchObject([{ family: 'Musterfrau' }]);
  const { entries } = await replay('iti38-prescription', ITI_38);
  expect(entries.filter(({ uniqueId }) => uniqueId.includes(PRESCRIPTION))).toHaveLength(2);
  const { documents } = await replay('iti39-prescription', ITI_39);
  expect(documents[0].content.toString()).toContain('mediaType="application/pdf"');

  await replay('iti41-dispense', ITI_41);
  expect(await state()).toMatchObject({ status: 'completed', dispensation: { country: 'NL' } });
  await replay('iti41-discard', ITI_41);
  expect(await state()).toMatchObject({ status: 'in-progress', offeredAbroad: true });
  expect(await state()).not.toHaveProperty('dispensation');
  const [{ id }] = await client.exchanges({ limit: 1 });
  expect((await client.exchange(id)).a.remarks).toContainEqual(expect.stringContaining('took back the dispensation'));
});

test('every recorded request has been replayed', () => {
  expect(replayed.sort()).toEqual(recorded('request').sort());
});
