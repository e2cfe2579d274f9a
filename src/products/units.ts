import { ucumFactor, ucumSpelling } from '../documents/terminology/ucum.ts';

/** A unit as a multiple of the one that amounts of its kind are compared in. */
export type Scale = readonly [factor: number, base: string];

/** Mass, volume, time, amount of substance, equivalents, enzyme and radioactive activity, area, and a count. */
const BASES = ['mg', 'ml', 'h', 'mmol', 'meq', 'U', 'Bq', 'cm2', '1'];

/** The units of the bundled catalogue, so that starting up does not load UCUM's tables. */
const EVERYDAY = new Map<string, Scale>([
  ['1', [1, '1']],
  ['g', [1000, 'mg']],
  ['mg', [1, 'mg']],
  ['ug', [1e-3, 'mg']],
  ['mL', [1, 'ml']],
]);

/** Undefined if the unit is no UCUM, or measures nothing that a medicine is measured in. */
export function scaleOf(unit: string): Scale | undefined {
  // An annotation has no meaning of its own (UCUM §6).
  const code = ucumSpelling(unit.replace(/\{[^{}]*\}/g, '') || '1');
  const international = /\[i[uU]\]|\[IU\]/;
  if (!international.test(code)) return EVERYDAY.get(code) ?? converted(code, BASES);
  // An arbitrary unit converts to no other (UCUM §24), but takes a prefix or a factor as the gram does.
  const [factor] = converted(code.replace(international, 'g'), ['g']) ?? [];
  return factor === undefined ? undefined : [factor, '[iu]'];
}

function converted(code: string, bases: readonly string[]): Scale | undefined {
  for (const base of bases) {
    const factor = ucumFactor(code, base);
    if (factor) return [factor, base];
  }
  return undefined;
}
