import { DAY, HOUR, MINUTE, SECOND } from '../base/clock.ts';
import { anyCountryCode, MEMBER_COUNTRIES } from '../base/countries.ts';
import { InputError } from '../base/errors.ts';
import type { TransactionName } from '../ihe/transaction.ts';
import { anyOf, choice, type Parameter } from './step.ts';

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const REGION_NAMES = ['en', 'de'].map((locale) => new Intl.DisplayNames(locale, { type: 'region', fallback: 'none' }));

/** A profile can add any country. A withdrawn code, such as DD, bears the name of its successor. */
const CODES_BY_NAME = new Map<string, string>([
  ...LETTERS.flatMap((first) => LETTERS.map((second) => first + second))
    .filter((code) => new Intl.Locale(`und-${code}`).region === code)
    .flatMap((code) => REGION_NAMES.flatMap((names) => names.of(code) ?? []).map((name) => [name, code] as const)),
  ...Object.entries(MEMBER_COUNTRIES).map(([code, name]) => [name, code] as const),
  ['Niederlanden', 'NL'],
]);
const ARTICLE = /(?:the|die|den|der) /;

export function countryNamed(text: string): string {
  const name = text.replace(new RegExp(`^${ARTICLE.source}`), '');
  const code = CODES_BY_NAME.get(name) ?? anyCountryCode(name);
  if (!code) throw new InputError(`"${text}" is no country; give its name or its two-letter code`);
  return code;
}

const country: Parameter = {
  name: 'country',
  pattern: new RegExp(`(?:${ARTICLE.source})?(?:${anyOf([...CODES_BY_NAME.keys()]).source}|[A-Z]{2})`),
  doc: 'a country by its English name, German name or code: `the Netherlands`, `Österreich`, `FR`',
  read: countryNamed,
};

const UNITS: readonly [words: RegExp, ms: number][] = [
  [/ms/, 1],
  [/seconds?|Sekunden?/, SECOND],
  [/minutes?|Minuten?/, MINUTE],
  [/hours?|Stunden?/, HOUR],
  [/days?|Tag(?:en?)?/, DAY],
];

const duration: Parameter = {
  name: 'duration',
  pattern: new RegExp(`\\d+ (?:${UNITS.map(([words]) => words.source).join('|')})`),
  doc: 'a whole number of ms, seconds, minutes, hours or days: `20 minutes`, `1 Stunde`',
  read: (text) => Number.parseInt(text, 10) * (UNITS.find(([words]) => words.test(text))?.[1] ?? 1),
};

export const TRANSACTION_WORDS: Readonly<Record<string, TransactionName>> = {
  identification: 'ITI-55',
  search: 'ITI-38',
  retrieval: 'ITI-39',
  submission: 'ITI-41',
  Identifikation: 'ITI-55',
  Suche: 'ITI-38',
  Abruf: 'ITI-39',
  Übermittlung: 'ITI-41',
};

/** The parameters that several topics use. They yield a country code, milliseconds and a name such as `ITI-55`. */
export const COMMON_PARAMETERS = [country, duration, choice('transaction', TRANSACTION_WORDS)];
