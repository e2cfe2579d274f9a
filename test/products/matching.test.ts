import { describe, expect, it } from 'vitest';
import { MEMBER_COUNTRIES } from '../../src/base/countries.ts';
import { SYSTEM } from '../../src/documents/model/code-systems.ts';
import { loadCatalogue } from '../../src/products/catalogue.ts';
import { findEquivalents, isSubstitute } from '../../src/products/matching.ts';
import { productView } from '../../src/products/routes.ts';
import { sameStrength } from '../../src/products/strength.ts';
import { parseStrength } from '../../src/products/strength-words.ts';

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
    ['99900016', '0101'],
    ['07097020', '0201'],
    ['99900039', '0301'],
  ])('has an equivalent of PZN %s in every other country, as its %s', (pzn, code) => {
    const countries = new Set([...Object.keys(MEMBER_COUNTRIES), 'IS', 'NO']);
    countries.delete('DE');
    expect(countries.size).toBe(28);
    for (const country of countries) {
      expect(ids(equivalents(catalogue.withPzn(pzn), country).matches)).toContain(`${country}-${code}`);
    }
  });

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

const atc = (code) => ({ codings: [{ system: SYSTEM.atc, code }] });
const coded = (code, text, strength) => ({ ...holding(text, strength), substance: { ...atc(code), text } });
const anyForm = (fields, country) => equivalents(foreign({ form: undefined, ...fields }), country).matches;

describe('salts', () => {
  it.each([
    ['A12CE02', 'sodium selenite', '200 µg', 'LV', 'selenium'],
    ['C07AB02', 'metoprolol tartrate', '47.5 mg', 'BE', 'metoprolol succinate'],
    ['C07AB02', 'metoprolol', '47.5 mg', 'BE', 'metoprolol succinate'],
    ['C08CA01', 'amlodipine besilate', '10 mg', 'BE', 'amlodipine'],
    ['A07DA03', 'loperamide oxide', '2 mg', 'BE', 'loperamide hydrochloride'],
  ])('%s: %s %s is proposed with a warning, and not as equally strong', (code, name, strength, country, other) => {
    const matches = anyForm({ ingredients: [coded(code, name, strength)] }, country);
    expect(matches).not.toEqual([]);
    for (const { reasons, warnings } of matches) {
      expect(reasons.join()).not.toMatch(/same substance|strength/);
      expect(warnings[0]).toContain(`${strength} of ${name} need not be as strong as ${strength} of ${other}:`);
    }
  });

  it.each(['Metoprololsuccinat', 'métoprolol succinate', 'metoprolol succinato'])('%s is the same salt', (name) => {
    const [{ reasons }] = anyForm({ ingredients: [coded('C07AB02', name, '47,5 mg')] }, 'BE');
    expect(reasons[0]).toBe('same substance and reference strength: metoprolol succinate 47.5 mg');
  });

  it('are not taken for equal by a strength in words either', () => {
    const ingredients = [{ substance: { codings: [], text: 'metoprolol tartrate' } }];
    const [match] = anyForm({ code: atc('C07AB02'), strengthText: '47.5 mg', ingredients }, 'BE');
    expect(match.reasons).toEqual(['same ATC code: C07AB02']);
    expect(match.warnings).toContain('the prescription names metoprolol tartrate');
  });
});

describe('a strength in words', () => {
  const inWords = (code, strengthText, country = 'BE') => anyForm({ code: atc(code), strengthText }, country);

  it.each([
    ['C08CA01', '5 mg per tablet', 'BE', ['BE-0104']],
    ['C08CA01', '5MG/Filmtablette', 'BE', ['BE-0104']],
    ['D06BB03', '5 % w/w', 'BE', ['BE-0801']],
    ['N02BE51', '150 mg + 0,2 g + 25 mg + 2.5 mg', 'LT', ['LT-1101']],
    ['N02BE51', '200 mg/150 mg/25 mg/2.5 mg', 'LT', ['LT-1101']],
  ])('%s %s is the same strength', (code, text, country, expected) => {
    const matches = inWords(code, text, country);
    expect(ids(matches)).toEqual(expected);
    expect(matches[0].reasons[1]).toMatch(/^same strength/);
  });

  it.each([
    ['N02BE01', '1.000 mg', 'BE'],
    ['D06BB03', '5 % w/v', 'BE'],
    ['D06BB03', '3 %', 'BE'],
    ['C08CA01', '5 mg/kg', 'BE'],
    ['N02BE51', '500 mg + 150 mg + 25 mg + 2.5 mg', 'LT'],
  ])('%s %s fits nothing', (code, text, country) => {
    expect(inWords(code, text, country)).toEqual([]);
  });

  it.each([
    ['C08CA01', '5.000 mg', ['BE-0104'], 'is ambiguous (5 mg or 5000 mg); this product has 5 mg'],
    ['D06BB03', '5 %', ['BE-0801'], 'is ambiguous (5 g/100 g or 5 g/100 mL); this product has 5 g/100 g'],
    ['C09AA05', 'forte', ['BE-0301', 'BE-0302'], 'cannot be read'],
  ])('%s %s is named as doubtful', (code, text, expected, doubt) => {
    const matches = inWords(code, text);
    expect(ids(matches)).toEqual(expected);
    expect(matches[0].reasons).toEqual([`same ATC code: ${code}`]);
    expect(matches[0].warnings).toContain(`the strength "${text}" ${doubt}`);
  });
});

describe('the pack size', () => {
  const said = (pack) => {
    const [{ reasons, warnings }] = anyForm({ ingredients: [holding('aciclovir', '50 mg/g')], pack }, 'BE');
    return [...reasons, ...warnings].filter((text) => text.includes('pack size'));
  };

  it.each([
    [{ value: '3', unit: 'kg' }, ['another pack size: 3 g instead of 3 kg']],
    [{ value: '3000', unit: 'mg' }, ['same pack size: 3 g']],
    [{ value: '3', unit: 'mL' }, ['the pack sizes cannot be compared: 3 g instead of 3 mL']],
    [{ value: '3', unit: '1' }, ['the pack sizes cannot be compared: 3 g instead of 3']],
    [{ value: '1', unit: '1', sourceUnit: { codings: [], text: 'pack' } }, []],
  ])('%j is compared with its unit', (quantity, expected) => {
    expect(said([{ quantity }])).toEqual(expected);
  });

  it('is unknown if a layer does not say how much it holds', () => {
    expect(said([{ quantity: { value: '3', unit: 'g' } }, { name: 'Box' }])).toEqual([]);
  });
});

describe('a substitution', () => {
  it('is never the prescribed product itself, whether known by code or by its list entry', () => {
    for (const product of catalogue.list()) {
      const listed = foreign({ name: product.name, form: product.form });
      expect(
        [product, listed].map((one) => isSubstitute(catalogue, one, product)),
        product.id,
      ).toEqual([false, false]);
    }
  });

  it.each([
    ['AT-0101', false],
    ['BE-0101', true],
    ['DE-99900022', true],
    ['DE-04400127', true],
  ])('of German amlodipine 10 mg by %s: %s', (id, expected) => {
    expect(isSubstitute(catalogue, catalogue.withPzn('99900016'), catalogue.get(id))).toBe(expected);
  });
});
