import { describe, expect, it } from 'vitest';
import { GERMAN_GATEWAY } from '../../../src/documents/model/gateway.ts';
import { unknownProduct } from '../../../src/documents/prescription/model.ts';
import { readDispensation, readPrescription } from '../../../src/documents/prescription/read.ts';
import { writeDispensation } from '../../../src/documents/prescription/write-dispensation.ts';
import { writePrescription, writePrescriptionLevel1 } from '../../../src/documents/prescription/write-prescription.ts';
import { loadTerminology } from '../../../src/documents/terminology/terminology.ts';
import { loadCatalogue } from '../../../src/products/catalogue.ts';
import { productView } from '../../../src/products/routes.ts';
import { validate } from '../../../src/validation/validate.ts';
import { parseXml } from '../../../src/xml/parse.ts';

const catalogue = loadCatalogue();
const OPTIONS = {
  gateway: GERMAN_GATEWAY,
  now: new Date('2026-03-01T09:00:00Z'),
  documentId: { root: '1.2.3', extension: 'doc.PDF' },
  terminology: loadTerminology(),
};
const person = (given) => ({
  ids: [{ root: '1.2.3', extension: given }],
  name: { given: [given], family: 'Beispiel' },
  addresses: [],
  telecoms: [],
  organisation: { ids: [], name: 'Haus', addresses: [{ lines: [], country: 'DE' }], telecoms: [] },
});
const PATIENT = { ...person('Testa'), birthDate: '1970-01-02', languages: [] };
const HOSTILE = '1 <b>morgens</b> & "abends"';

function prescription(item = {}) {
  const use = { intended: true, status: 'active', period: {}, dosages: [], reasons: [] };
  return {
    id: { root: '1.2.3', extension: 'rx' },
    issued: '2026-03-01T09:00:00Z',
    patient: PATIENT,
    prescriber: person('Doktor'),
    item: { ...use, product: catalogue.withPzn('00571748'), packages: '2', substitutionAllowed: false, ...item },
    narrative: ['Redeem it soon.'],
  };
}

function dispensation(change = {}) {
  const { id, item } = prescription();
  const parties = { patient: PATIENT, pharmacist: person('Apo') };
  return {
    ...parties,
    prescriptionId: id,
    prescribed: item,
    product: catalogue.get('LT-1101'),
    substituted: true,
    ...change,
  };
}

const findings = async ({ xml }) => (await validate(Buffer.from(xml))).findings.map(({ message }) => message);

describe('the ePrescription', () => {
  it.each([true, false])('carries product, instructions and substitution allowed: %s', (substitutionAllowed) => {
    const written = prescription({ substitutionAllowed, patientInstructions: HOSTILE, pharmacistInstructions: 'Call' });
    const read = readPrescription(parseXml(writePrescription(written, OPTIONS).xml));
    expect(productView(read.item.product)).toEqual(productView(written.item.product));
    expect(read).toMatchObject({
      id: written.id,
      narrative: written.narrative,
      item: { substitutionAllowed, packages: '2', patientInstructions: HOSTILE, pharmacistInstructions: 'Call' },
    });
  });

  it.each([
    ['a catalogue product', {}],
    ['instructions', { patientInstructions: HOSTILE, pharmacistInstructions: 'Call' }],
    ['a product known only by name', { product: { ...unknownProduct(), name: 'Unbekannt' } }],
  ])('is valid at both levels with %s', async (_, item) => {
    expect(await findings(writePrescription(prescription(item), OPTIONS))).toEqual([]);
    expect(await findings(await writePrescriptionLevel1(prescription(item), OPTIONS))).toEqual([]);
  });

  it('is refused with a second medicine, which would get lost', () => {
    const twice = writePrescription(prescription(), OPTIONS).xml.replace(/<entry .*<\/entry>/s, '$&$&');
    expect(() => readPrescription(parseXml(twice))).toThrow(/exactly one substanceAdministration entry, but has 2/);
  });
});

describe('the eDispensation', () => {
  it.each([true, false])('is valid, and reports substituted: %s', async (substituted) => {
    const written = writeDispensation(dispensation({ substituted }), OPTIONS);
    expect(await findings(written)).toEqual([]);
    expect(readDispensation(parseXml(written.xml))).toMatchObject({
      id: OPTIONS.documentId,
      prescriptionId: { extension: 'rx' },
      product: { name: 'Gripo Fictiva' },
      prescribed: { product: { name: 'Grippostad C' } },
      pharmacist: { name: { given: ['Apo'] } },
      substituted,
    });
  });

  it('is not mistaken for a prescription, nor the reverse', () => {
    expect(() => readPrescription(parseXml(writeDispensation(dispensation(), OPTIONS).xml))).toThrow(
      /no ePrescription/,
    );
    expect(() => readDispensation(parseXml(writePrescription(prescription(), OPTIONS).xml))).toThrow(
      /no eDispensation/,
    );
  });
});
