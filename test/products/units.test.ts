import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { sameStrength } from '../../src/products/strength.ts';
import { parseStrength, strengthReadings } from '../../src/products/strength-words.ts';
import { scaleOf } from '../../src/products/units.ts';

const ratio = (value, unit, per?, perUnit?) => ({
  numerator: { value, unit },
  denominator: per && { value: per, unit: perUnit },
});

it.each(['g', 'mg', 'ug', 'mL'])('the built-in scale of %s is that of UCUM', (unit) => {
  const ucum = createRequire(import.meta.url)('@lhncbc/ucum-lhc').UcumLhcUtils.getInstance();
  const [factor, base] = scaleOf(unit);
  expect(ucum.convertUnitTo(unit, 1, base).toVal).toBeCloseTo(factor, 9);
});

it('loads UCUM for the first rare unit, and not for the bundled catalogue', () => {
  const script = `
    import { createRequire } from 'node:module';
    import { loadCatalogue } from './src/products/catalogue.ts';
    import { scaleOf } from './src/products/units.ts';
    const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes('ucum-lhc'));
    loadCatalogue();
    console.log(isLoaded(), scaleOf('two words') ?? scaleOf('cg').join(' '), isLoaded());`;
  const output = execFileSync(process.execPath, ['--import', 'tsx', '--input-type=module', '--eval', script]);
  expect(String(output)).toBe('false 10 mg true\n');
}, 30_000);

it.each([
  [ratio('5', '%'), '50 mg/g', true],
  [ratio('50', 'mg/mL'), '5 % (w/v)', true],
  [ratio('600', 'ug/(24.h)'), '25 mcg/h', true],
  [ratio('1', 'g', '1', 'dL'), '10 MG/ML', true],
  [ratio('2', 'k[IU]'), '2 000 I.E.', true],
  [ratio('1', '10*6.[iU]'), '1.000.000 IU', true],
  [ratio('1000.5', 'mg'), '1.000,5 mg', true],
  [ratio('125', 'ug'), '0.125 mg', true],
  [ratio('0.01', 'mol', '1', '{tablet}'), '10 mmol per 1 tablet', true],
  [{ numerator: { value: '5', unit: '1', sourceUnit: { codings: [], text: 'Milligramm' } } }, '5 mg', true],
  [ratio('100', 'U', '1', 'mL'), '100 u/ml', true],
  [ratio('5', 'mg', '1', 'd'), '5 MG/24 H', true],
  [ratio('5', 'mg', '100', 'mL'), '5 MG/DL', true],
  [ratio('10', 'meq'), '10 mmol', false],
  [ratio('10', '[IU]'), '10 U', false],
  [ratio('5', 'mg'), '5 mg per day', false],
  [ratio('5', 'constructor'), '5 mg', false],
])('%j against "%s": %s', (coded, words, same) => {
  expect(parseStrength(words)).toBeDefined();
  expect(sameStrength(coded, parseStrength(words))).toBe(same);
});

it('a strength per nothing equals no other', () => {
  expect(sameStrength(ratio('5', 'mg', '0'), ratio('10', 'mg', '0'))).toBe(false);
});

it.each([
  '',
  'mg',
  '5',
  '5 tablets',
  '0 mg',
  '0 %',
  '5 mg per week or so',
  '5-10 mg',
  '1.2.3 mg',
  '5 mg/',
  '5 mg/kg/d',
])('"%s" is not read as a strength', (words) => expect(strengthReadings(words)).toEqual([]));

it.each(['1.000 mg', '1,000 mg'])('"%s" has two readings, and neither is picked', (words) => {
  expect(strengthReadings(words).map(({ numerator }) => numerator.value)).toEqual(['1', '1000']);
  expect(parseStrength(words)).toBeUndefined();
});
