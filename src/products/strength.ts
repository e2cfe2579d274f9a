import type { Ingredient } from '../documents/model/medication.ts';
import type { Quantity, Ratio } from '../documents/model/values.ts';

/** A UCUM unit as a multiple of the one that strengths are compared in. */
const UNITS = new Map<string, readonly [factor: number, unit: string]>([
  ['kg', [1e6, 'mg']],
  ['g', [1000, 'mg']],
  ['ug', [1e-3, 'mg']],
  ['ng', [1e-6, 'mg']],
  ['l', [1000, 'ml']],
  ['ul', [1e-3, 'ml']],
]);

const QUANTITY = /^(\d+(?:[.,]\d+)?)?\s*([^\s\d.,]+)?$/;

/** Reads `98`, `2 g` or `47,5 mg`. */
export function parseQuantity(text: string): Quantity | undefined {
  const [whole, value = '1', unit = '1'] = QUANTITY.exec(text.trim()) ?? [];
  return whole ? { value: value.replace(',', '.'), unit: unit.replace(/^([µμ]|mc)g$/, 'ug') } : undefined;
}

/** Reads `10 mg`, `50 mg/g` or `250 mg/5 mL`. */
export function parseStrength(text: string): Ratio | undefined {
  const [amount = '', per = '1', ...rest] = text.split('/');
  const numerator = parseQuantity(amount);
  const denominator = parseQuantity(per);
  return numerator && denominator && rest.length === 0 ? { numerator, denominator } : undefined;
}

/** Equal for equal strengths, whatever their units: 1.5 g per vial is 1500 mg per ampoule. */
export function strengthKey({ numerator, denominator = { value: '1' } }: Ratio): string {
  const [amount, unit] = normalised(numerator);
  const [per, perUnit] = normalised(denominator);
  return `${Number((amount / per).toPrecision(9))} ${unit}/${perUnit}`;
}

export function sameStrength(a: Ratio | undefined, b: Ratio | undefined): boolean {
  return a !== undefined && b !== undefined && strengthKey(a) === strengthKey(b);
}

function normalised({ value, unit = '1' }: Quantity): [amount: number, unit: string] {
  const plain = unit.replace(/\{.*\}/, '').toLowerCase() || '1';
  const [factor, base] = UNITS.get(plain) ?? [1, plain];
  return [Number(value) * factor, base];
}

export function formatQuantity({ value, unit = '1' }: Quantity): string {
  return unit === '1' ? value : `${value} ${unit.replace(/^ug$/, 'µg').replace(/[{}]/g, '')}`;
}

export function formatStrength({ numerator, denominator }: Ratio): string {
  const per = denominator ? formatQuantity(denominator) : '1';
  return per === '1' ? formatQuantity(numerator) : `${formatQuantity(numerator)}/${per.replace(/^1 /, '')}`;
}

/** The strengths of all ingredients, as a pack shows them: `200 mg + 25 mg`. */
export function strengthText(ingredients: readonly Ingredient[]): string | undefined {
  return ingredients.flatMap(({ strength }) => (strength ? formatStrength(strength) : [])).join(' + ') || undefined;
}
