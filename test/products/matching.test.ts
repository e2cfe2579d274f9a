import { describe, expect, it } from 'vitest';
import { SYSTEM } from '../../src/documents/model/code-systems.ts';
import { loadCatalogue } from '../../src/products/catalogue.ts';
import { findEquivalents } from '../../src/products/matching.ts';
import { productView } from '../../src/products/routes.ts';
import { parseStrength, sameStrength } from '../../src/products/strength.ts';

const catalogue = loadCatalogue();
const ids = (matches) => matches.map(({ product }) => product.id);
const equivalents = (product, country, substitutionAllowed = true) =>
  findEquivalents(catalogue, { product, substitutionAllowed }, country);
const TABLET = { codings: [{ system: SYSTEM.edqm, code: '10219000', display: 'Tablet' }] };
const foreign = (fields) => ({
  code: { codings: [] },
  name: 'Abroad',
  form: TABLET,
  ingredients: [],
  pack: [],
  ...fields,
});
const holding = (text, strength) => ({ substance: { codings: [], text }, strength: parseStrength(strength) });

describe('the bundled catalogue', () => {
  it.each([
    ['07097020', 'C07AB02'],
    ['06313390', 'M01AE01'],
    ['12444251', 'M01AH05'],
    ['12747135', 'N02BE01'],
    ['05387239', 'B01AC06'],
    ['06977954', 'D06BB03'],
    ['17150382', 'A12CE02'],
    ['10916154', 'A06AB02'],
    ['00571748', 'N02BE51'],
    ['07284644', 'D08AX01'],
    ['01689854', 'A07DA03'],
    ['04400127', undefined],
  ])('knows PZN %s as %s', (pzn, atc) => {
    expect(productView(catalogue.withPzn(pzn)).atc).toBe(atc);
  });

  it('gives similar forms one PhPID, another strength another, and marks both as local', () => {
    const [tablet, capsule, weaker] = ['BE-0101', 'BE-0102', 'BE-0104'].map(
      (id) => productView(catalogue.get(id)).phpid,
    );
    expect(tablet).toEqual({ code: expect.stringMatching(/^LOCAL-/), local: true });
    expect(capsule).toEqual(tablet);
    expect(weaker).not.toEqual(tablet);
  });
});

describe('matching', () => {
  it('ranks the same salt first, then the same form, and says why', () => {
    const { matches } = equivalents(catalogue.withPzn('99900016'), 'BE');
    expect(ids(matches)).toEqual(['BE-0101', 'BE-0102', 'BE-0103']);
    expect(matches[1]).toMatchObject({
      substitute: true,
      reasons: [
        'same substance and reference strength: amlodipine 10 mg',
        'same salt: amlodipine besilate',
        'similar dose form: Capsule, hard for Tablet',
      ],
      warnings: ['another pack size: 30 instead of 100'],
    });
    expect(matches[2].warnings).toEqual(['another salt: amlodipine maleate instead of amlodipine besilate']);
  });

  it('lets only the pack size change when substitution is forbidden', () => {
    const { matches, barred } = equivalents(catalogue.withPzn('99900039'), 'BE', false);
    expect(matches).toMatchObject([{ product: { id: 'BE-0301' }, substitute: false }]);
    expect(ids(barred)).toEqual(['BE-0302']);
  });

  it('does not offer a form that is taken differently', () => {
    expect(ids(equivalents(catalogue.withPzn('12747135'), 'BE').matches)).toEqual(['BE-0601']);
    expect(equivalents(catalogue.withPzn('01689854'), 'NL').matches).toEqual([]);
  });

  it('never takes a combination for one of its substances, or the reverse', () => {
    expect(ids(equivalents(catalogue.withPzn('00571748'), 'LT').matches)).toEqual(['LT-1101']);
    expect(equivalents(foreign({ ingredients: [holding('paracetamol', '200 mg')] }), 'LT').matches).toEqual([]);
  });

  it('widens a salt to its base and converts units', () => {
    const product = foreign({ ingredients: [holding('AMLODIPINE  Maleate', '0,01 g')] });
    expect(ids(equivalents(product, 'BE').matches)).toEqual(['BE-0103', 'BE-0101', 'BE-0102']);
  });

  it('falls back on ATC with a warning, and still keeps to a strength given in words', () => {
    const product = foreign({ code: { codings: [{ system: SYSTEM.atc, code: 'C08CA01' }] }, strengthText: '5 mg' });
    const { matches } = equivalents(product, 'BE');
    expect(ids(matches)).toEqual(['BE-0104']);
    expect(matches[0].warnings[0]).toMatch(/matched by ATC code/);
  });

  it('proposes nothing for a product known only by name', () => {
    expect(equivalents(foreign({ form: undefined }), 'DE')).toEqual({ matches: [], barred: [] });
  });

  it.each([
    ['1.5 g', '1500 mg', true],
    ['200 µg', '0.2 mg', true],
    ['250 mg/5 mL', '50 g/l', true],
    ['50 mg/g', '50 mg', false],
    ['10 mg', '10 mL', false],
  ])('compares %s with %s', (a, b, same) => {
    expect(sameStrength(parseStrength(a), parseStrength(b))).toBe(same);
  });
});
