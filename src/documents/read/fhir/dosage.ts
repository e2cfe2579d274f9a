import type { FhirNode } from '../../../fhir/node.ts';
import type { Dosage, Frequency } from '../../model/medication.ts';
import type { Concept, Period, Quantity, Range } from '../../model/values.ts';
import { conceptWords, joined, labelled, lookUp, present } from '../common.ts';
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

export function dosage(fields: Fields, course: Course): Dosage | undefined {
  const part = (from: Fields | undefined, name: string): Fields | undefined =>
    from?.take(name, (node) => new Fields(fields.bundle, node));
  const timing = part(fields, 'timing');
  const repeat = part(timing, 'repeat');
  const amount = part(fields, 'doseAndRate') ?? fields;
  if (amount !== fields) amount.skip('type');
  takeCourse(fields, repeat, course);

  const dose = amount.take('dose[x]', doseRange);
  const frequency = (repeat && repetition(repeat)) ?? timing?.take('code', abbreviation);
  const events = present([...(repeat?.takeAll('when', event) ?? []), timing?.take('code', event)]);
  const condition = fields.concept('asNeededCodeableConcept');
  const asNeeded = fields.text('asNeededBoolean') === 'true' || Boolean(condition) || undefined;
  const days = joined(repeat?.takeAll('dayOfWeek', ({ primitive }) => lookUp(DAYS, primitive)) ?? [], ', ');
  const words = [
    days && `only on ${days}`,
    repeat && looseRepetition(repeat),
    fields.text('text'),
    fields.text('patientInstruction'),
    ...fields.takeAll('additionalInstruction', concept).map(conceptWords),
    labelled('As needed for', conceptWords(condition)),
    ...present([...new Set([repeat, timing, amount, fields])]).flatMap((each) => each.rest()),
  ];
  const text = joined([...new Set(words)], '; ');
  return dose || frequency || events.length > 0 || asNeeded || text
    ? { dose, frequency, events, asNeeded, restricted: isRestricted(fields), text }
    : undefined;
}

/** On some weekdays, at no fixed frequency, or as one step of a course such as a taper. */
function isRestricted({ node }: Fields): true | undefined {
  const has = (...names: string[]): boolean => names.some((name) => node.get(`timing.repeat.${name}`));
  const siblings = node.parent?.all(node.name) ?? [];
  const isStep = siblings.length > 1 && has('bounds[x]', 'count');
  const isWeekly = node.value('timing.repeat.periodUnit') === 'wk';
  const weekdays = node.all('timing.repeat.dayOfWeek').length;
  return isStep || has('frequencyMax', 'periodMax') || (weekdays > 0 && weekdays < 7 && !isWeekly) || undefined;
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
  course.route ??= concept(fields.node.get('route'));
  fields.take('route', (node) => conceptWords(concept(node)) === conceptWords(course.route) || undefined);
  // With several dosages, the bounds of each tell when it applies, and have to stay with it.
  if (fields.node.parent?.all(fields.node.name).length !== 1) return;
  course.period ??= repeat?.take('boundsPeriod', period);
  course.duration ??= repeat?.take('boundsDuration', quantity);
}

function doseRange(node: FhirNode): Range | undefined {
  const fixed = quantity(node);
  return fixed ? { low: fixed, high: fixed } : range(node);
}

function event(node: FhirNode): string | undefined {
  return codeOf(node)?.match(EVENT)?.[0];
}

function repetition(repeat: Fields): Frequency | undefined {
  const { node } = repeat;
  const [value, unit] = [node.value('period'), node.value('periodUnit')];
  const events = node.all('when').length + node.all('timeOfDay').length;
  const times = Number(node.value('frequency') ?? (events || 1));
  if (node.get('frequencyMax') || node.get('periodMax')) return undefined;
  if (!value || !unit || !(Number(value) > 0) || !Number.isInteger(times) || times < 1) return undefined;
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
