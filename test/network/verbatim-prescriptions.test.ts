import { describe, expect, test } from 'vitest';
import { DOCUMENT_CLASS, referenceTo } from '../../src/index.ts';
import { writeCertificates } from '../support/certificates.ts';
import { temporaryFolder } from '../support/folders.ts';
import { ownPair, usePair } from '../support/pair.ts';
import { newPatient, served } from './support.ts';

const pair = usePair();
const PRESCRIPTIONS = { classes: [DOCUMENT_CLASS.prescription] };

const idElement = (id: string): string => {
  const [root, extension] = id.split('^');
  return `<id root="${root}"${extension ? ` extension="${extension}"` : ''}/>`;
};

function header(id: string, { level = 3, parent = '', time = '20240101' } = {}): Buffer {
  const related = parent && `<relatedDocument><parentDocument>${idElement(parent)}</parentDocument></relatedDocument>`;
  const body = level === 1 ? '<component><nonXMLBody/></component>' : '';
  const own = `${idElement(id)}<code code="57833-6"/><effectiveTime value="${time}"/>`;
  return Buffer.from(`<ClinicalDocument xmlns="urn:hl7-org:v3">${own}${related}${body}</ClinicalDocument>`);
}

async function setUp(code: string) {
  const client = pair.client.forCountry(code);
  const { id, call } = await newPatient(client);
  if (code === 'DE') await client.prescriptions.grant(id, 'FI', { accessCode: call.patient.accessCode });
  return {
    client,
    id,
    call: { ...call, ida: { profile: 'idaPharmacist' } },
    upload: (content, options = {}) => client.upload(id, content, { verbatim: true, ...options }),
    held: async () => (await client.prescriptions.stored(id)).reverse(),
  };
}

/** A generated prescription's level 3 that names nobody in Germany or Portugal. */
async function irishPrescription(): Promise<Buffer> {
  const ireland = pair.client.forCountry('IE');
  const [{ search: patient }] = await ireland.patients();
  return (await served(ireland, { country: 'FI', patient }, PRESCRIPTIONS))[0].content;
}

describe('which documents make one prescription', () => {
  test.each([
    [
      'ids that differ only in their root are two',
      [header('2.999.1^1'), header('2.999.2^1'), header('2.999.3^4711'), header('2.999.4^4711')],
      [['2.999.1^1'], ['2.999.2^1'], ['2.999.3^4711'], ['2.999.4^4711']],
    ],
    [
      'two at one level with one source are two',
      [header('2.999.5^A', { parent: '2.999.9^77' }), header('2.999.5^B', { parent: '2.999.9^77' })],
      [['2.999.5^A'], ['2.999.5^B']],
    ],
    [
      'a level 1 joins its parent, which has a bare OID',
      [header('2.999.6'), header('2.999.7'), header('2.999.8', { level: 1, parent: '2.999.6' })],
      [['2.999.6', '2.999.8'], ['2.999.7']],
    ],
    [
      'the same id again replaces',
      [header('2.999.10'), header('2.999.11', { level: 1, parent: '2.999.10' }), header('2.999.10')],
      [['2.999.10', '2.999.11']],
    ],
  ])('%s', async (_, documents, expected) => {
    const { upload, held } = await setUp('ES');
    for (const content of documents) await upload(content);
    expect((await held()).map(({ level3Id, level1Id }) => [level3Id, level1Id].filter(Boolean))).toEqual(expected);
  });
});

test.each(['20200101256100', '20200101120000+9999', '99991231235959-1200'])(
  'a header with the impossible time %s is stored with the time of the upload',
  async (time) => {
    const { upload } = await setUp('ES');
    const { createdAt } = await upload(header('2.999.12', { time }));
    expect(Math.abs(Date.parse(createdAt) - Date.now())).toBeLessThan(600_000);
  },
);

test('an id that XML cannot carry is refused', async () => {
  const { upload } = await setUp('ES');
  await expect(upload(header('2.999.13'), { uniqueId: 'a\u0001b' })).rejects.toThrow(/uniqueId.*control characters/);
});

test.each(['DE', 'PT'])('in %s, of two copies the one that was retrieved is dispensed and discarded', async (code) => {
  const { client, call: anyone, upload, held } = await setUp(code);
  const content = await irishPrescription();
  for (const copy of [1, 2]) await upload(content, { uniqueId: `2.999.20^${copy}` });
  const [first] = await held();
  if (code === 'PT') expect(first.id).toMatch(/^[a-zA-Z0-9]{19}$/);
  const call = { ...anyone, trc: code === 'PT' ? { prescriptionId: first.id, pin: first.pin } : undefined };
  const { entries } = (await client.prescriptions.find(call)).response;
  await client.retrieve(call, entries.filter(({ uniqueId }) => uniqueId === first.level3Id).map(referenceTo));
  const states = async () => (await held()).map(({ status }) => status);
  await client.prescriptions.dispense(call, [first.level3Id]);
  expect(await states()).toEqual(['completed', 'ready']);
  await client.prescriptions.discard(call, [first.level3Id]);
  expect(await states()).toEqual(['in-progress', 'ready']);
});

test("a copy takes the place of the patient's own German prescription, and never of another's", async () => {
  const [own, other] = [await setUp('DE'), await setUp('DE')];
  const [issued] = await own.client.prescriptions.issue(own.id, { pzn: '99900016' });
  const [{ content, uniqueId }] = await served(own.client, own.call, PRESCRIPTIONS);
  const copy = await other.upload(content);
  await expect(own.client.prescriptions.cancel(issued.id)).rejects.toThrow(/several patients/);
  await other.client.removeDocument(other.id, copy.uniqueId);

  const edited = Buffer.from(`${content}<!-- edited -->`);
  await own.upload(edited);
  expect(await served(own.client, own.call, PRESCRIPTIONS)).toMatchObject([{ uniqueId, content: edited }]);
  expect((await own.client.prescriptions.dispense(own.call, [uniqueId])).outcome).toBe('success');
  expect(await served(own.client, own.call, PRESCRIPTIONS)).toEqual([]);
});

test('the pharmacy knows a prescription that was retrieved without a listing', async () => {
  const { client, id, call } = await setUp('ES');
  const { level3Id } = await client.prescriptions.prescribe(id, { product: 'ES-0101' });
  const reference = { homeCommunityId: 'urn:oid:2.16.724.4', repositoryUniqueId: '2.16.724.4' };
  await client.retrieve(call, [{ ...reference, documentUniqueId: level3Id }]);
  expect((await client.prescriptions.equivalents(call, level3Id)).retrieved).toBe('coded');
});

test("after a restart, the pharmacy discards by the PDF's id what it dispensed by it", async () => {
  const options = { data: temporaryFolder(), certs: await writeCertificates(temporaryFolder(), ['DE', 'FI', 'IE']) };
  const before = await ownPair(options);
  const ireland = before.client.forCountry('IE');
  const [{ search: patient }] = await ireland.patients();
  const call = { country: 'FI', patient, ida: { profile: 'idaPharmacist' } };
  const [, pdf] = await served(ireland, call, PRESCRIPTIONS);
  expect((await ireland.prescriptions.dispense(call, [pdf.uniqueId])).outcome).toBe('success');
  await before.stop();
  const { client } = await ownPair(options);
  expect((await client.forCountry('IE').prescriptions.discard(call, [pdf.uniqueId])).outcome).toBe('success');
});
