import { createRequire } from 'node:module';

/** The part of `@lhncbc/ucum-lhc` that is used; it ships no types. */
interface UcumLibrary {
  convertUnitTo(from: string, value: number, to: string): { status: string; toVal: number | null; msg: string[] };
  validateUnitString(code: string): { status: string; ucumCode: string | null };
}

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
  [/^(u|U)$/, 'U'],
  [/^(s|secs?|seconds?|sekunden?)$/, 's'],
  [/^(mins?|minutes?|minuten)$/i, 'min'],
  [/^(h|hrs?|hours?|std\.?|stunden?)$/i, 'h'],
  [/^(d|days?|tage?)$/i, 'd'],
  [/^(wks?|weeks?|wochen?)$/i, 'wk'],
  [/^(mo|months?|monate?)$/i, 'mo'],
  [/^(yrs?|years?|jahre?)$/i, 'a'],
];

function spelled(word: string): string | undefined {
  return SPELLINGS.find(([spelling]) => spelling.test(word))?.[1];
}

/** The UCUM code for a unit as a label spells it. Anything else stays as it is. */
export function ucumSpelling(unit: string): string {
  return spelled(unit) ?? unit.replace(/^[µμ]/, 'u');
}

/** The UCUM code for what a source gives as one, or undefined if UCUM has no such unit. */
export function ucumCode(unit: string): string | undefined {
  const code = unit.split('/').map(ucumSpelling).join('/');
  return spelled(unit) || isUcumUnit(code) ? code : undefined;
}

/** Whether UCUM has this very code. */
export function isUcumUnit(code: string): boolean {
  if (/^\{[!-z|~]*\}$/.test(code)) return true;
  const verdict = askUcum(code, (ucum) => ucum.validateUnitString(code));
  // The library also accepts what it could guess, and then gives another code.
  return verdict?.status === 'valid' && verdict.ucumCode === code;
}

/** A bare word is no code: UCUM would read the German `EL` (tablespoon) as exalitres and `St` (piece) as stokes. */
export function ucumForWords(words: string): string | undefined {
  return spelled(words) ?? (/[/[{%*]/.test(words) ? ucumCode(words) : undefined);
}

/** How many of the unit `to` make one of the unit `from`. */
export function ucumFactor(from: string, to: string): number | undefined {
  const result = askUcum(from, (ucum) => ucum.convertUnitTo(from, 1, to));
  // There is a message if the library has guessed what was meant.
  return (result?.status === 'succeeded' && result.msg.length === 0 && result.toVal) || undefined;
}

let library: UcumLibrary | undefined;

/** UCUM's tables are loaded for the first question, which a start does not ask. */
function askUcum<T>(code: string, question: (ucum: UcumLibrary) => T): T | undefined {
  // The library writes to standard output about a blank.
  if (!/^[!-~]{1,60}$/.test(code)) return undefined;
  library ??= createRequire(import.meta.url)('@lhncbc/ucum-lhc').UcumLhcUtils.getInstance() as UcumLibrary;
  try {
    return question(library);
  } catch {
    // It throws on some words, such as "constructor". They are no units.
    return undefined;
  }
}
