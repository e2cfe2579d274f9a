import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { DOCUMENT_CLASS, FORMAT } from '../../src/index.ts';
import { usePair } from '../support/pair.ts';
import { newPatient, served } from './support.ts';

const pair = usePair();
const PDF = readFileSync(join(import.meta.dirname, '../../features/data/report.pdf'));
const PRESCRIPTIONS = { classes: [DOCUMENT_CLASS.prescription] };

/** Ireland's documents, which are foreign to every patient here. */
const irish = {};
beforeAll(async () => {
  const ireland = pair.client.forCountry('IE');
  const [{ search: patient }] = await ireland.patients();
  [irish.level3, irish.level1] = await served(ireland, { country: 'FI', patient });
  [irish.prescription3, irish.prescription1] = await served(ireland, { country: 'FI', patient }, PRESCRIPTIONS);
});

describe.each(['DE', 'ES'])('verbatim documents in %s', (code) => {
  const setUp = async () => {
    const client = pair.client.forCountry(code);
    return { client, ...(await newPatient(client)) };
  };

  test('are served byte for byte at both levels, with the metadata of their headers', async () => {
    const { client, id, call } = await setUp();
    const level3 = Buffer.from(
      `\ufeff${irish.level3.content.toString().replace('UTF-8', 'UTF-16').replaceAll('\n', '\r\n')}`,
      'utf16le',
    );
    await client.generateSummary(id);
    await client.upload(id, level3, { verbatim: true });
    await client.upload(id, irish.level1.content, { verbatim: true });
    expect((await client.identify(call)).response.patients).toMatchObject([{ family: 'Probe' }]);

    const [coded, pdf, ...others] = await served(client, call);
    expect([coded.content.equals(level3), pdf.content.equals(irish.level1.content), others]).toEqual([true, true, []]);
    expect(coded).toMatchObject({
      uniqueId: irish.level3.uniqueId,
      formatCode: FORMAT.patientSummary,
      languageCode: 'en-IE',
      creationTime: irish.level3.creationTime,
      size: level3.length,
      hash: createHash('sha1').update(level3).digest('hex'),
    });
    expect(pdf).toMatchObject({ uniqueId: irish.level1.uniqueId, formatCode: FORMAT.pdfInCda });
    expect((await client.find(call)).response.transformations).toHaveLength(1);
  });

  test('are served although they are not well-formed, with the metadata that the user gives', async () => {
    const { client, id, call } = await setUp();
    const broken = irish.level3.content.subarray(0, 2000);
    const given = { uniqueId: `2.999.1^${code}`, title: 'Cut <off>', languageCode: 'fi-FI' };
    const report = await client.upload(id, broken, {
      verbatim: true,
      ...given,
      confidentiality: 'V',
      createdAt: '2020-02-29',
    });
    expect(report).toMatchObject({
      kind: 'summary',
      recognisedAs: 'an unreadable document',
      problem: expect.any(String),
    });
    await client.upload(id, PDF, { verbatim: true, kind: 'summary' });
    const [coded, pdf] = await served(client, call);
    expect(coded).toMatchObject({
      ...given,
      content: broken,
      confidentiality: { code: 'V' },
      creationTime: '20200229000000',
    });
    expect(pdf).toMatchObject({ content: PDF, mimeType: 'application/pdf' });
  });

  test('give way to a summary that is transformed', async () => {
    const { client, id, call } = await setUp();
    await client.upload(id, irish.level3.content, { verbatim: true });
    await client.upload(id, irish.level3.content);
    const documents = await served(client, call);
    expect(documents.map(({ uniqueId }) => uniqueId === irish.level3.uniqueId)).toEqual([false, false]);
    expect(documents[0].content.toString()).toContain(`extension="${id}"`);
  });

  test('make a prescription that is dispensed once, and discarded', async () => {
    const { client, id, call: doctor } = await setUp();
    await client.generateSummary(id);
    for (const { content } of [irish.prescription1, irish.prescription3])
      await client.upload(id, content, { verbatim: true });
    const { accessCode } = code === 'DE' ? await client.prescriptions.grant(id, 'FI') : {};
    const call = { ...doctor, patient: { ...doctor.patient, accessCode }, ida: { profile: 'idaPharmacist' } };
    const status = async () => (await client.prescriptions.stored(id)).map((one) => one.status);
    expect((await client.prescriptions.identify(call)).outcome).toBe('success');

    const [coded, pdf, ...others] = await served(client, call, PRESCRIPTIONS);
    expect([coded.content, pdf.content, others]).toEqual([
      irish.prescription3.content,
      irish.prescription1.content,
      [],
    ]);
    expect(coded.events).toEqual(irish.prescription3.events);
    expect((await client.prescriptions.dispense(call, [coded.uniqueId])).outcome).toBe('success');
    expect([await status(), await served(client, call, PRESCRIPTIONS)]).toEqual([['completed'], []]);
    expect((await client.prescriptions.dispense(call, [coded.uniqueId])).outcome).toBe('refused');
    expect((await client.prescriptions.discard(call, [pdf.uniqueId])).outcome).toBe('success');
    expect(await status()).toEqual(['in-progress']);
    expect(await served(client, doctor)).toHaveLength(2);

    for (const { kind, uniqueId } of (await client.patient(id)).documents) {
      if (kind === 'prescription') await client.removeDocument(id, uniqueId);
    }
    expect(await status()).toEqual([]);
  });
});

describe('an upload', () => {
  test('says what it is, what is wrong with it, and that it names another patient', async () => {
    const spain = pair.client.forCountry('ES');
    const { id, call } = await newPatient(spain);
    const untitled = Buffer.from(irish.level3.content.toString().replace(/<title>.*?<\/title>/, ''));
    const report = await spain.upload(id, untitled, { verbatim: true });
    expect(report.recognisedAs).toMatch(/Patient Summary/);
    expect(report.findings).toContainEqual(
      expect.objectContaining({ severity: 'error', message: expect.stringContaining('title') }),
    );
    expect(report.otherPatient).toEqual([expect.stringMatching(/^1\.2\.372\.980010\.1\.2\^\d{18}$/)]);

    await spain.generateSummary(id);
    const [own] = await served(spain, call);
    expect(await spain.upload(id, own.content, { verbatim: true })).not.toHaveProperty('otherPatient');
  });

  test.each([
    [
      'a file name',
      () => 'summary.xml',
      {},
      /no document, so nothing was stored; with curl, send a file as --data-binary @summary.xml/,
    ],
    ['a file name, verbatim', () => 'summary.xml', { verbatim: true }, /no document/],
    ['an error page', () => '<html><body>404</body></html>', {}, /neither a CDA nor a FHIR bundle/],
    ['an error page, verbatim', () => '<html><body>404</body></html>', { verbatim: true }, /add kind=summary/],
    ['other JSON', () => '{"error":"no"}', {}, /neither a CDA nor a FHIR bundle/],
    ['blanks', () => ' \r\n', {}, /no document/],
    ['a prescription', () => irish.prescription3.content, {}, /add verbatim=true/],
    ['a level 1', () => irish.level1.content, {}, /add verbatim=true/],
    ['an option for verbatim documents', () => irish.level3.content, { level: 1 }, /level goes with verbatim=true/],
    ["another kind's id", () => irish.level3.content, { verbatim: true, kind: 'prescription' }, /listed as .* already/],
  ])('of %s replaces nothing', async (_, content, options, message) => {
    const ireland = pair.client.forCountry('IE');
    const [{ id, documents }] = await ireland.patients();
    await expect(ireland.upload(id, Buffer.from(content()), options)).rejects.toThrow(message);
    expect((await ireland.patient(id)).documents).toEqual(documents);
  });

  test('that cannot be transformed is listed, and refused with its cause', async () => {
    const spain = pair.client.forCountry('ES');
    const { id, call } = await newPatient(spain);
    expect((await spain.upload(id, irish.level3.content.subarray(0, 2000))).problem).toBeDefined();
    const [entry] = (await spain.find(call)).response.entries;
    const reference = { ...entry, documentUniqueId: entry.uniqueId };
    const { errorCode, exchangeId } = await spain.retrieve(call, [reference]);
    expect([errorCode, (await spain.exchange(exchangeId)).cause]).toEqual([
      '4203',
      expect.stringContaining('unusable'),
    ]);
  });
});

test('two patients cannot have one returned id, since it alone opens the record', async () => {
  const luxembourg = pair.client.forCountry('LU');
  const [{ id, ids }] = await luxembourg.patients();
  await expect(newPatient(luxembourg, { ids })).rejects.toThrow(`is returned for the patient ${id} already`);
});

test('a chosen access code lasts as long as asked', async () => {
  const { client } = pair;
  await client.grant('X990000010', 'FI', { accessCode: 'Share1', minutes: 3 * 24 * 60 });
  const outcome = async () =>
    (await client.find({ country: 'FI', patient: { id: 'X990000010', accessCode: 'Share1' } })).outcome;
  await client.advanceClock({ days: 2 });
  expect(await outcome()).toBe('success');
  await client.advanceClock({ days: 1 });
  expect(await outcome()).toBe('refused');
  await client.resetClock();
  expect(await outcome()).toBe('success');
  await expect(client.grant('X990000010', 'FI', { accessCode: 'short' })).rejects.toThrow(/six letters or digits/);
});
