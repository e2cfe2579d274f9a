import { describe, expect, it } from 'vitest';
import { readDispensation } from '../../../src/documents/prescription/read.ts';
import { withQuery } from '../../../src/http/control-port.ts';
import { ITI_41 } from '../../../src/ihe/transactions.ts';
import { parseXml } from '../../../src/xml/parse.ts';
import { browse, hrefOf } from '../../web/support.ts';
import { KVNR, pdfId, sentDocuments, usePharmacy, xmlId } from './support.ts';

const desk = usePharmacy();
const about = (documentId) => ({ country: 'BE', patientId: KVNR, documentId });
const post = (action, documentId, fields = {}) =>
  desk.client.json('POST', `/api/pharmacy/${action}`, {
    ...about(documentId),
    accessCode: desk.call.patient.accessCode,
    ...fields,
  });
const dispensation = async (id) => (await desk.record(id)).dispensation;
const states = async () => (await desk.client.json('GET', '/api/pharmacy/dispensations')).map(({ state }) => state);
const once = (kind, more = {}) => desk.client.inject({ kind, transaction: 'ITI-41', times: 1, ...more });
const documentId = (triggered) => readDispensation(parseXml(sentDocuments(triggered)[0])).id.root;

async function retrieved(order?, idOf = xmlId) {
  const id = await desk.issue(order);
  await desk.find();
  await desk.retrieve([idOf(id)]);
  return id;
}

/** Country A's remarks on a prescription in the latest exchange. */
async function remarksOn(id) {
  const [latest] = await desk.client.exchanges({ limit: 1 });
  const { remarks } = (await desk.client.exchange(latest.id)).a;
  return remarks.filter((remark) => remark.startsWith(id)).map((remark) => remark.slice(id.length + 1));
}

describe('the number of packs', () => {
  it('is the prescribed one after the coded document', async () => {
    const id = await retrieved({ packages: 3 });
    await desk.dispense([xmlId(id)]);
    expect([(await dispensation(id)).packages, await remarksOn(id)]).toEqual(['3', []]);
  });

  it('is unknown after the PDF alone, unless the caller gives it', async () => {
    const id = await retrieved({ packages: 3 }, pdfId);
    const proposal = await desk.client.json('GET', withQuery('/api/pharmacy/equivalents', about(pdfId(id))));
    expect(proposal.warnings).toEqual([expect.stringContaining('number of packs is not known')]);
    expect((await desk.dispense([pdfId(id)])).outcome).toBe('success');
    expect(await dispensation(id)).not.toHaveProperty('packages');
    expect(await remarksOn(id)).toEqual(['was dispensed in an unknown number of packs; 3 packs of 100 prescribed']);

    await desk.discard([pdfId(id)]);
    const dispensations = [{ prescriptionId: pdfId(id), packages: 3 }];
    await desk.client.trigger('provideAndRegisterSetOfDocuments', ITI_41, desk.call, { dispensations });
    expect([(await dispensation(id)).packages, await remarksOn(id)]).toEqual(['3', []]);
  });
});

it('an expired prescription is not handed out again, and its dispensation is remarked', async () => {
  const id = await retrieved();
  await desk.client.advanceClock({ days: 300 });
  desk.call = await desk.grant();
  expect(await desk.retrieve([xmlId(id)])).toMatchObject({ outcome: 'refused', errorCode: 'WARNING_EP_GENERIC' });
  expect((await desk.client.exchanges({ limit: 1 }))[0].cause).toContain(`${id} expired on`);
  expect((await desk.dispense([xmlId(id)])).outcome).toBe('success');
  expect(await remarksOn(id)).toEqual([expect.stringMatching(/^expired on [\d-]+, but was dispensed on [\d-]+$/)]);
});

describe('the product', () => {
  it.each([
    ['99900039', xmlId],
    ['99900039', pdfId],
    ['04400127', xmlId],
    ['00571748', pdfId],
  ])('%s itself is no substitution, even under a ban (%#)', async (pzn, idOf) => {
    const id = await retrieved({ pzn, substitutionAllowed: false }, idOf);
    const answer = await post('dispense', idOf(id), { productId: `DE-${pzn}`, packages: 1 });
    expect(answer).toMatchObject({ outcome: 'success', substituted: false });
    expect(await remarksOn(id)).toEqual([]);
  });

  it('is not named where the catalogue has no substitute', async () => {
    const id = await retrieved({ pzn: '07284644' });
    await desk.dispense([xmlId(id)], desk.call, { substituted: true });
    expect(await dispensation(id)).toMatchObject({ substituted: true, productName: 'not stated' });
    expect(await remarksOn(id)).toEqual([expect.stringContaining('their substances cannot be compared')]);
  });

  it.each([
    ['BE-0101', 1, []],
    ['BE-0102', 3, []],
    ['BE-0102', 4, ['was dispensed as 4 packs of 30, which is more than the 1 pack of 100 prescribed']],
    ['BE-0104', 1, [expect.stringMatching(/amlodipine 5 mg.*amlodipine 10 mg.*another substance or strength$/)]],
    ['BE-0601', 500, [expect.stringMatching(/paracetamol.*another substance/), expect.stringContaining('500 packs')]],
  ])('%s in %i packs is remarked as it deserves', async (productId, packages, remarks) => {
    const id = await retrieved({ pzn: '99900016' });
    expect((await post('dispense', xmlId(id), { productId, packages })).outcome).toBe('success');
    expect(await remarksOn(id)).toEqual(remarks);
  });

  it("is judged by the document's composition, even beside the prescribed code", async () => {
    const id = await retrieved({ packages: 2 });
    const [sent] = sentDocuments(await desk.dispense([xmlId(id)]));
    await desk.discard([xmlId(id)]);
    await desk.submit(String(sent).replaceAll('47.5', '95').replace('<quantity value="2"', '<quantity value="1"'));
    expect(await remarksOn(id)).toEqual([
      expect.stringContaining('another substance or strength, reported as no substitution'),
      'was dispensed as 1 pack of 100, which is less than the 2 packs of 100 prescribed',
    ]);
  });
});

describe('a lost answer', () => {
  const lost = (sending) => sending.catch(() => undefined);

  it.each(['connection-reset', 'cut-off-body', 'malformed-body'])(
    'to a %s can be repeated and discarded',
    async (kind) => {
      const id = await retrieved();
      await once(kind);
      await lost(desk.dispense([xmlId(id)]));
      expect(await states()).toEqual(['unconfirmed']);
      const repeated = await desk.dispense([xmlId(id)]);
      expect(documentId(repeated)).toBe((await dispensation(id)).documentId);
      expect((await desk.client.exchanges({ limit: 1 }))[0].cause).toContain('with this very document');
      expect((await desk.discard([xmlId(id)])).outcome).toBe('success');
      expect([await desk.status(id), await states()]).toEqual(['in-progress', []]);
    },
  );

  it('is repeated with the same bytes where country A never acted', async () => {
    const id = await retrieved();
    await once('http-status', { status: 503 });
    const first = await desk.dispense([xmlId(id)]);
    await desk.client.advanceClock({ minutes: 1 });
    expect(sentDocuments(await desk.dispense([xmlId(id)]))).toEqual(sentDocuments(first));
    expect(await states()).toEqual(['accepted']);
  });

  it('is discarded whichever of two reports country A holds', async () => {
    const id = await retrieved();
    await once('soap-fault');
    await post('dispense', xmlId(id), { packages: 1 });
    await once('connection-reset');
    await lost(post('dispense', xmlId(id), { packages: 2 }));
    expect([(await dispensation(id)).packages, await states()]).toEqual(['2', ['unconfirmed', 'unconfirmed']]);
    expect((await post('discard', xmlId(id))).outcome).toBe('success');
    expect([await desk.status(id), await states()]).toEqual(['in-progress', []]);
  });

  it('to a discard does not stand in the way of the next dispensation', async () => {
    const id = await retrieved();
    const first = await desk.dispense([xmlId(id)]);
    await once('connection-reset');
    await lost(desk.discard([xmlId(id)]));
    expect(await states()).toEqual(['discard-unconfirmed']);
    expect(documentId(await desk.dispense([xmlId(id)]))).not.toBe(documentId(first));
    expect((await desk.discard([xmlId(id)])).outcome).toBe('success');
  });

  it('is not assumed after a refusal, which leaves nothing to repeat', async () => {
    const id = await desk.issue();
    expect((await desk.dispense([xmlId(id)])).errorCode).toBe('ERROR_NO_CONSENT');
    await expect(post('repeat', xmlId(id))).rejects.toThrow(/BE holds no dispensation of .* to repeat/);
  });

  it('is assumed for all documents where an error does not say which it is about', async () => {
    const [held, other] = [await retrieved(), await desk.issue()];
    expect((await desk.dispense([xmlId(held), xmlId(other)])).outcome).toBe('partial');
    expect(await states()).toEqual(['unconfirmed', 'unconfirmed']);
    expect((await desk.discard([xmlId(held)])).outcome).toBe('success');
  });
});

describe('the portal', () => {
  const page = (path, fields?) => browse({ url: desk.simulator.url, client: desk.client }, path, fields);

  async function opened(id) {
    const fields = { do: 'identify', country: 'BE', id0: KVNR, id1: desk.call.patient.accessCode };
    const { path } = await page('/portal/pharmacy', fields);
    await page(path, { do: 'confirm' });
    return page(path, { do: 'open', target: xmlId(id) });
  }

  it('offers the prescribed number of packs, and reports the entered one', async () => {
    const id = await desk.issue({ packages: 3 });
    const { path, html } = await opened(id);
    expect(html).toMatch(/name="packages"[^>]* value="3"/);
    expect((await page(path, { do: 'dispense', packages: '2' })).text).toContain('Packs: 2.');
    expect((await dispensation(id)).packages).toBe('2');
  });

  it('shows a discard as done although it leaves the list empty', async () => {
    const id = await desk.issue();
    const { path } = await opened(id);
    await page(path, { do: 'dispense', packages: '1' });
    await desk.client.prescriptions.mark(id, false);
    const { status, text } = await page(path, { do: 'discard' });
    expect([status, await desk.status(id)]).toEqual([200, 'in-progress']);
    expect(text).toMatch(/The dispensation has been discarded.*No ePrescription for the patient/s);
  });

  it('repeats the chosen one of two unconfirmed reports', async () => {
    const id = await retrieved();
    await once('soap-fault', { times: 2 });
    for (const packages of [1, 2]) await post('dispense', xmlId(id), { packages });
    const [, older] = await desk.client.json('GET', '/api/pharmacy/dispensations');
    const { accessCode } = desk.call.patient;
    await page('/portal/pharmacy/dispensations', { do: 'send', repeat: older.uniqueId, accessCode });
    expect([(await dispensation(id)).packages, await states()]).toEqual(['1', ['accepted']]);
  });

  it('repeats a report that got no answer', async () => {
    const id = await desk.issue();
    const { path } = await opened(id);
    await once('http-status', { status: 502 });
    const failed = await page(path, { do: 'dispense', packages: '1' });
    expect(failed.text).toMatch(/No answer has said whether country A has recorded.*Repeat the report/s);
    expect((await page(hrefOf(failed, '← All prescriptions'))).text).toContain('not confirmed');
    expect((await page(path, { do: 'repeat' })).text).toContain('Country A has recorded Metoprolol');
  });
});
