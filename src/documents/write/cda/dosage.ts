import { isDeepStrictEqual } from 'node:util';
import { type Content, el, type XmlNode } from '../../../xml/build.ts';
import { SYSTEM } from '../../model/code-systems.ts';
import type { Dosage, Frequency, MedicationUse } from '../../model/medication.ts';
import { quantityText } from '../narrative/words.ts';
import { transcoded } from './coded.ts';
import type { CdaContext } from './context.ts';
import { textReference } from './narrative.ts';
import { pcc, templateIds } from './templates.ts';
import { interval, isNumeric, point, quantityRange, statusCode, ucumUnit } from './values.ts';

/** The schema rejects the times of day (MORN, NOON, EVE, NIGHT) that the value set also has. */
const CODABLE_EVENT = /^(HS|(AC|IC|PC)[MDV]?)$/;
/** Events that come once a day, unlike "before meals". */
const DAILY_EVENT = /^(HS|WAKE|PHS|(AC|IC|PC|C)[MDV]|(MORN|NOON|AFT|EVE|NIGHT)(\.\w+)?)$/;
const SMALLER_UNIT: Readonly<Record<string, readonly [factor: number, unit: string]>> = {
  a: [12, 'mo'],
  wk: [7, 'd'],
  d: [24, 'h'],
  h: [60, 'min'],
  min: [60, 's'],
};
const PERIOD_UNITS = ['s', 'min', 'h', 'd', 'wk', 'mo'];
const TIME_UNITS = [...PERIOD_UNITS, 'a'];

export interface Dosing {
  /** IHE's template for normal or for split dosing. */
  template: string;
  /** The two `effectiveTime`s, `routeCode` and `doseQuantity`, which go before `consumable`. */
  schedule: Content;
  /** For split dosing, an `entryRelationship` for each dose. */
  subordinates: Content;
}

/**
 * "1 tablet 3 times a day" becomes a PIVL_TS of 8 h, "1 before breakfast" an EIVL_TS, and unequal doses each a
 * subordinate administration. Times of day and instructions in words have no coded form: the narrative holds them.
 */
export function dosing(use: MedicationUse, moodCode: string, status: string, context: CdaContext): Dosing {
  const dosages = joinedIfEqual(
    use.dosages.filter((one) => one.dose || one.frequency || one.events.length > 0),
  ).flatMap((whole) => perEvent(whole).map((part) => ({ ...part, whole })));
  const isSplit = dosages.length > 1;
  const single = isSplit ? undefined : dosages[0];
  const subordinate = (dosage: Dosage & { whole: Dosage }): XmlNode =>
    el(
      'substanceAdministration',
      { classCode: 'SBADM', moodCode },
      templateIds('2.16.840.1.113883.10.21.4.6'),
      textReference(dosage.whole, context),
      statusCode(status),
      timing(dosage) ?? unknownTime('PIVL_TS'),
      dose(dosage, context),
      el('consumable', el('manufacturedProduct', el('manufacturedMaterial', { nullFlavor: 'NA' }))),
    );
  return {
    template: pcc(isSplit ? '4.9' : '4.7.1'),
    schedule: [
      times(treatmentPeriod(use, context), timing(single, 'A')),
      use.route && transcoded('routeCode', use.route, ['route'], context),
      single && dose(single, context),
    ],
    subordinates: (isSplit ? dosages : []).map((dosage, index) =>
      el('entryRelationship', { typeCode: 'COMP' }, el('sequenceNumber', { value: index + 1 }), subordinate(dosage)),
    ),
  };
}

function unknownTime(type: string): XmlNode {
  return el('effectiveTime', { 'xsi:type': type, nullFlavor: 'UNK' });
}

/** HL7 forbids a null element beside a namesake that is not null, so then the null goes one level down. */
function times(period: XmlNode | undefined, frequency: XmlNode | undefined): XmlNode[] {
  if (!period && !frequency) return [unknownTime('IVL_TS'), unknownTime('PIVL_TS')];
  const anyFrequency = el(
    'effectiveTime',
    { 'xsi:type': 'PIVL_TS', operator: 'A' },
    el('period', { nullFlavor: 'UNK' }),
  );
  return [period ?? interval({}, true), frequency ?? anyFrequency];
}

function treatmentPeriod({ period, duration }: MedicationUse, context: CdaContext): XmlNode | undefined {
  const type = { 'xsi:type': 'IVL_TS' };
  if (period.high) return interval(period);
  const unit = duration && isNumeric(duration) ? ucumUnit(duration, context) : undefined;
  if (duration && TIME_UNITS.includes(unit ?? '')) {
    return el(
      'effectiveTime',
      type,
      period.low && point('low', period.low),
      el('width', { value: duration.value, unit }),
    );
  }
  if (duration) {
    context.remark(
      'unmapped-code',
      `the duration ${quantityText(duration)} is no time in UCUM; it is in the narrative only`,
    );
  }
  return period.low ? interval(period, true) : undefined;
}

/** The same dose at several times of day is one dosage, since OpenNCP shows no dose for split dosing. */
function joinedIfEqual(dosages: Dosage[]): Dosage[] {
  const [first] = dosages;
  const events = dosages.flatMap((one) => one.events);
  const isAtTimesOfDay = (one: Dosage): boolean => {
    const daily = dailyFrequency(one.events);
    const { times, period } = one.frequency ?? daily ?? {};
    return !one.restricted && times === daily?.times && period?.unit === 'd' && Number(period.value) === 1;
  };
  const rest = (one: Dosage): object => ({ ...one, events: undefined, frequency: undefined, text: undefined });
  const areEqual =
    first &&
    dosages.length > 1 &&
    new Set(events).size === events.length &&
    !dosages.every(isEventBased) &&
    dosages.every((one) => isAtTimesOfDay(one) && isDeepStrictEqual(rest(one), rest(first)));
  return areEqual ? [{ ...first, events, frequency: undefined }] : dosages;
}

/** An EIVL_TS names one event, so a dose at several is written once for each. */
function perEvent(dosage: Dosage): Dosage[] {
  if (!isEventBased(dosage)) return [dosage];
  return dosage.events.map((event) => ({ ...dosage, frequency: undefined, events: [event] }));
}

/** Whether the events alone say when the dose is due. */
function isEventBased({ events, frequency, restricted }: Dosage): boolean {
  if (restricted || events.length === 0 || !events.every((event) => CODABLE_EVENT.test(event))) return false;
  if (!frequency) return true;
  const isDaily = frequency.period.unit === 'd' && Number(frequency.period.value) === 1;
  return isDaily && frequency.times === events.length && events.every((event) => DAILY_EVENT.test(event));
}

function timing(dosage: Dosage | undefined, operator?: string): XmlNode | undefined {
  if (!dosage || dosage.restricted) return undefined;
  if (isEventBased(dosage)) {
    return el(
      'effectiveTime',
      { 'xsi:type': 'EIVL_TS', operator },
      el('event', { code: dosage.events[0], codeSystem: SYSTEM.timingEvent }),
    );
  }
  const frequency = dosage.frequency ?? dailyFrequency(dosage.events);
  const period = frequency && spacing(Number(frequency.period.value), frequency.period.unit ?? '', frequency.times);
  if (!period) return undefined;
  const attributes = { 'xsi:type': 'PIVL_TS', operator, institutionSpecified: !frequency.evenlySpaced };
  return el('effectiveTime', attributes, el('period', period));
}

function dailyFrequency(events: string[]): Frequency | undefined {
  if (events.length === 0 || !events.every((event) => DAILY_EVENT.test(event))) return undefined;
  return { times: events.length, period: { value: '1', unit: 'd' }, evenlySpaced: false };
}

/** The time from one dose to the next, in the largest unit that gives a whole number or, failing that, hours. */
function spacing(span: number, unit: string, times: number): { value: number; unit: string } | undefined {
  const value = span / times;
  if (!(value > 0 && Number.isFinite(value))) return undefined;
  const smaller = SMALLER_UNIT[unit];
  const fits = PERIOD_UNITS.includes(unit) && (Number.isInteger(value) || !smaller || (unit === 'h' && value > 1));
  if (fits) return { value: Number(value.toFixed(4)), unit };
  return smaller && spacing(span * smaller[0], smaller[1], times);
}

/** A lower bound of 0 is how eHDSI says "as needed". */
function dose({ dose: range, asNeeded }: Dosage, context: CdaContext): XmlNode {
  const most = range?.high ?? range?.low;
  if (!range || !most) return el('doseQuantity', { nullFlavor: 'UNK' });
  return quantityRange('doseQuantity', asNeeded ? { low: { ...most, value: '0' }, high: most } : range, context);
}
