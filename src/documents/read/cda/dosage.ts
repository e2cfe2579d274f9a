import type { XmlElement } from '../../../xml/element.ts';
import type { Dosage, Frequency } from '../../model/medication.ts';
import type { Concept, Quantity, Range } from '../../model/values.ts';
import { conceptWords, joined, labelled, lookUp, present } from '../common.ts';
import { lacksLimit, timesAgree, unknownFrequency } from '../schedule.ts';
import { detail, inWords, timeWords } from './describe.ts';
import { all, type CdaDocument, first, hasTemplate, isNegated } from './document.ts';
import { Statement } from './statement.ts';
import { statusOf } from './understood.ts';
import { concept, isExcluded, quantity, range, rangeCaveats } from './values.ts';

const FREE_TEXT_SIG = '76662-6';
const INSTRUCTIONS = [
  '1.3.6.1.4.1.12559.11.10.1.3.1.3.12',
  '1.3.6.1.4.1.19376.1.5.3.1.4.3',
  '2.16.840.1.113883.10.20.22.4.20',
];
/** IHE PCC's tapered and conditional dosing, whose steps do not add up. */
const STEPWISE = ['1.3.6.1.4.1.19376.1.5.3.1.4.8', '1.3.6.1.4.1.19376.1.5.3.1.4.10'];

/** A dosage, and why its frequency cannot be coded. */
type Reading = Dosage & { doubt?: string };

/** Any `effectiveTime` that is more than a point or an interval. */
export function isSchedule(time: XmlElement): boolean {
  return !/^((IVL_|SXCM_)?TS)?$/.test(time.xsiType ?? '') || Boolean(first(time, 'period|event|comp'));
}

/** The statement's own dosage, then one for each subordinate administration of split dosing. */
export function dosages(statement: Statement, medicine: string | undefined): Dosage[] {
  const { document, element } = statement;
  const instructions = statement.related((each) => {
    const isInstruction = first(each, 'code')?.value('@code') === FREE_TEXT_SIG || hasTemplate(each, ...INSTRUCTIONS);
    return isInstruction && !isNegated(each)
      ? (document.words(first(each, 'text')) ?? conceptWords(instructionCode(document, each)) ?? '')
      : undefined;
  });
  const steps = statement.related((each, typeCode) => {
    const hasOwnProduct = first(each, 'consumable/manufacturedProduct/manufacturedMaterial/code')?.value('@code');
    if (typeCode !== 'COMP' || each.name !== 'substanceAdministration' || hasOwnProduct || isNegated(each))
      return undefined;
    const step = new Statement(document, each);
    step.skip('statusCode');
    const read = dosage(step, present([step.take('text', (text) => document.words(text))]));
    const isCalledOff =
      !/^(active|completed)$/.test(statusOf(each) ?? 'active') && statusOf(each) !== statusOf(element);
    const mood = each.value('@moodCode') ?? 'EVN';
    const oddity = isCalledOff ? `the status "${statusOf(each)}"` : !/^(EVN|INT|RQO)$/.test(mood) && `the mood ${mood}`;
    const doubt = oddity ? `has a step with ${oddity}` : read.doubt;
    return { ...read, doubt, text: joined([read.text, oddity && `with ${oddity}`, ...step.rest()], '; ') };
  });
  const own = dosage(statement, instructions);
  const [firstStep] = steps;
  // Words about the whole medication are no further dose.
  const list: Reading[] =
    firstStep && !isStructured(own)
      ? [{ ...firstStep, text: joined([own.text, firstStep.text], '; ') }, ...steps.slice(1)]
      : [own, ...steps];
  const nested = all(element, 'entryRelationship/substanceAdministration/entryRelationship');
  const isUnread = (each: XmlElement): boolean =>
    Boolean(first(each, 'substanceAdministration/doseQuantity')) && each.value('@typeCode') === 'COMP';
  const isStepwise =
    hasTemplate(element, ...STEPWISE) ||
    (steps.some(isStructured) && isStructured(own)) ||
    (list.some(isStructured) && [...statement.unread('entryRelationship'), ...nested].some(isUnread));
  const kept = list.filter((each) => isStructured(each) || each.text);
  // Dosages add up, so one that is not understood leaves the others without a sum.
  const doubt = isStepwise ? 'has steps that may not add up' : [own, ...steps].find((each) => each.doubt)?.doubt;
  if (doubt && kept.length > 0) document.remark('missing-data', unknownFrequency(medicine, doubt));
  return kept.map(({ doubt: _, ...each }) => ({ ...each, restricted: doubt ? true : undefined }));
}

/** The code of an instruction may be the instruction itself, or only say that this is one. */
function instructionCode(document: CdaDocument, act: XmlElement): Concept | undefined {
  const code = first(act, 'code');
  return code?.value('@code') === 'PINSTRUCT' || code?.value('@code') === FREE_TEXT_SIG
    ? undefined
    : concept(document, code);
}

function isStructured({ dose, frequency, events, asNeeded }: Dosage): boolean {
  return Boolean(dose || frequency || events.length > 0 || asNeeded);
}

function dosage(statement: Statement, instructions: string[]): Reading {
  const { document } = statement;
  const schedule = statement
    .takeAll('effectiveTime', (each) => (isSchedule(each) ? each : undefined))
    .flatMap((each) => (each.xsiType === 'SXPR_TS' && !isExcluded(each) ? all(each, 'comp') : [each]))
    .filter((each) => timeWords(document, each) || each.descendants().some((part) => part.value('@value')));
  const periodic = schedule.filter((each) => !isExcluded(each) && first(each, 'period'));
  const frequency = periodic.length === 1 && periodic[0] ? frequencyOf(periodic[0]) : undefined;
  const isRead = (each: XmlElement): boolean =>
    isPlainSchedule(each) && Boolean(periodic.includes(each) ? frequency : first(each, 'event')?.value('@code'));
  const isCovered = (each: XmlElement): boolean => isRead(each) && !first(each, 'phase|offset');
  const conditions = statement.takeAll('precondition', (each) =>
    each.value('@nullFlavor') ? undefined : (inWords(document, first(each, 'criterion/value|text')) ?? ''),
  );
  const dose = doseOf(statement, conditions.length > 0);
  // A further time is a phase or an exception, `repeatNumber` counts the administrations, and a maximum caps them.
  const limits = statement.takeAll('effectiveTime|repeatNumber|maxDoseQuantity', (each) =>
    detail(document, each) ? each : undefined,
  );
  const words = [
    ...instructions,
    ...schedule.filter((each) => !isCovered(each)).map((each) => labelled('Timing', timeWords(document, each))),
    ...conditions.map((condition) => labelled('As needed for', condition)),
    ...statement.takeAll('rateQuantity', (each) => detail(document, each)),
    ...limits.map((each) => detail(document, each)),
  ];
  const read = {
    dose,
    frequency,
    events: present(schedule.map((each) => (isExcluded(each) ? undefined : first(each, 'event')?.value('@code')))),
    asNeeded: conditions.length > 0 || (Number(dose?.low?.value) === 0 && Number(dose?.high?.value) > 0) || undefined,
    text: joined(words, '; '),
  };
  const doubts = [
    !schedule.every(isRead) && 'has a timing without a coded form',
    !(isOneSchedule(schedule) && timesAgree(frequency, read.events)) && 'has no clear number of doses a day',
    lacksLimit(read) && 'is as needed, without a highest dose',
    schedule.length > 0 && statement.unread('doseQuantity').some(rangeCaveats) && 'has a dose without a coded form',
    schedule.length > 0 && limits[0] && `is limited by ${limits[0].name}`,
  ];
  return { ...read, doubt: doubts.find((doubt) => doubt !== false) };
}

/** A PIVL_TS or EIVL_TS with no more than its period or event, a moment to start from, and an offset. */
function isPlainSchedule(time: XmlElement): boolean {
  return (
    /^([PE]IVL_TS)?$/.test(time.xsiType ?? '') &&
    !isExcluded(time) &&
    !time.value('@nullFlavor') &&
    time.children.every(({ name }) => /^(period|phase|event|offset)$/.test(name)) &&
    !all(time, 'phase/high|width').some((end) => end.value('@value'))
  );
}

/**
 * Whether the parts give one schedule: events that add up (operator I, the default), or a frequency narrowed to an
 * event (operator A).
 */
function isOneSchedule([head, ...others]: XmlElement[]): boolean {
  const isEvents = [head, ...others].every((each) => first(each, 'event'));
  if (isEvents) return others.every((each) => (each.value('@operator') ?? 'I') === 'I');
  return others.length <= 1 && others.every((each) => each.value('@operator') === 'A');
}

function doseOf(statement: Statement, asNeeded: boolean): Range | undefined {
  const dose = statement.take('doseQuantity', (each) =>
    rangeCaveats(each) || (asNeeded && !range(each)?.high) ? undefined : range(each),
  );
  const isCounted = [dose?.low, dose?.high].every((each) => (each?.unit ?? '1') === '1' && !each?.sourceUnit);
  const sourceUnit: Concept | undefined = dose && isCounted ? statement.concept('administrationUnitCode') : undefined;
  const counted = (each: Quantity | undefined): Quantity | undefined => each && { ...each, sourceUnit };
  return sourceUnit ? { low: counted(dose?.low), high: counted(dose?.high) } : dose;
}

/** For a period's unit: the unit in which people count doses, and how many of the former it holds. */
const COUNTED_IN: Readonly<Record<string, readonly [string, number]>> = {
  min: ['d', 1440],
  h: ['d', 24],
  d: ['d', 1],
  wk: ['wk', 1],
};

/** With `institutionSpecified`, a period of 8 hours means "3 times a day". */
export function frequencyOf(schedule: XmlElement): Frequency | undefined {
  const every = quantity(first(schedule, 'period'));
  if (!every?.unit || !(Number(every.value) > 0)) return undefined;
  const evenlySpaced = schedule.value('@institutionSpecified') !== 'true';
  const [unit, size = 0] = lookUp(COUNTED_IN, every.unit) ?? [];
  const times = size / Number(every.value);
  // 0.33 d is a third of a day, rounded; 23 h is not a day.
  const slack = Number.isInteger(Number(every.value)) ? 1e-9 : 0.05;
  const isWhole = times >= 1 && Math.abs(times - Math.round(times)) < slack;
  if (!evenlySpaced && isWhole) return { times: Math.round(times), period: { value: '1', unit }, evenlySpaced };
  return { times: 1, period: every, evenlySpaced };
}
