import { countryName } from '../../base/countries.ts';
import { type Content, el } from '../../xml/build.ts';

const KIB = 1024;

/** By HL7's administrative gender. */
export const GENDER_WORDS: ReadonlyMap<string, string> = new Map([
  ['F', 'female'],
  ['M', 'male'],
  ['UN', 'undifferentiated'],
]);

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Errors and causes are worded as clauses; a page shows them as sentences. A name such as ePA keeps its case. */
export function sentence(clause: string): string {
  return (/^[a-z]+[ ,]/.test(clause) ? capitalised(clause) : clause) + (/[.!?]$/.test(clause) ? '' : '.');
}

/** A value of the API, such as `connection-reset`, in words. */
export function inWords(name: string): string {
  return capitalised(name.toLowerCase().replaceAll('-', ' '));
}

export function duration(ms: number): string {
  return ms >= 1000 ? `${(ms / 1000).toFixed(2)} s` : `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;
}

export function size(bytes: number): string {
  if (bytes < KIB) return `${bytes} B`;
  return bytes < KIB * KIB ? `${(bytes / KIB).toFixed(1)} KiB` : `${(bytes / KIB / KIB).toFixed(1)} MiB`;
}

/** Always in UTC, like the messages. */
export function instant(iso: string): Content {
  return el('time', { datetime: iso }, `${iso.slice(0, 10)} ${iso.slice(11, 19)} UTC`);
}

export function country(code: string | undefined): string | undefined {
  return code && countryName(code);
}

export function dotted(...parts: (string | number | false | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}
