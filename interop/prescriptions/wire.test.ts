import { describe, expect, it } from 'vitest';
import { embeddedFile } from '../../src/documents/write/cda/non-xml-body.ts';
import { DISCARD_CODES } from '../../src/gateway/initiating/dispensation/submission.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { standalone } from '../../src/xml/build.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { KVNR, pdfId, sentDocuments, usePharmacy, xmlId } from '../../test/simulator/prescriptions/support.ts';
import { run, sample, schemaErrors, sharedPath } from '../support/shared.ts';

const desk = usePharmacy({ catalogue: sharedPath('samples/idmp') });

function payloadErrors(entity) {
  const { payload } = new SoapMessage(entity);
  const schema = payload.name.startsWith('PRPA') ? `hl7v3/multicacheschemas/${payload.name}.xsd` : 'ihe/IHEXDS.xsd';
  // The schema describes the message after its attachments have been put back as base64.
  return schemaErrors(standalone(payload).replace(/<xop:Include[^>]*>/g, 'AAAA'), schema);
}

describe('xmllint', () => {
  it.each([
    ['a tablet', { pzn: '07097020', dosage: '1 <morgens> & abends', note: 'Erklären' }],
    ['a combination', { pzn: '00571748', substitutionAllowed: false, parts: 2 }],
    ['a device', { pzn: '04400127' }],
    ['an unknown PZN with a long name', { pzn: '11111111', name: 'Ünbekannt '.repeat(200) }],
  ])('takes every message and document for %s', async (_, order) => {
    const id = await desk.issue(order);
    const unretrieved = await desk.dispense([xmlId(id)]);
    const queries = [await desk.identify(), await desk.find()];
    const retrieved = await desk.retrieve([xmlId(id), pdfId(id), xmlId('160.999.999.999.999.99')]);
    const dispensed = await desk.dispense([xmlId(id), pdfId(id)], desk.call, { substituted: true });
    const refused = [await desk.identify(), await desk.find(), await desk.retrieve([xmlId(id)])];
    const discarded = await desk.discard([xmlId(id)]);
    expect([retrieved, dispensed, discarded].map(({ outcome }) => outcome)).toEqual(['partial', 'partial', 'success']);

    for (const { sent, received } of [unretrieved, ...queries, retrieved, dispensed, ...refused, discarded]) {
      expect([...payloadErrors(sent), ...payloadErrors(received)]).toEqual([]);
    }
    const prescriptions = retrieved.response.documents.map(({ content }) => content);
    for (const document of [...prescriptions, ...sentDocuments(unretrieved), ...sentDocuments(dispensed)]) {
      expect(schemaErrors(document, 'cda/CDA_Pharma.xsd')).toEqual([]);
    }
  });

  it("takes the dispensation of one of UNICOM's Greek products for a German prescription", async () => {
    const call = await desk.grant('GR');
    const id = await desk.issue({ pzn: '99900016' });
    await desk.retrieve([xmlId(id)], call);
    const dispensed = await desk.dispense([xmlId(id)], call, { substituted: true });
    expect(schemaErrors(sentDocuments(dispensed)[0], 'cda/CDA_Pharma.xsd')).toEqual([]);
    expect((await desk.record(id)).dispensation.productName).toBe('LODIPIN 10 mg καψάκια, σκληρά');
  });
});

it('pdftotext finds patient, medicine and the ban on substitution in the PDF', async () => {
  const id = await desk.issue({ pzn: '01689854', substitutionAllowed: false });
  const [{ content }] = (await desk.retrieve([pdfId(id)])).response.documents;
  const { stdout } = run('pdftotext', ['-', '-'], embeddedFile(parseXml(content)).bytes);
  for (const words of [KVNR, id, 'GõdofskýTEST-ONLY', 'loperamide hydrochloride, 2 mg', 'Not allowed']) {
    expect(stdout).toContain(words);
  }
});

describe("other countries' eDispensations", () => {
  const submitted = (path) => Buffer.from(parseXml(sample(path)).value('Document'), 'base64');

  it.each([
    ['Czech', () => sample('cda/ed-cz.xml'), { productName: 'Pinex', substituted: false }],
    ['Polish', () => sample('cda/ed-pl.xml'), { productName: 'Asubtela', pharmacy: 'Apteka porcelanowa' }],
    ['German sample', () => submitted('wire/germany/ProvideAndRegisterDocumentSetRequest.xml'), { substituted: true }],
    ['epSOS', () => submitted('wire/openncp/iti41-request.xml'), { productName: 'ZIMOX*12 CPS 500 MG' }],
  ])('the %s one dispenses and discards a prescription once it names it', async (_, original, recorded) => {
    const id = await desk.issue();
    await desk.retrieve([xmlId(id)]);
    expect((await desk.submit(original())).errors).toMatchObject([{ code: 'ERROR_ED_EPRESCRIPTION_NOT_IDENTIFIABLE' }]);
    const order = parseXml(original()).value('inFulfillmentOf/order/id/@extension');
    const ours = original().toString().replaceAll(order, id);
    expect((await desk.submit(ours)).status).toBe('Success');
    expect((await desk.record(id)).dispensation).toMatchObject(recorded);
    expect((await desk.submit(ours, DISCARD_CODES)).status).toBe('Success');
  });
});
