import { DAY, HOUR, MINUTE, SECOND } from '../base/clock.ts';
import { MEMBER_COUNTRIES, memberCode } from '../base/countries.ts';
import type { TransactionName } from '../ihe/transaction.ts';
import { anyOf, choice, type Parameter } from './step.ts';

const germanNames = new Intl.DisplayNames('de', { type: 'region' });
const countryWords = Object.entries(MEMBER_COUNTRIES).flatMap(([code, name]) => [
  name,
  germanNames.of(code) ?? name,
  code,
]);
const ARTICLE = /(?:the|die|den|der) /;

const country: Parameter = {
  name: 'country',
  pattern: new RegExp(`(?:${ARTICLE.source})?(?:${anyOf(['Niederlanden', ...countryWords]).source})`),
  doc: 'an EU country by its English name, German name or code: `the Netherlands`, `Österreich`, `FR`',
  read: (text) => memberCode(text.replace(ARTICLE, '').replace('Niederlanden', 'NL')),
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
