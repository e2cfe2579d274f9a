// What OpenNCP answered as Belgium, against our country B. Only `RelatesTo` is changed, to name the new request.
import { once } from 'node:events';
import { createServer } from 'node:https';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Client, FORMAT, referenceTo, type Simulator, startSimulator } from '../../src/index.ts';
import { keyPem } from '../../src/pki/certificate.ts';
import { recorded, recording } from './recordings.ts';

const ROOT = '1.3.6.1.4.1.48336.1000';
const call = { country: 'NL', countryA: 'BE', patient: { id: '2-1234-W8', root: ROOT } };
const pharmacist = { ...call, patient: { id: '1-5678-W8', root: ROOT }, ida: { profile: 'idaPharmacist' } };

const replayed = new Set();
let next: string;
let simulator: Simulator;
let client: Client;

const belgium = createServer({ requestCert: true }, async (request, response) => {
  const [, messageId] = /MessageID[^>]*>([^<]+)/.exec((await buffer(request)).toString());
  const { headers, body } = recording('response', next);
  const answer = body.toString('latin1').replace(/(RelatesTo>)[^<]+/, `$1${messageId}`);
  replayed.add(next);
  response.writeHead(200, headers).end(Buffer.from(answer, 'latin1'));
});

beforeAll(async () => {
  await once(belgium.listen(0, '127.0.0.1'), 'listening');
  const countryAUrl = `https://127.0.0.1:${belgium.address().port}`;
  simulator = await startSimulator({ role: 'b', countryA: 'BE', countryAUrl });
  client = new Client(simulator.url);
  const { chain, key } = await simulator.pki.credential('BE', 'tls');
  belgium.setSecureContext({ cert: chain, key: keyPem(key), ca: simulator.pki.trust.pem });
});

afterAll(async () => {
  await simulator.stop();
  belgium.close();
});

function answeredWith(name: string, ask) {
  next = name;
  return ask();
}

const anyDocument = { homeCommunityId: 'urn:oid:1.3.6.1.4.1.48336', repositoryUniqueId: '1.3.6.1.4.1.48336' };

test('reads the patient, whose id has another root than the one searched', async () => {
  const { outcome, response } = await answeredWith('iti55', () =>
    client.identify({ ...call, patient: { id: '2-1234-W8', root: '1.3.6.1.4.1.48336' } }),
  );
  expect(outcome).toBe('success');
  expect(response.patients).toMatchObject([{ id: { root: ROOT, extension: '2-1234-W8' }, birthTime: '18860729' }]);
});

test('reads both levels of the summary', async () => {
  const { outcome, response } = await answeredWith('iti38-summary', () => client.find(call));
  expect(outcome).toBe('success');
  const formats = response.entries.map(({ formatCode }) => formatCode.code);
  expect(formats.sort()).toEqual([FORMAT.patientSummary.code, FORMAT.pdfInCda.code].sort());
});

test('reads that there is no summary', async () => {
  const answer = await answeredWith('iti38-not-found', () => client.find(call));
  expect(answer).toMatchObject({ outcome: 'refused', errorCode: 'ERROR_PS_NOT_FOUND', response: { entries: [] } });
});

test('reads the original documents', async () => {
  const classes = [{ code: '11502-2', scheme: '2.16.840.1.113883.6.1' }];
  const { outcome, response } = await answeredWith('iti38-original-documents', () => client.find(call, { classes }));
  expect(outcome).toBe('success');
  expect(response.entries).toHaveLength(4);
});

test('takes a document out of its attachment', async () => {
  const documentUniqueId = '1.2.3^eHDSI_Test_File_Laboratory_Report.1';
  const { outcome, response } = await answeredWith('iti39-summary', () =>
    client.retrieve(call, [{ ...anyDocument, documentUniqueId }]),
  );
  expect(outcome).toBe('success');
  expect(response.documents).toMatchObject([{ documentUniqueId }]);
  expect(response.documents[0].content.toString().trim()).toMatch(/<\/(\w+:)?ClinicalDocument>$/);
});

test('reads every error of a failed transcoding', async () => {
  const { outcome, response } = await answeredWith('iti39-error-4501', () =>
    client.retrieve(pharmacist, [{ ...anyDocument, documentUniqueId: '2.16.17.710.850.1000.990.1^3000.1' }]),
  );
  expect(outcome).toBe('refused');
  expect(response.errors).toHaveLength(15);
});

test('lists a prescription, retrieves it despite a warning, and dispenses it', async () => {
  const found = await answeredWith('iti38-prescription', () => client.prescriptions.find(pharmacist));
  const level3 = found.response.entries.find(({ formatCode }) => formatCode.code === FORMAT.prescription.code);
  const retrieved = await answeredWith('iti39-prescription-warning', () =>
    client.retrieve(pharmacist, [referenceTo(level3)]),
  );
  expect(retrieved).toMatchObject({
    outcome: 'success',
    response: { errors: [{ code: '2506', severity: 'Warning' }] },
  });
  expect(retrieved.response.documents).toMatchObject([{ documentUniqueId: level3.uniqueId }]);

  const dispensed = await answeredWith('iti41', () => client.prescriptions.dispense(pharmacist, [level3.uniqueId]));
  expect(dispensed.outcome).toBe('success');
  expect(dispensed.sent.body.toString()).toContain('extension="3000.1"');
});

test('every recorded response has been replayed', () => {
  expect([...replayed].sort()).toEqual(recorded('response').sort());
});
