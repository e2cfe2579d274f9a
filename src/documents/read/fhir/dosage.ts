import type { FhirNode } from '../../../fhir/node.ts';
import type { Dosage, Frequency } from '../../model/medication.ts';
import type { Concept, Period, Quantity, Range } from '../../model/values.ts';
import { ucumForWords } from '../../terminology/ucum.ts';
import { conceptWords, joined, labelled, lookUp, present } from '../common.ts';
import { inDays, isEveryMeal, lacksLimit, timesAgree } from '../schedule.ts';
import { Describer } from './describe.ts';
import { Fields } from './fields.ts';
import { codeOf, concept, period, quantity, range } from './values.ts';

/** What FHIR states in each dosage and the model once for the medication. The first dosage to say it wins. */
export interface Course {
  route?: Concept;
  period?: Period;
  duration?: Quantity;
}

const EVENT = /^(MORN|NOON|AFT|EVE|NIGHT)(\.\w+)?$|^(PHS|HS|WAKE|[AIP]?C[MDV]?)$/;

/** FHIR's timing abbreviations, as doses, period and unit. */
const ABBREVIATIONS: Readonly<Record<string, readonly [number, string, string]>> = {
  QD: [1, '1', 'd'],
  BID: [2, '1', 'd'],
  TID: [3, '1', 'd'],
  QID: [4, '1', 'd'],
  QOD: [1, '2', 'd'],
  WK: [1, '1', 'wk'],
  MO: [1, '1', 'mo'],
};

const DAYS: Readonly<Record<string, string>> = {
  mon: 'Monday',
  tue: 'Tuesday',
  wed: 'Wednesday',
  thu: 'Thursday',
  fri: 'Friday',
  sat: 'Saturday',
  sun: 'Sunday',
};

/** Parts that only add words to a dosage. Any other part that is left unread makes its frequency unknown. */
export const PLAIN_DOSAGE_PARTS = {
  Dosage: 'id extension sequence site method doseAndRate rate[x]',
  'Dosage.doseAndRate': 'id extension rate[x]',
  Timing: 'id',
  'Timing.repeat': 'id duration durationMax durationUnit offset timeOfDay',
} as const;

/** The dosage, and why its frequency cannot be coded. */
export function dosage(fields: Fields, course: Course): { dosage: Dosage; doubt?: string } | undefined {
  const part = (from: Fields | undefined, name: string): Fields | undefined =>
    from?.take(name, (node) => new Fields(fields.bundle, node));
  const timing = part(fields, 'timing');
  const repeat = part(timing, 'repeat');
  const amount = part(fields, 'doseAndRate');
  // Any other type, such as a daily total, may be no single dose.
  const isSingleDose = !amount?.node.get('type') || amount.code('type', ['ordered', 'calculated']);
  // Whether the times have to be kept exactly does not change their number.
  const exactness = repeat?.extension('timing-exact');
  takeCourse(fields, repeat, course);

  const condition = fields.concept('asNeededCodeableConcept');
  const asNeeded = fields.code('asNeededBoolean', ['true', 'false']) === 'true' || Boolean(condition) || undefined;
  const dose = (amount ?? fields).take('dose[x]', (node) => (isSingleDose ? doseRange(node, asNeeded) : undefined));
  const days = [...new Set(repeat?.takeAll('dayOfWeek', ({ primitive }) => lookUp(DAYS, primitive)))];
  const repeated = repeat && repetition(repeat, days.length);
  const frequency = repeated ?? timing?.take('code', abbreviation);
  // FHIR has the code say the same as `repeat`. One that we can read must do so.
  if (repeated) timing?.take('code', (node) => isSameRate(abbreviation(node), repeated) || undefined);
  const events = present([...(repeat?.takeAll('when', event) ?? []), timing?.take('code', event)]);
  if (!frequency) repeat?.take('frequency', ({ primitive }) => Number(primitive) === events.length || undefined);
  const said = [
    days.length > 0 && days.length < 7 && `only on ${days.join(', ')}`,
    repeat && looseRepetition(repeat),
    exactness === 'true' && 'at exactly these times',
    fields.text('text'),
    fields.text('patientInstruction'),
    ...fields.takeAll('additionalInstruction', concept).map(conceptWords),
    labelled('As needed for', conceptWords(condition)),
    repeated && timing?.take('code', (node) => (abbreviation(node) ? undefined : conceptWords(concept(node)))),
  ];
  const read = { dose, frequency, events, asNeeded };
  const parts = [
    [repeat, 'Timing.repeat'],
    [timing, 'Timing'],
    [amount, 'Dosage.doseAndRate'],
    [fields, 'Dosage'],
  ] as const;
  const unread = parts.flatMap(([each, type]) => each?.unread(PLAIN_DOSAGE_PARTS[type]) ?? []);
  const doubt =
    doubtAboutTimes(read, fields.node, days.length) ??
    labelled('has parts without a coded form', joined([...new Set(unread)], ', '));
  const text = joined([...new Set([...said, ...parts.flatMap(([each]) => each?.rest() ?? [])])], '; ');
  if (!dose && !frequency && events.length === 0 && !asNeeded && !text) return undefined;
  return { dosage: { ...read, text }, doubt };
}

function doubtAboutTimes(read: Dosage, node: FhirNode, weekdays: number): string | undefined {
  const { frequency, events } = read;
  const repeat = node.get('timing.repeat');
  const clockTimes = new Set(repeat?.values('timeOfDay')).size;
  // Dosage.sequence: dosages with the same number apply together, and the others one after another.
  if (new Set(node.parent?.values(`${node.name}.sequence`)).size > 1) return 'is one step of several';
  if (repeat?.get('frequencyMax') || repeat?.get('periodMax')) return 'has no fixed frequency';
  const isInWords = !read.dose && !frequency && events.length === 0 && (read.asNeeded || node.get('text'));
  const hasCodedSibling = node.parent?.all(node.name).some((each) => each !== node && each.get('timing'));
  if (isInWords && hasCodedSibling) return 'has a further part in words only';
  if (lacksLimit(read)) return 'is as needed, without a highest dose';
  if (weekdays > 0) {
    const { value, unit } = frequency?.period ?? {};
    const isOnceOnEach = unit === 'wk' && frequency?.times === weekdays && (Number(value) === 1 || weekdays === 1);
    const isDaily = weekdays === 7 && (inDays(value, unit) ?? 1) <= 1;
    if (!isDaily && !(isOnceOnEach && events.length + clockTimes <= 1)) return 'holds for some weekdays only';
  }
  // Without a frequency, "before meals" is not once in the period.
  const isUncounted = frequency && repeat?.get('period') && !repeat.get('frequency') && events.some(isEveryMeal);
  return timesAgree(frequency, events, clockTimes) && !isUncounted ? undefined : 'has no clear number of doses a day';
}

function isSameRate(one: Frequency | undefined, other: Frequency): boolean {
  const spacing = ({ times, period }: Frequency): string =>
    ((inDays(period.value, period.unit) ?? 0) / times).toFixed(6);
  return one !== undefined && spacing(one) === spacing(other);
}

/** "1 to 2 times every 4 to 6 h" has no exact frequency, and stays in words. */
function looseRepetition(repeat: Fields): string | undefined {
  if (!repeat.node.get('frequencyMax') && !repeat.node.get('periodMax')) return undefined;
  const span = (name: string): string | undefined =>
    joined([repeat.text(name) ?? (repeat.node.get(`${name}Max`) && 'up'), repeat.text(`${name}Max`)], ' to ');
  const [times = '1', every] = [span('frequency'), span('period')];
  return joined([times === '1' ? 'once' : `${times} times`, every && `every ${every}`, repeat.text('periodUnit')], ' ');
}

function takeCourse(fields: Fields, repeat: Fields | undefined, course: Course): void {
  const { node } = fields;
  course.route ??= concept(node.get('route'));
  fields.take('route', (route) => conceptWords(concept(route)) === conceptWords(course.route) || undefined);
  // Bounds that differ between dosages tell when each applies, and have to stay with it.
  const describer = new Describer(fields.bundle);
  const bounds = node.parent?.all(node.name).map((each) => {
    const own = each.get('timing.repeat.bounds[x]');
    return own && describer.detail(own);
  });
  if (new Set(bounds).size > 1) return;
  // Equal durations may still follow one another.
  if (bounds?.length === 1)
    course.duration = repeat?.take('boundsDuration', (own) => filling(course.period, quantity(own)));
  course.period = repeat?.take('boundsPeriod', (own) => within(course.period, period(own))) ?? course.period;
}

/** A duration, unless the statement has another end, which would win over it. An end may count its own day or not. */
function filling(stated: Period | undefined, duration: Quantity | undefined): Quantity | undefined {
  if (!stated?.high) return duration;
  const span = (Date.parse(stated.high) - Date.parse(stated.low ?? '')) / 86_400_000;
  const unit = duration?.unit ?? ucumForWords(conceptWords(duration?.sourceUnit) ?? '');
  return Math.abs(span - (inDays(duration?.value, unit) ?? Number.NaN)) <= 1 ? duration : undefined;
}

/** The statement's period and the dosage's as one, if they do not contradict each other. */
function within(stated: Period | undefined, bounds: Period | undefined): Period | undefined {
  const differs = (key: keyof Period): boolean =>
    Boolean(stated?.[key] && bounds?.[key] && stated[key] !== bounds[key]);
  if (!bounds || differs('high') || differs('text')) return undefined;
  const text = joined([stated?.text ?? bounds.text, differs('low') && `this dosage since ${bounds.low}`], ', ');
  return { low: stated?.low ?? bounds.low, high: stated?.high ?? bounds.high, text };
}

/** "As needed" is coded as a dose from 0, which would turn "at least" into "at most". */
function doseRange(node: FhirNode, asNeeded: boolean | undefined): Range | undefined {
  const fixed = quantity(node);
  const read = fixed ? { low: fixed, high: fixed } : range(node);
  return asNeeded && !read?.high ? undefined : read;
}

function event(node: FhirNode): string | undefined {
  return codeOf(node)?.match(EVENT)?.[0];
}

function repetition(repeat: Fields, weekdays: number): Frequency | undefined {
  const { node } = repeat;
  const clockTimes = new Set(node.values('timeOfDay')).size;
  const isByClock = clockTimes > 0 && !node.get('period') && !node.get('periodUnit') && !node.parent?.get('code');
  const [value, unit] = isByClock ? ['1', 'd'] : [node.value('period'), node.value('periodUnit')];
  const implied = (node.all('when').length + clockTimes || 1) * ((unit === 'wk' && weekdays) || 1);
  const times = Number(node.value('frequency') ?? implied);
  if (node.get('frequencyMax') || node.get('periodMax')) return undefined;
  if (!value || !unit || !inDays(value, unit) || !Number.isInteger(times) || times < 1) return undefined;
  repeat.skip('frequency', 'period', 'periodUnit');
  return frequencyOf(times, value, unit);
}

function abbreviation(node: FhirNode): Frequency | undefined {
  const hours = /^Q(\d+)H$/.exec(codeOf(node) ?? '')?.[1];
  const parts = hours ? ([1, hours, 'h'] as const) : lookUp(ABBREVIATIONS, codeOf(node));
  return parts && frequencyOf(...parts);
}

function frequencyOf(times: number, value: string, unit: string): Frequency {
  return { times, period: { value, unit }, evenlySpaced: times === 1 && (Number(value) !== 1 || unit === 'h') };
}
