import { memberCode } from '../../base/countries.ts';
import type { Concept, Time } from '../model/values.ts';

export function present<T>(values: readonly (T | undefined)[]): T[] {
  return values.filter((value) => value !== undefined);
}

/** The parts that have a value, joined; undefined if none has. */
export function joined(parts: readonly (string | undefined | false)[], separator: string): string | undefined {
  return parts.filter(Boolean).join(separator) || undefined;
}

export function labelled(label: string, value: string | undefined): string | undefined {
  return value ? `${label}: ${value}` : undefined;
}

/** A table's value for a key that comes from a document, and so may be `constructor`. */
export function lookUp<T>(table: Readonly<Record<string, T>>, key: string | undefined): T | undefined {
  return key !== undefined && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** The table's value for the first of a concept's codes that it has. */
export function byCode<T>(table: Readonly<Record<string, T>>, concept: Concept | undefined): T | undefined {
  return present(concept?.codings.map(({ code }) => lookUp(table, code)) ?? [])[0];
}

export function oneOf<const T extends string>(allowed: readonly T[], value: string | undefined): T | undefined {
  return allowed.find((candidate) => candidate === value);
}

export function conceptWords(concept: Concept | undefined): string | undefined {
  return concept?.text ?? concept?.codings.find(({ display }) => display)?.display ?? concept?.codings[0]?.code;
}

export function isDecimal(text: string): boolean {
  return /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/.test(text);
}

/** `2.0` as `2`. Any other text stays as it is. */
export function wholeNumber(text: string | undefined): string | undefined {
  return text?.replace(/^(\d+)\.0*$/, '$1');
}

/** Whether a well-formed time names a day that the calendar has. */
export function isOnCalendar(time: Time): boolean {
  const [year = 0, month = 1, day = 1] = time.slice(0, 10).split('-').map(Number);
  const date = new Date(Date.UTC(year, month - 1, day));
  return year > 0 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}

/** Other spellings of countries: ISO alpha-3, the German vehicle code, and some names. */
const COUNTRY_SPELLINGS: Readonly<Record<string, string>> = Object.fromEntries(
  `AUT:AT,BEL:BE,BGR:BG,CYP:CY,CZE:CZ,DEU:DE,D:DE,DNK:DK,EST:EE,ESP:ES,FIN:FI,FRA:FR,GRC:GR,HRV:HR,HUN:HU,IRL:IE,ITA:IT,
  LTU:LT,LUX:LU,LVA:LV,MLT:MT,NLD:NL,POL:PL,PRT:PT,ROU:RO,SWE:SE,SVN:SI,SVK:SK,ISL:IS,LIE:LI,NOR:NO,CHE:CH,GBR:GB,UK:GB,
  USA:US,CAN:CA,AUS:AU,NZL:NZ,BRA:BR,ARG:AR,CHL:CL,NEDERLAND:NL,SCHWEIZ:CH,SWITZERLAND:CH,UNITED KINGDOM:GB,
  UNITED STATES:US,UNITED STATES OF AMERICA:US,CANADA:CA,AUSTRALIA:AU,NEW ZEALAND:NZ`
    .split(',')
    .map((pair) => pair.trim().split(':')),
);

export function countryCode(written: string | undefined): string | undefined {
  if (!written) return undefined;
  const upper = written.toUpperCase();
  return lookUp(COUNTRY_SPELLINGS, upper) ?? memberCode(upper) ?? (upper.length === 2 ? upper : written);
}

/** A telephone number as a URI, without the spaces and slashes that people write into it. */
export function telephoneUri(scheme: 'tel' | 'fax', number: string): string {
  const digits = number.replace(/^(tel|fax):/i, '').replace(/[\s/]+/g, '');
  return `${scheme}:${encodeURI(digits.normalize().replace(/\p{Surrogate}/gu, ''))}`;
}
