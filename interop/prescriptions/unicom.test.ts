import { describe, expect, it } from 'vitest';
import { loadCatalogue } from '../../src/products/catalogue.ts';
import { findEquivalents } from '../../src/products/matching.ts';
import { productView } from '../../src/products/routes.ts';
import { sharedPath } from '../support/shared.ts';

const catalogue = loadCatalogue(sharedPath('samples/idmp'));
const named = (start) => catalogue.list().find(({ name }) => name.startsWith(start));
const matches = (product, country) =>
  findEquivalents(catalogue, { product, substitutionAllowed: true }, country).matches.map((match) => match.product);
const bundled = new Set(
  loadCatalogue()
    .list()
    .map(({ id }) => id),
);
const imported = (product, country) => matches(product, country).filter(({ id }) => !bundled.has(id));

describe("UNICOM's sample bundles", () => {
  it('match Estonian amlodipine 10 mg to the Swedish and Greek 10 mg products', () => {
    const agen = named('AGEN 10 mg');
    expect(imported(agen, 'SE').map(productView)).toMatchObject([{ name: 'Norvasc® 10 mg Tablett', packSize: '98' }]);
    expect(imported(agen, 'GR').map(productView)).toMatchObject([
      { name: 'LODIPIN 10 mg καψάκια, σκληρά', form: 'Capsule, hard', packSize: '30' },
      { name: 'LODIPIN 10 mg καψάκια, σκληρά', form: 'Capsule, hard', packSize: '14' },
    ]);
  });

  it('never match it to a 5 mg product, in any country', () => {
    const countries = new Set(catalogue.list().map(({ country }) => country));
    const strengths = [...countries].flatMap((country) =>
      matches(named('AGEN 10 mg'), country).map((p) => p.strengthText),
    );
    expect(named('AGEN 5 mg').strengthText).toBe('5 mg');
    expect(new Set(strengths)).toEqual(new Set(['10 mg']));
  });

  it('match a prescription that gives only the weight of the salt', () => {
    const { ingredients, form } = named('AGEN 10 mg');
    const product = { code: { codings: [] }, form, pack: [], ingredients: ingredients.map(({ salt }) => salt) };
    expect(imported(product, 'SE').map(({ brand }) => brand)).toEqual(['Norvasc®']);
  });

  it('match 1.5 g to a miscoded 1500 mg, leaving out the pack that is not marketed', () => {
    expect(matches(named('Cefuroxim Stragen'), 'AT').map(productView)).toMatchObject([
      { ingredients: [{ substance: 'cefuroxime', strength: '1500 mg' }], packSize: '5' },
    ]);
  });

  it('share a PhPID with the bundled products of the same composition', () => {
    expect(named('LODIPIN').phpid).toEqual(catalogue.withPzn('99900016').phpid);
  });
});
