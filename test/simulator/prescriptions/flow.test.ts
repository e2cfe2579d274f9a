import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { Primsys, patientApp } from '../../../src/client/prescription-drivers.ts';
import { readDispensation } from '../../../src/documents/prescription/read.ts';
import { embeddedFile } from '../../../src/documents/write/cda/non-xml-body.ts';
import { withQuery } from '../../../src/http/control-port.ts';
import { ITI_41 } from '../../../src/ihe/transactions.ts';
import { validate } from '../../../src/validation/validate.ts';
import { parseXml } from '../../../src/xml/parse.ts';
import { KVNR, pdfId, sentDocuments, usePharmacy, xmlId } from './support.ts';

const desk = usePharmacy();
const SUCCESS = { status: 'Success', errors: [] };
const dispensationIn = (triggered) => readDispensation(parseXml(sentDocuments(triggered)[0]));

async function retrieved(order?, idOf = xmlId) {
  const id = await desk.issue(order);
  await desk.find();
  await desk.retrieve([idOf(id)]);
  return id;
}

describe('a prescription abroad', () => {
  it('is identified, listed, retrieved and dispensed, and reported as use cases 9 to 12', async () => {
    const id = await desk.issue();
    expect((await desk.identify()).response.patients).toMatchObject([
      { id: { extension: `${KVNR}|${desk.call.patient.accessCode}` }, prefix: 'Gräfin', birthTime: '19670630' },
    ]);
    const { entries } = (await desk.find()).response;
    expect(entries.map(({ uniqueId }) => uniqueId)).toEqual([xmlId(id), pdfId(id)]);
    expect(await desk.status(id)).toBe('ready');

    const { documents } = (await desk.retrieve([xmlId(id), pdfId(id)])).response;
    const digest = ({ content }) => ({ size: content.length, hash: createHash('sha1').update(content).digest('hex') });
    expect(entries).toMatchObject(documents.map(digest));
    expect(embeddedFile(parseXml(documents[1].content)).bytes.toString('latin1', 0, 5)).toBe('%PDF-');
    expect(await desk.status(id)).toBe('in-progress');

    const dispensed = await desk.dispense([xmlId(id)]);
    expect(dispensed.response).toEqual(SUCCESS);
    expect(await desk.record(id)).toMatchObject({
      status: 'completed',
      dispensation: { country: 'BE', pharmacist: 'Pia Pharmacist-Example', substituted: false },
    });
    for (const content of [...documents.map((document) => document.content), ...sentDocuments(dispensed)]) {
      expect((await validate(content)).findings).toEqual([]);
    }
    const atA = (await desk.client.exchanges()).map(({ useCase }) => useCase).filter(Boolean);
    expect(atA.reverse()).toEqual(['NCPeH.UC_9', 'NCPeH.UC_10', 'NCPeH.UC_11', 'NCPeH.UC_12']);
  });

  it('is listed with what a pharmacist chooses by', async () => {
    await desk.issue({ pzn: '01689854', substitutionAllowed: false });
    const [entry] = (await desk.find()).response.entries;
    expect(entry).toMatchObject({
      sourcePatientId: `'${KVNR}|${desk.call.patient.accessCode}^^^&1.2.276.0.76.3.1.580.147&ISO'`,
      repositoryUniqueId: '1.2.276.0.76.4.299',
      description: 'Imodium akut lingual 2 mg',
      facility: { code: 'DE', display: 'Germany' },
      author: { person: 'Adelheid Ulmenwald', institution: 'Praxis Münchhausen-BohlenTEST-ONLY' },
    });
    expect(entry.events.map(({ code }) => code)).toEqual([
      'urn:ihe:iti:xdw:2011:eventCode:open',
      'A07DA03',
      '10224000',
      '2 mg',
      'N',
    ]);
  });

  it('is dispensed by its PDF alone, from what the list said', async () => {
    const id = await retrieved({}, pdfId);
    const dispensed = await desk.dispense([pdfId(id)]);
    expect(dispensed.response).toEqual(SUCCESS);
    expect(dispensationIn(dispensed)).toMatchObject({
      patient: { birthDate: '1967-06-30' },
      product: { name: 'Metoprolol-Succinat AL 47.5 mg' },
    });
  });

  it("is dispensed by its bare id, in version 2.0 of gematik's API", async () => {
    const id = await retrieved();
    const fields = { prescriptionProfileList: [{ profileName: 'any', prescriptionId: id, substitution: true }] };
    await desk.client.trigger('provideAndRegisterSetOfDocuments', ITI_41, desk.call, fields);
    expect((await desk.record(id)).dispensation).toMatchObject({
      substituted: true,
      productName: 'Metoprolol Fictiva 47.5 mg',
    });
  });

  it('is dispensed once when pharmacies race for it', async () => {
    const id = await retrieved();
    const answers = await Promise.all(Array.from({ length: 6 }, () => desk.dispense([xmlId(id)])));
    const [winner, ...others] = answers.filter(({ outcome }) => outcome === 'success');
    expect(others).toEqual([]);
    expect((await desk.record(id)).dispensation.documentId).toBe(dispensationIn(winner).id.root);
    expect((await desk.discard([xmlId(id)])).response).toEqual(SUCCESS);
  });

  it('can be dispensed again after a discard, which works once', async () => {
    const id = await retrieved();
    await desk.dispense([xmlId(id), pdfId(id)]);
    expect((await desk.discard([pdfId(id)])).response).toEqual(SUCCESS);
    expect(await desk.status(id)).toBe('in-progress');
    expect((await desk.discard([xmlId(id)])).errorCode).toBe('ERROR_ED_DISCARD_FAILED');
    expect((await desk.dispense([xmlId(id)])).response).toEqual(SUCCESS);
  });

  it('goes with its patient, as do the dispensation and the access, and leaves the others', async () => {
    const id = await retrieved();
    await desk.dispense([xmlId(id)]);
    await desk.client.removePatient(KVNR);
    await expect(desk.record(id)).rejects.toThrow(/no prescription/);
    await expect(desk.client.json('GET', `/api/patients/${KVNR}/prescription-access`)).rejects.toThrow(/no country/);
    expect(await desk.client.prescriptions.list('X990000010')).not.toEqual([]);
  });

  it('is there for each demo patient after a reset, and never for a test account', async () => {
    for (const { id, demo } of await desk.client.patients()) {
      const prescriptions = await desk.client.prescriptions.list(id);
      expect(prescriptions.some(({ offeredAbroad }) => offeredAbroad)).toBe(demo);
    }
  });
});

describe("the pharmacist's API", () => {
  const about = (documentId) => ({ country: 'BE', patientId: KVNR, documentId });
  const equivalents = (documentId) =>
    desk.client.json('GET', withQuery('/api/pharmacy/equivalents', about(documentId)));
  const post = (action, documentId, fields = {}) =>
    desk.client.json('POST', `/api/pharmacy/${action}`, {
      ...about(documentId),
      accessCode: desk.call.patient.accessCode,
      ...fields,
    });
  const ids = (matches) => matches.map(({ product }) => product.id);

  it('proposes local products, and reports the chosen one as a substitution', async () => {
    const id = await retrieved({ pzn: '99900016', dosage: '1-0-0' });
    const proposal = await equivalents(xmlId(id));
    expect(proposal).toMatchObject({ retrieved: 'coded', patientInstructions: '1-0-0', barred: [] });
    expect(ids(proposal.matches)).toEqual(['BE-0101', 'BE-0102', 'BE-0103']);
    const answer = await post('dispense', xmlId(id), { productId: 'BE-0102', packages: 3 });
    expect(answer).toMatchObject({ outcome: 'success', substituted: true });
    expect((await desk.record(id)).dispensation).toMatchObject({
      productName: 'Amlodipine Exempla 10 mg',
      packages: '3',
    });
    expect((await post('discard', xmlId(id))).outcome).toBe('success');
  });

  it.each([
    ['the coded document', xmlId],
    ['the PDF', pdfId],
  ])('honours the ban on substitution after retrieving %s', async (_, idOf) => {
    const id = await retrieved({ pzn: '99900039', substitutionAllowed: false }, idOf);
    const { matches, barred } = await equivalents(idOf(id));
    expect([ids(matches), ids(barred)]).toEqual([['BE-0301'], ['BE-0302']]);
    await expect(post('dispense', idOf(id), { productId: 'BE-0302' })).rejects.toThrow(/forbids substitution/);
    expect(await post('dispense', idOf(id), { productId: 'BE-0301' })).toMatchObject({
      outcome: 'success',
      substituted: false,
    });
  });

  it('shows nothing that this country has not retrieved', async () => {
    const id = await retrieved();
    const path = withQuery('/api/pharmacy/equivalents', { ...about(xmlId(id)), country: 'NL' });
    await expect(desk.client.json('GET', path)).rejects.toThrow(/NL has not retrieved/);
  });
});

it("passes on the cause when one of gematik's drivers refuses", async () => {
  const order = { pzn: '123', substitutionAllowed: true };
  await expect(new Primsys(desk.client, KVNR).prescribe(order)).rejects.toThrow('"123" is not a PZN');
  await expect(patientApp(desk.client, KVNR).grant('Atlantis')).rejects.toThrow('"Atlantis" is not a country');
});
