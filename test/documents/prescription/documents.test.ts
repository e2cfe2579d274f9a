import { describe, expect, it } from 'vitest';
import { unknownProduct } from '../../../src/documents/prescription/model.ts';
import { readDispensation, readPrescription } from '../../../src/documents/prescription/read.ts';
import { writeDispensation } from '../../../src/documents/prescription/write-dispensation.ts';
import { writePrescription, writePrescriptionLevel1 } from '../../../src/documents/prescription/write-prescription.ts';
import { productView } from '../../../src/products/routes.ts';
import { validate } from '../../../src/validation/validate.ts';
import { parseXml } from '../../../src/xml/parse.ts';
import { dispensation, HOSTILE, OPTIONS, prescription } from './examples.ts';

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

  it('invents neither a number of packs nor a pack size', () => {
    const item = { packages: undefined, product: { ...unknownProduct(), name: 'Unbekannt' } };
    const { xml, remarks } = writePrescription(prescription(item), OPTIONS);
    const { packages, product } = readPrescription(parseXml(xml)).item;
    expect([packages, productView(product).packSize]).toEqual([undefined, undefined]);
    expect(remarks.map(({ message }) => message)).toContain(
      'the number of packs is not known, although eHDSI requires it',
    );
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

it.each([
  ['negationInd="true"', 'is negated'],
  ['nullFlavor="UNK"', 'is not known to hold'],
])('a prescription whose item has %s is refused', (attribute, cause) => {
  const { xml } = writePrescription(prescription({}), OPTIONS);
  const marked = xml.replace('<substanceAdministration ', `<substanceAdministration ${attribute} `);
  expect(() => readPrescription(parseXml(marked))).toThrow(cause);
});
