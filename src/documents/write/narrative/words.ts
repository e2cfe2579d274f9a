import { systemName } from '../../model/code-systems.ts';
import type { ObservedValue } from '../../model/entries.ts';
import type { Dosage, Frequency, PackLayer } from '../../model/medication.ts';
import type { Address, Telecom } from '../../model/parties.ts';
import type { Coding, Concept, Identifier, Period, Quantity, Range, Ratio, Time } from '../../model/values.ts';

const TIME_UNITS: Readonly<Record<string, string>> = {
  s: 'second',
  min: 'minute',
  h: 'hour',
  d: 'day',
  wk: 'week',
  mo: 'month',
  a: 'year',
};

const EVENTS: Readonly<Record<string, string>> = {
  AC: 'before meals',
  ACM: 'before breakfast',
  ACD: 'before lunch',
  ACV: 'before dinner',
  C: 'with meals',
  CM: 'with breakfast',
  CD: 'with lunch',
  CV: 'with dinner',
  IC: 'between meals',
  ICM: 'between breakfast and lunch',
  ICD: 'between lunch and dinner',
  ICV: 'between dinner and bedtime',
  PC: 'after meals',
  PCM: 'after breakfast',
  PCD: 'after lunch',
  PCV: 'after dinner',
  HS: 'at bedtime',
  WAKE: 'on waking',
  PHS: 'after sleep',
  MORN: 'in the morning',
  NOON: 'at noon',
  AFT: 'in the afternoon',
  EVE: 'in the evening',
  NIGHT: 'at night',
};

/** The parts that are there, joined. */
export function joined(separator: string, ...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(separator);
}

export function codingText({ system, code }: Coding): string {
  return joined(' ', systemName(system) ?? system, code);
}

/** The source's own words for a concept, or else its codes. */
export function conceptText(concept: Concept): string {
  const words = concept.text ?? concept.codings.find(({ display }) => display)?.display;
  return words ?? (concept.codings.map(codingText).join(', ') || 'not stated');
}

/** What {@link conceptText} leaves unsaid: the codes, and their names where these differ. */
export function codesText(concept: Concept): string {
  const words = conceptText(concept);
  const described = concept.codings.map((coding) =>
    joined(' ', codingText(coding), coding.display !== words && coding.display),
  );
  return described.join(', ') === words ? '' : described.join(', ');
}

export function timeText(time: Time): string {
  return time
    .replace(/T(\d\d:\d\d)(?::[\d.]+)?(Z|[+-]00:00)?/, (_, clock, utc) => ` ${clock}${utc ? ' UTC' : ' '}`)
    .trim();
}

/** `start` is the word for a period that has only a beginning; without it, that is a point in time. */
export function periodText({ low, high, text }: Period = {}, start = ''): string {
  const [from, to] = [low && timeText(low), high && timeText(high)];
  if (from && to) return joined(', ', from === to ? from : `${from} to ${to}`, text);
  return joined(', ', from && joined(' ', start, from), to && `until ${to}`, text);
}

export function quantityText(quantity: Quantity | undefined): string {
  const { value, unit, sourceUnit } = quantity ?? {};
  const words = sourceUnit ? conceptText(sourceUnit) : unit?.replace(/^1$|^\{(.*)\}$/, '$1');
  // Without the sign, 26 10*9/L would read as one number.
  return joined(/^10[*^]/.test(words ?? '') ? ' × ' : ' ', value, words);
}

export function rangeText({ low, high }: Range = {}): string {
  const [from, to] = [quantityText(low), quantityText(high)];
  if (from && to) return from === to ? from : `${from} to ${to}`;
  return joined('', from && `at least ${from}`, to && `up to ${to}`);
}

export function ratioText(ratio: Ratio | undefined): string {
  const per = quantityText(ratio?.denominator);
  return joined(' / ', quantityText(ratio?.numerator), per !== '1' && per);
}

export function valueText(value: ObservedValue): string {
  switch (value.kind) {
    case 'quantity':
      return joined(' ', value.comparator, quantityText(value.quantity));
    case 'range':
      return rangeText(value.range);
    case 'ratio':
      return ratioText(value.ratio);
    case 'concept':
      return conceptText(value.concept);
    case 'time':
      return timeText(value.time);
    case 'integer':
      return value.integer;
    case 'text':
      return value.text;
  }
}

export function frequencyText({ times, period, evenlySpaced }: Frequency): string {
  const unit = TIME_UNITS[period.unit ?? ''];
  const span = unit ? (Number(period.value) === 1 ? unit : `${period.value} ${unit}s`) : quantityText(period);
  if (times === 1 && (evenlySpaced || span !== unit)) return `every ${span}`;
  return joined(', ', `${times === 1 ? 'once' : `${times} times`} per ${span}`, evenlySpaced && 'evenly spaced');
}

export function eventText(event: string): string {
  return Object.hasOwn(EVENTS, event) ? String(EVENTS[event]) : event;
}

export function dosageText({ dose, frequency, events, asNeeded, text }: Dosage): string {
  const when = events.map(eventText).join(', ');
  const structured = joined(' ', dose && rangeText(dose), frequency && frequencyText(frequency), when);
  return joined('; ', joined(', ', structured, asNeeded && 'as needed'), text);
}

export function packText({ quantity, container, name, code }: PackLayer): string {
  const holding = joined(' of ', container && conceptText(container), quantity && quantityText(quantity));
  return joined(', ', name, holding, code && joined(' ', conceptText(code), codesText(code)));
}

export function addressText({ lines, postalCode, city, state, country }: Address): string {
  return joined(', ', ...lines, joined(' ', postalCode, city), state, country);
}

export function telecomText({ uri, use }: Telecom): string {
  return joined(' ', uri.replace(/^(tel|mailto):/, '').replace(/^fax:/, 'fax '), use && `(${use})`);
}

export function identifierText({ root, system, extension }: Identifier): string {
  const authority = root ?? system;
  return extension ? joined(' ', extension, authority && `(${authority})`) : (authority ?? '');
}

/** What stands before a concept in its line: `Route: `, or a dash as it is. */
export function linePrefix(label: string | undefined): string {
  return label ? `${label}${/\p{L}$/u.test(label) ? ':' : ''} ` : '';
}
