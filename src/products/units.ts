import { createRequire } from 'node:module';

/** A unit as a multiple of the one that amounts of its kind are compared in. */
export type Scale = readonly [factor: number, base: string];

/** The part of `@lhncbc/ucum-lhc` that is used; it ships no types. */
interface UcumLibrary {
  UcumLhcUtils: {
    getInstance(): { convertUnitTo(from: string, value: number, to: string): UcumConversion };
  };
}

interface UcumConversion {
  status: string;
  toVal: number | null;
  /** Not empty if the library has guessed what was meant. */
  msg: string[];
}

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

/** How labels spell units. UCUM would read `MG` as megagauss, `ML` as megalitres and `u` as the atomic mass. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^(kg|kilogramm?e?s?)$/i, 'kg'],
  [/^(g|gramm?e?s?)$/i, 'g'],
  [/^(mg|milligramm?e?s?)$/i, 'mg'],
  [/^([uµμ]g|mcg|mi[ck]rogramm?e?s?)$/i, 'ug'],
  [/^ng$/i, 'ng'],
  [/^(l|lit(re|er)s?)$/i, 'L'],
  [/^dl$/i, 'dL'],
  [/^(ml|millilit(re|er)s?)$/i, 'mL'],
  [/^[uµμ]l$/i, 'uL'],
  [/^mmol$/i, 'mmol'],
  [/^meq$/i, 'meq'],
  [/^(\[iu\]|i\.? ?[ue]\.?|u\.?i\.?)$/i, '[IU]'],
  [/^u$/, 'U'],
  [/^(h|hours?|std\.?)$/i, 'h'],
  [/^(days?|tag)$/i, 'd'],
];

/** The UCUM code for a unit as a label spells it. Anything else stays as it is. */
export function ucumSpelling(unit: string): string {
  return SPELLINGS.find(([spelling]) => spelling.test(unit))?.[1] ?? unit.replace(/^[µμ]/, 'u');
}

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
  // The library writes to standard output about a blank.
  if (!/^[!-~]{1,40}$/.test(code)) return undefined;
  const library: UcumLibrary = createRequire(import.meta.url)('@lhncbc/ucum-lhc');
  const ucum = library.UcumLhcUtils.getInstance();
  try {
    for (const base of bases) {
      const { status, toVal, msg } = ucum.convertUnitTo(code, 1, base);
      if (status === 'succeeded' && toVal && msg.length === 0) return [toVal, base];
    }
  } catch {
    // It throws on some words, such as "constructor". They are no units.
  }
  return undefined;
}
