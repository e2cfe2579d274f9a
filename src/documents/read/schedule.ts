import type { Dosage, Frequency } from '../model/medication.ts';
import { lookUp } from './common.ts';

const DAYS_IN: Readonly<Record<string, number>> = {
  s: 1 / 86400,
  min: 1 / 1440,
  h: 1 / 24,
  d: 1,
  wk: 7,
  mo: 30.4375,
  a: 365.25,
};

/** The length of a time in days, if its UCUM unit is one of time. */
export function inDays(value: string | undefined, unit: string | undefined): number | undefined {
  const days = Number(value) * (lookUp(DAYS_IN, unit) ?? Number.NaN);
  return days > 0 ? days : undefined;
}

/** Pairs of events that may be two doses or one: "in the morning" and "before breakfast". */
const OVERLAPS: readonly (readonly [RegExp, RegExp])[] = [
  [/^MORN/, /^([AIP]?CM|WAKE|PHS)$/],
  [/^NOON/, /^[AIP]?CD$/],
  [/^EVE/, /^([AIP]?CV|HS)$/],
  [/^NIGHT/, /^HS$/],
];

export function isEveryMeal(event: string): boolean {
  return /^[AIP]?C$/.test(event);
}

/** Whether frequency, events and clock times leave only one number of doses a day. */
export function timesAgree(frequency: Frequency | undefined, events: readonly string[], clockTimes = 0): boolean {
  const overlap = OVERLAPS.some((pair) => pair.every((pattern) => events.some((event) => pattern.test(event))));
  if (new Set(events).size < events.length || (events.length > 0 && clockTimes > 0)) return false;
  if (!frequency) return !overlap;
  const days = inDays(frequency.period.value, frequency.period.unit);
  if (!days) return false;
  const fixed = events.filter((event) => !isEveryMeal(event)).length + clockTimes;
  const perDay = Math.max(Number((frequency.times / days).toFixed(6)), 1);
  if (fixed === 0) return true;
  return events.some(isEveryMeal) ? perDay >= fixed : perDay === fixed;
}

/** eHDSI says "as needed" by a dose from 0 to a limit. Without the limit, a frequency would read as a rule. */
export function lacksLimit({ asNeeded, dose, frequency, events }: Dosage): boolean {
  return Boolean(asNeeded && !dose?.high && (frequency || events.length > 0));
}

export function unknownFrequency(medicine: string | undefined, doubt: string): string {
  return `the dosage of ${medicine ?? 'a medicine'} ${doubt}; its frequency is coded as unknown, and kept in words`;
}
