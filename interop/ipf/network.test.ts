import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { Client } from '../../src/client/client.ts';
import { SERVICES_PATH } from '../../src/ihe/transaction.ts';
import { DOCUMENT_CLASS, FORMAT } from '../../src/ihe/xds/codes.ts';
import { type Simulator, startSimulator } from '../../src/simulator/simulator.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { writeCertificates } from '../../test/support/certificates.ts';
import { buildPeers, Peer } from './peers.ts';

const [SUMMARY, PRESCRIPTION] = ['60591-5', '57833-6'];
const KEY = 'urn:ehdsi:names:document:document-id';
const portuguese = (id?: string, pin?: string) => ({
  [`${KEY}:prescriptionId`]: id,
  [`${KEY}:dispensationPinCode`]: pin,
});
const PORTUGUESE_ID = '9990000000000000001';
const HUNGARY = '0.2.216.1.200.2100.10.2.1.1';

/** Each country's community and demo patient, as a partner would have them on a sheet. */
const SHEET = {
  DK: { receiver: '1.2.208', patientRoot: '1.2.208.176.1.2', patientId: '0204549995' },
  ES: { receiver: '2.16.724.4', patientRoot: '2.16.724.4.40', patientId: 'BBBBBBBBZZ999001' },
  PT: {
    receiver: '2.16.17.710.820.1000.990.1',
    patientRoot: '2.16.620.1.101.10.1.1',
    patientId: '999000001',
    trc: portuguese(PORTUGUESE_ID, '123456'),
  },
  CY: {
    receiver: '2.16.840.1.113883.3.9143.1.1',
    patientRoot: '2.16.840.1.113883.3.9143.1.1',
    patientId: '9990000001',
  },
  HU: { receiver: '2.16.17.710.818.1000.990.1', patientRoot: `${HUNGARY}.1`, patientId: '999000014' },
};
type Code = keyof typeof SHEET;

let [simulator, client, ipf]: [Simulator, Client, Peer] = [];

beforeAll(async () => {
  buildPeers();
  simulator = await startSimulator({ role: 'a' });
  const certs = await writeCertificates(mkdtempSync(join(tmpdir(), 'ncpeh-ipf-')), ['NL', 'FR'], simulator.pki);
  client = new Client(simulator.url);
  ipf = new Peer('InitiatingGateway', certs, simulator.soapUrl + SERVICES_PATH);
  return () => Promise.all([ipf.stop(), simulator.stop()]).finally(() => rmSync(certs, { recursive: true }));
});
beforeEach(() => client.reset());

function send(code: Code, transaction: string, order: object) {
  return ipf.ask({ transaction, url: simulator.soapUrls[code] + SERVICES_PATH, ...SHEET[code], ...order });
}

/** Fails the test if IPF's validators reject the answer, or need a waiver for it. */
async function ask(code: Code, transaction: string, order: object) {
  const report = await send(code, transaction, order);
  expect([report.rejected, report.waived ?? []]).toEqual([undefined, []]);
  return report;
}

/** The returned id, or the code of the refusal. */
async function identify(code: Code, order: object = {}) {
  const { patientRoot, patientId } = SHEET[code];
  const answer = parseXml((await ask(code, 'ITI-55', { ids: { [patientRoot]: patientId }, ...order })).xml);
  const id = answer.find('controlActProcess/subject/registrationEvent/subject1/patient/id');
  if (!id) return answer.value('acknowledgement/acknowledgementDetail/code/@code');
  return { patientRoot: id.attr('root'), patientId: id.attr('extension') };
}

function submission(prescription: Buffer, kind: 'dispensation' | 'discard') {
  const id = parseXml(prescription).find('id');
  const extension = id.attr('extension') ? `extension="${id.attr('extension')}"` : '';
  const content = `<ClinicalDocument xmlns="urn:hl7-org:v3">
    <id root="2.999.528.1.9" extension="1"/>
    <code code="60593-1" codeSystem="2.16.840.1.113883.6.1"/>
    <inFulfillmentOf><order><id root="${id.attr('root')}" ${extension}/></order></inFulfillmentOf>
    <component><structuredBody><component><section><entry>
      <supply classCode="SPLY" moodCode="EVN"><quantity value="1"/></supply>
    </entry></section></component></structuredBody></component>
  </ClinicalDocument>`;
  return { content, classCode: DOCUMENT_CLASS[kind].code, formatCode: FORMAT[kind].code };
}

async function firstPrescription(code: Code) {
  const listed = (await ask(code, 'ITI-38', { classCode: PRESCRIPTION })).documents;
  const documents = [listed.find(({ formatCode }) => formatCode === FORMAT.prescription.code)];
  return { documents, cda: Buffer.from((await ask(code, 'ITI-39', { documents })).documents[0].content, 'base64') };
}

const REGIONAL = { '2.16.724.4.41': 'EJEM570314999001', '2.16.724.4.42': '999999' };
const BOTH_IDS = { [`${HUNGARY}.1`]: '999000014', [`${HUNGARY}.2`]: '999001ZZ' };

test.each<[Code, string, object]>([
  ['DK', 'one id', {}],
  ['PT', 'one id', {}],
  ['ES', 'the national id', {}],
  ['ES', 'the regional ids', { ids: REGIONAL }],
  ['CY', 'an id and the birth date', { birthTime: '19680704' }],
  ['HU', 'two ids', { ids: BOTH_IDS }],
])('%s identifies by %s', async (code, _, order) => {
  expect(SHEET[code]).toMatchObject(await identify(code, order));
});

test.each<[Code, string, object, string]>([
  ['DK', 'an unknown patient', { ids: { '1.2.208.176.1.2': '0101010101' } }, 'ERROR_PI_NO_MATCH'],
  ['DK', 'another receiver', { receiver: '2.999.40.1' }, 'ERROR_PI_GENERIC'],
  ['ES', 'half a group', { ids: { '2.16.724.4.41': 'EJEM570314999001' } }, 'ERROR_PI_MISSING_REQUIRED_FIELDS'],
  ['ES', 'another region', { ids: { ...REGIONAL, '2.16.724.4.42': '111111' } }, 'ERROR_PI_NO_MATCH'],
  ['CY', 'a wrong birth date', { birthTime: '19680705' }, 'ERROR_PI_NO_MATCH'],
])("%s's ITI-55 refusal of %s is valid", async (code, _, order, error) => {
  expect(await identify(code, order)).toBe(error);
});

describe.each<Code>(['DK', 'ES', 'PT'])('%s', (code) => {
  test.each([
    ['summary', SUMMARY],
    ['prescriptions', PRESCRIPTION],
    ['discharge report', '34105-7'],
  ])('lists the %s, and brings the bytes that were listed', async (_, classCode) => {
    const pdf = Buffer.from('%PDF-1.4\n\xff\x00\r\n', 'latin1');
    await client.forCountry(code).upload(SHEET[code].patientId, pdf, { kind: 'discharge-report' });
    const listing = await ask(code, 'ITI-38', { classCode });
    expect(listing).toMatchObject({ status: 'SUCCESS', errors: [] });
    const retrieval = await ask(code, 'ITI-39', { documents: listing.documents });
    expect(retrieval).toMatchObject({ status: 'SUCCESS', errors: [] });
    const received = retrieval.documents.map(({ id, content }) => {
      const bytes = Buffer.from(content, 'base64');
      return { id, size: bytes.length, hash: createHash('sha1').update(bytes).digest('hex') };
    });
    expect(listing.documents).toMatchObject(received);
  });

  test('dispenses once, refuses a second time, and discards once', async () => {
    const { cda } = await firstPrescription(code);
    const submit = async (kind) => (await ask(code, 'ITI-41', submission(cda, kind))).errors;
    const dispensed = async () =>
      (await client.forCountry(code).prescriptions.stored(SHEET[code].patientId)).filter((one) => one.dispensation);
    expect([await submit('dispensation'), await submit('dispensation')]).toEqual([[], ['4106']]);
    expect(await dispensed()).toHaveLength(1);
    expect([await submit('discard'), await submit('discard')]).toEqual([[], ['ERROR_ED_DISCARD_FAILED']]);
    expect(await dispensed()).toEqual([]);
  });

  test('its refusals of ITI-38 and ITI-39 are valid', async () => {
    const { documents } = await ask(code, 'ITI-38', { classCode: SUMMARY });
    const errors = async (order: object) => [
      ...(await ask(code, 'ITI-38', { classCode: SUMMARY, ...order })).errors,
      ...(await ask(code, 'ITI-39', { documents, ...order })).errors,
    ];
    expect(await errors({ patientId: '111111111' })).toEqual(['ERROR_PS_NOT_FOUND', 'XDSMissingDocument']);
    expect(await errors({ altered: true })).toEqual(['ERROR_SEC_GENERIC', 'ERROR_SEC_GENERIC']);
    expect((await ask(code, 'ITI-38', { classCode: '11502-2' })).errors).toEqual(['1104']);
    expect((await ask(code, 'ITI-38', { classCode: '12345-6' })).status).toBe('FAILURE');
    expect(await ask(code, 'ITI-38', { classCode: SUMMARY, signer: 'FR' })).toMatchObject({ fault: 'Sender' });
    expect(await ask(code, 'ITI-39', { documents: [documents[0], { ...documents[0], id: '2.999.1' }] })).toMatchObject({
      status: 'PARTIAL_SUCCESS',
      errors: ['XDSMissingDocument'],
    });

    await client.forCountry(code).revoke(SHEET[code].patientId);
    expect(await errors({})).toEqual(Array(2).fill(code === 'DK' ? 'ERROR_GENERIC' : 'ERROR_PS_NO_CONSENT'));
    expect(await identify(code)).toEqual(code === 'DK' ? expect.any(Object) : 'WARNING_PI_NO_CONSENT');
  });
});

test.each([
  ['no PIN', portuguese(PORTUGUESE_ID), 'MISSING_REQUIRED_FIELDS'],
  ['a wrong PIN', portuguese(PORTUGUESE_ID, '000000'), 'NO_CONSENT'],
])("Portugal's refusals of %s are valid", async (_, trc, error) => {
  const { documents, cda } = await firstPrescription('PT');
  expect((await ask('PT', 'ITI-38', { classCode: PRESCRIPTION, trc })).errors).toEqual([`ERROR_EP_${error}`]);
  expect((await ask('PT', 'ITI-39', { documents, trc })).errors).toEqual([`ERROR_EP_${error}`]);
  expect((await ask('PT', 'ITI-41', { ...submission(cda, 'dispensation'), trc })).errors).toEqual([
    `ERROR_ED_${error}`,
  ]);
});

test("IPF's XDS validators refuse Hungary's root, which begins with 0, in a list that we serve", async () => {
  expect((await send('HU', 'ITI-38', { classCode: SUMMARY })).rejected).toMatch(/OID.*0\.2\.216/);
  expect(await client.exchanges({ limit: 1 })).toMatchObject([{ countryA: 'HU', outcome: 'success' }]);
});
