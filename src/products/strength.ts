import type { Ingredient } from '../documents/model/medication.ts';
import type { Quantity, Ratio } from '../documents/model/values.ts';
import { conceptWords } from '../documents/read/common.ts';
import { type Scale, scaleOf } from './units.ts';

const ONE: Quantity = { value: '1' };

/** The UCUM code, or the source's words where a document has put the unit into a translation. */
function unitWords({ unit = '1', sourceUnit }: Quantity): string {
  return (unit === '1' && conceptWords(sourceUnit)) || unit;
}

/** An amount in the base unit of its kind. A unit that UCUM does not know equals only itself. */
function normalised(quantity: Quantity): Scale {
  const unit = unitWords(quantity);
  const [factor, base] = scaleOf(unit) ?? [1, unit.toLowerCase()];
  return [Number(quantity.value) * factor, base];
}

/** As {@link normalised}, where a word beside the unit `1` may name what is counted: tablets, vials. */
export function measuredOrCounted(quantity: Quantity): Scale {
  const isCount = (quantity.unit ?? '1') === '1' && !scaleOf(unitWords(quantity));
  return isCount ? [Number(quantity.value), '1'] : normalised(quantity);
}

/** Without the noise of binary fractions. */
export function rounded(value: number): number {
  return Number(value.toPrecision(9));
}

/** Equal for equal strengths, whatever their units: 1.5 g per vial is 1500 mg per ampoule, and 5 % is 50 mg/g. */
export function strengthKey(strength: Ratio): string {
  const { numerator, denominator = ONE } = strength;
  const [per, perUnit] = measuredOrCounted(denominator);
  // Some documents put a whole concentration into the numerator.
  const [, unit, innerPer] =
    /^([^/{]+)\/\(?([^/()]+)\)?$/.exec(numerator.unit === '%' ? 'g/100.g' : (numerator.unit ?? '')) ?? [];
  if (innerPer && perUnit === '1') {
    return strengthKey({
      numerator: { value: numerator.value, unit },
      denominator: { value: String(per), unit: innerPer },
    });
  }
  const [amount, amountUnit] = normalised(numerator);
  return `${rounded(amount / per)} ${amountUnit}/${perUnit}`;
}

export function sameStrength(a: Ratio | undefined, b: Ratio | undefined): boolean {
  if (!a || !b) return false;
  const key = strengthKey(a);
  return Number.isFinite(Number.parseFloat(key)) && key === strengthKey(b);
}

export function formatQuantity(quantity: Quantity): string {
  const unit = unitWords(quantity);
  return unit === '1' ? quantity.value : `${quantity.value} ${unit.replace(/^ug$/, 'µg').replace(/[{}]/g, '')}`;
}

export function formatStrength({ numerator, denominator }: Ratio): string {
  const per = denominator ? formatQuantity(denominator) : '1';
  return per === '1' ? formatQuantity(numerator) : `${formatQuantity(numerator)}/${per.replace(/^1 /, '')}`;
}

/** The strengths of all ingredients, as a pack shows them: `200 mg + 25 mg`. */
export function strengthText(ingredients: readonly Ingredient[]): string | undefined {
  return ingredients.flatMap(({ strength }) => (strength ? formatStrength(strength) : [])).join(' + ') || undefined;
}
