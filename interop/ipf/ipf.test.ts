import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { Client } from '../../src/client/client.ts';
import { fromCx } from '../../src/ihe/patient-id.ts';
import { SERVICES_PATH } from '../../src/ihe/transaction.ts';
import { ITI_41 } from '../../src/ihe/transactions.ts';
import { DOCUMENT_CLASS, FORMAT } from '../../src/ihe/xds/codes.ts';
import { GERMANY } from '../../src/national/de/identifiers.ts';
import { completeFolder } from '../../src/pki/folder.ts';
import { startSimulator } from '../../src/simulator/simulator.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { buildPeers, Peer } from './peers.ts';

const KVNR = 'X990000010';
const folder = mkdtempSync(join(tmpdir(), 'ncpeh-ipf-'));
const certs = join(folder, 'certs');

beforeAll(async () => {
  buildPeers();
  await completeFolder(certs);
});
afterAll(() => rmSync(folder, { recursive: true }));

describe('IPF asks our country A', () => {
  let ipf: Peer;
  let client: Client;
  let summary: { accessCode: string; patientId: string };
  let prescriptions: typeof summary;

  beforeAll(async () => {
    const simulator = await startSimulator({ role: 'a', certs });
    client = new Client(simulator.url);
    ipf = new Peer('InitiatingGateway', certs, simulator.soapUrl + SERVICES_PATH);
    return () => Promise.all([ipf.stop(), simulator.stop()]);
  });

  beforeEach(async () => {
    await client.reset();
    const { accessCode } = await client.grant(KVNR, 'NL');
    summary = { accessCode, patientId: `${KVNR}|${accessCode}` };
    await client.json('PUT', `/api/patients/${KVNR}/prescription-access`, { country: 'NL', accessCode: 'Rx12ab' });
    prescriptions = { accessCode: 'Rx12ab', patientId: `${KVNR}|Rx12ab` };
  });

  /** Fails the test if IPF's validators reject the answer. */
  async function ask(transaction: string, order: object) {
    const report = await ipf.ask({ transaction, ...order });
    expect(report.rejected).toBeUndefined();
    return report;
  }

  async function identify(order: object = {}) {
    const usual = { receiver: '1.2.276.0.76.4.291', kvnr: KVNR, accessCodeRoot: GERMANY.patientSummaryRoot };
    const { receiver, kvnr, accessCodeRoot, accessCode } = { ...usual, ...summary, ...order };
    const ids = { '1.2.276.0.76.3.1.580.147': kvnr, [accessCodeRoot]: accessCode };
    return parseXml((await ask('ITI-55', { receiver, ids })).xml);
  }

  function dispensation(prescriptionId: string, kind: 'dispensation' | 'discard') {
    const content = `<ClinicalDocument xmlns="urn:hl7-org:v3">
      <id root="2.999.528.1.9" extension="1"/>
      <code code="60593-1" codeSystem="2.16.840.1.113883.6.1"/>
      <inFulfillmentOf><order><id root="${GERMANY.prescriptionRoot}" extension="${prescriptionId}"/></order></inFulfillmentOf>
      <component><structuredBody><component><section><entry>
        <supply classCode="SPLY" moodCode="EVN"><quantity value="1"/></supply>
      </entry></section></component></structuredBody></component>
    </ClinicalDocument>`;
    return { ...prescriptions, content, classCode: DOCUMENT_CLASS[kind].code, formatCode: FORMAT[kind].code };
  }

  test('ITI-55 names the patient, for either service', async () => {
    const id = 'controlActProcess/subject/registrationEvent/subject1/patient/id/@extension';
    expect((await identify()).value(id)).toBe(summary.patientId);
    const answer = await identify({ ...prescriptions, accessCodeRoot: GERMANY.prescriptionRoot });
    expect(answer.value(id)).toBe(prescriptions.patientId);
  });

  test.each([
    ['an unknown patient', { kvnr: 'X990000995' }, 'AnswerNotAvailable'],
    ['a wrong access code', { accessCode: 'Wrong1' }, 'InsufficientRights'],
    ['a malformed access code', { accessCode: '!' }, 'PatientAuthenticationRequired'],
    ['a malformed KVNR', { kvnr: '12' }, 'DemographicsQueryNotAllowed'],
    ['another receiver', { receiver: '2.999.40.1' }, 'AnswerNotAvailable'],
  ])('pitfall 1: the ITI-55 refusal of %s is valid', async (_, order, reason) => {
    const act = (await identify(order)).find('controlActProcess');
    expect(act?.find('subject')).toBeUndefined();
    expect(act?.find('reasonOf')?.descendants('code').at(-1)?.attr('code')).toBe(reason);
  });

  test.each([
    ['summary', '60591-5', FORMAT.patientSummary],
    ['prescriptions', '57833-6', FORMAT.prescription],
    ['discharge report', '34105-7', FORMAT.originalPdf],
  ])('ITI-38 lists the %s, and ITI-39 brings the bytes that were listed', async (kind, classCode, format) => {
    await client.upload(KVNR, Buffer.from('%PDF-1.4\n\xff\x00\r\n', 'latin1'), { kind: 'discharge-report' });
    const access = kind === 'prescriptions' ? prescriptions : summary;
    const listing = await ask('ITI-38', { ...access, classCode });
    const waived = kind === 'prescriptions' ? ['quoted sourcePatientId'] : [];
    expect(listing).toMatchObject({ status: 'SUCCESS', errors: [], waived });
    expect(listing.documents).toContainEqual(
      expect.objectContaining({ formatCode: format.code, patientId: access.patientId }),
    );

    const retrieval = await ask('ITI-39', { ...access, documents: listing.documents });
    expect(retrieval).toMatchObject({ status: 'SUCCESS', errors: [], waived: [] });
    const received = retrieval.documents.map(({ id, content }) => {
      const bytes = Buffer.from(content, 'base64');
      return { id, size: bytes.length, hash: createHash('sha1').update(bytes).digest('hex') };
    });
    expect(listing.documents).toMatchObject(received);
  });

  test.each([
    ['a wrong access code', { patientId: `${KVNR}|Wrong1` }, 'ERROR_NO_CONSENT'],
    ['an altered assertion', { altered: true }, 'ERROR_SEC_GENERIC'],
  ])('the ITI-38 and ITI-39 refusals of %s are valid', async (_, order, code) => {
    const { documents } = await ask('ITI-38', { ...summary, classCode: '60591-5' });
    const refusal = { status: 'FAILURE', errors: [code], documents: [] };
    expect(await ask('ITI-38', { ...summary, classCode: '60591-5', ...order })).toMatchObject(refusal);
    expect(await ask('ITI-39', { ...summary, documents, ...order })).toMatchObject(refusal);
  });

  test.each([
    ['nothing to list', '11502-2', 'SUCCESS', '1104'],
    ['a class that no service has', '12345-6', 'FAILURE', 'ERROR_GENERIC_SERVICE_SIGNIFIER_UNKNOWN'],
  ])('the ITI-38 answer for %s is valid', async (_, classCode, status, code) => {
    expect(await ask('ITI-38', { ...summary, classCode })).toMatchObject({ status, errors: [code], documents: [] });
  });

  test('a partial ITI-39 answer is valid but for the location of its error', async () => {
    const [known] = (await ask('ITI-38', { ...summary, classCode: '60591-5' })).documents;
    expect(await ask('ITI-39', { ...summary, documents: [known, { ...known, id: '2.999.1^PS.XML' }] })).toMatchObject({
      status: 'PARTIAL_SUCCESS',
      errors: ['ERROR_GENERIC_DOCUMENT_MISSING'],
      waived: ['error location'],
      documents: [{ id: known.id }],
    });
  });

  test('CXF reads the fault for a seal of another country', async () => {
    const report = await ask('ITI-38', { ...summary, classCode: '60591-5', signer: 'FR' });
    expect(report).toMatchObject({ fault: 'Sender', reason: expect.stringContaining('country of origin') });
  });

  test('ITI-41 dispenses once, refuses a second time, and discards', async () => {
    const { documents } = await ask('ITI-38', { ...prescriptions, classCode: '57833-6' });
    await ask('ITI-39', { ...prescriptions, documents });
    const [id] = /\d{3}(\.\d{3}){4}\.\d\d/.exec(documents[0].id.split('^')[1]);
    const offered = async () => (await client.json('GET', `/api/prescriptions/${id}`)).offeredAbroad;

    expect(await ask('ITI-41', dispensation(id, 'dispensation'))).toMatchObject({ status: 'SUCCESS', errors: [] });
    expect(await offered()).toBe(false);
    expect(await ask('ITI-41', dispensation(id, 'dispensation'))).toMatchObject({
      status: 'FAILURE',
      errors: [expect.stringMatching(/^ERROR_ED_/)],
    });
    expect(await ask('ITI-41', dispensation(id, 'discard'))).toMatchObject({ status: 'SUCCESS', errors: [] });
    expect(await offered()).toBe(true);
  });
});

describe('our country B asks IPF', () => {
  const call = { country: 'NL', patient: { id: KVNR, accessCode: 'ABC123' } };
  const everyByte = Buffer.from(Array.from({ length: 100_000 }, (_, index) => index % 256));
  let client: Client;

  beforeAll(async () => {
    writeFileSync(join(folder, 'document'), everyByte);
    const ipf = new Peer('RespondingGateway', certs, join(folder, 'document'));
    const simulator = await startSimulator({ role: 'b', certs, countryAUrl: await ipf.readLine(), timeout: 300 });
    client = new Client(simulator.url);
    return () => Promise.all([ipf.stop(), simulator.stop()]);
  });

  test("ITI-55 finds the patient, and reads IPF's own refusal", async () => {
    const found = await client.identify(call);
    expect(found.cause).toBeUndefined();
    expect(found.response?.patients).toMatchObject([{ id: { extension: KVNR }, given: 'Ïda', birthTime: '19700102' }]);
    const unknown = await client.identify({ ...call, patient: { id: 'X990000022', accessCode: 'ABC123' } });
    expect(unknown).toMatchObject({ outcome: 'refused', cause: expect.stringContaining('no such patient') });
  });

  test('ITI-38 lists both levels, and ITI-39 brings their bytes', async () => {
    const { response: listing, cause } = await client.find(call);
    expect(cause).toBeUndefined();
    const [coded, pdf] = listing.entries;
    expect(coded).toMatchObject({ size: everyByte.length, formatCode: { code: FORMAT.patientSummary.code } });
    expect(fromCx(coded.patientId).extension).toBe(`${KVNR}|ABC123`);
    expect(listing.transformations).toEqual([{ source: pdf.entryUuid, target: coded.entryUuid }]);

    const references = [coded.uniqueId, pdf.uniqueId, '2.999.1'].map((documentUniqueId) => ({
      homeCommunityId: coded.homeCommunityId,
      repositoryUniqueId: coded.repositoryUniqueId,
      documentUniqueId,
    }));
    const retrieved = await client.retrieve(call, references);
    expect(retrieved).toMatchObject({ outcome: 'partial', errorCode: 'XDSDocumentUniqueIdError' });
    expect(retrieved.response?.documents.map(({ content }) => content.equals(everyByte))).toEqual([true, true]);
  });

  test.each(['dispensation', 'discard'] as const)('ITI-41 submits two of a %s', async (kind) => {
    const dispensations = ['160.000.000.000.123.76', '160.000.000.000.124.73'].map((id) => ({ prescriptionId: id }));
    const pharmacist = { ...call, ida: { profile: 'idaPharmacist' } };
    const fields = { dispensations, formatCode: FORMAT[kind].code };
    const { outcome, cause } = await client.trigger('provideAndRegisterSetOfDocuments', ITI_41, pharmacist, fields);
    expect({ outcome, cause }).toEqual({ outcome: 'success' });
  });

  test.each(['GR', 'BG', 'PL'])('the signatures of %s, over names in its letters, verify', async (country) => {
    expect(await client.find({ ...call, country })).toMatchObject({ outcome: 'success' });
  });

  test('the peer does check: a false digest and an invalid query end in faults', async () => {
    for (const assertion of ['ida', 'trc']) {
      const forged = await client.find({ ...call, [assertion]: { invalidSignature: true } });
      expect(forged.fault?.reason).toBe('Assertions refused: the signature does not verify');
    }
    const invalid = await client.find(call, { slots: { $XDSDocumentEntryCreationTimeFrom: 'yesterday' } });
    expect(invalid.fault?.reason).toContain('yesterday');
  });
});
