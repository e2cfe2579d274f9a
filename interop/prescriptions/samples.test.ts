import { expect, it } from 'vitest';
import { convert } from '../../src/documents/convert.ts';
import { readPrescription } from '../../src/documents/prescription/read.ts';
import { loadTerminology } from '../../src/documents/terminology/terminology.ts';
import { GERMAN_GATEWAY } from '../../src/national/de/identifiers.ts';
import { loadCatalogue } from '../../src/products/catalogue.ts';
import { findEquivalents } from '../../src/products/matching.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { run, sample, schemaErrors } from '../support/shared.ts';

const OPTIONS = { gateway: GERMAN_GATEWAY, now: new Date(), terminology: loadTerminology() };
const read = (name) => readPrescription(parseXml(sample(name)));

it('reads the Finnish prescription', () => {
  expect(read('cda/ep-l3-fi-w8.xml').item).toMatchObject({
    product: { name: 'Lantus SoloStar' },
    packages: '5',
    substitutionAllowed: false,
    patientInstructions: 'Diabeteksen hoitoon Käytetään tarvittaessa',
  });
});

it("matches gematik's sample by its PZN, although it miscodes the dose form", () => {
  const { matches } = findEquivalents(loadCatalogue(), read('cda/ep-l3-de.xml').item, 'BE');
  expect(matches.map(({ product }) => product.id)).toEqual(['BE-0201', 'BE-0202']);
});

it.each([
  ['cda/ep-l3-fi-w8.xml', 'Merck AB'],
  ['cda/ep-l3-de.xml', 'nach dem Essen'],
])('converts %s to valid CDA and to a PDF that keeps its words', async (name, words) => {
  for (const to of ['cda-l3', 'cda-l1']) {
    expect(schemaErrors((await convert(sample(name), to, OPTIONS)).content, 'cda/CDA_Pharma.xsd')).toEqual([]);
  }
  expect(run('pdftotext', ['-', '-'], (await convert(sample(name), 'pdf', OPTIONS)).content).stdout).toContain(words);
});
