import { expect, test } from 'vitest';
import { SYSTEM } from '../../src/documents/model/code-systems.ts';
import { discrepancies } from '../../src/national/discrepancies.ts';
import { loadCatalogue } from '../../src/products/catalogue.ts';
import { findEquivalents } from '../../src/products/matching.ts';
import { parseStrength } from '../../src/products/strength-words.ts';

const catalogue = loadCatalogue();
const amlodipine = catalogue.withPzn('99900016');
const listed = (atc, fields) => ({
  code: { codings: [{ system: SYSTEM.atc, code: atc }] },
  name: 'Abroad',
  ingredients: [],
  pack: [],
  ...fields,
});
const matchesOf = (product, country) =>
  findEquivalents(catalogue, { product, substitutionAllowed: true }, country).matches;

test.each([
  ['Metoprololtartrat 47.5', 'C07AB02', '47.5 mg', 'BE', 'metoprolol succinate'],
  ['Natriumselenit 200', 'A12CE02', '200 µg', 'DE', 'selenium'],
])('the list entry of %s gets no claim of equal strength', (name, atc, strengthText, country, basis) => {
  const [{ reasons, warnings }] = matchesOf(listed(atc, { name, strengthText }), country);
  expect(reasons.join()).not.toContain('same strength');
  expect(warnings).toContainEqual(expect.stringContaining(`of ${basis}; the prescribed strength may refer`));
});

test('a coded strength counts although another ingredient has none', () => {
  const ingredients = [
    { substance: { codings: [], text: 'amlodipine' }, strength: parseStrength('5 mg') },
    { substance: { codings: [], text: 'lactose' } },
  ];
  expect(matchesOf(listed('C08CA01', { ingredients }), 'BE').map(({ product }) => product.id)).toEqual(['BE-0104']);
});

const INJECTION = { codings: [{ system: SYSTEM.edqm, code: '11201000', display: 'Solution for injection' }] };

test.each([
  ['the prescribed product', amlodipine, []],
  ['its brand abroad', catalogue.get('AT-0101'), []],
  ['another brand', catalogue.get('BE-0101'), ['was substituted although the prescriber forbade it']],
  [
    'another dose form',
    { ...amlodipine, form: INJECTION },
    ['was dispensed in the dose form Solution for injection, but prescribed as Tablet'],
  ],
  [
    'a pack in another unit',
    { ...amlodipine, pack: [{ quantity: { value: '3', unit: 'kg' } }] },
    ['was dispensed as 1 pack of 3 kg, which cannot be compared with the 1 pack of 100 prescribed'],
  ],
])('under a ban, %s is reported as no substitution', (_, product, remarks) => {
  const prescription = { id: 'RX', product: amlodipine, packages: 1, substitutionAllowed: false };
  expect(discrepancies(prescription, { product, packages: '1', substituted: false }, catalogue)).toEqual(
    remarks.map((remark) => `RX ${remark}`),
  );
});

test('a document that contradicts its own product code is matched by what it says, with a warning', () => {
  const ingredients = [{ substance: { codings: [], text: 'amlodipine' }, strength: parseStrength('5 mg') }];
  expect(matchesOf({ ...amlodipine, ingredients }, 'BE')).toMatchObject([
    {
      product: { id: 'BE-0104' },
      warnings: expect.arrayContaining([expect.stringContaining('code is that of Amlodipin Exempla 10 mg')]),
    },
  ]);
});
