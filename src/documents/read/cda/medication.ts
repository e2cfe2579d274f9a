import type { XmlElement } from '../../../xml/element.ts';
import type { Dosage, Frequency, MedicationUse } from '../../model/medication.ts';
import type { Concept, Quantity, Range } from '../../model/values.ts';
import { byCode, conceptWords, joined, labelled, lookUp, present } from '../common.ts';
import { detail, inWords, timeWords } from './describe.ts';
import { all, type CdaDocument, first, hasTemplate, isNegated } from './document.ts';
import { product } from './product.ts';
import { Statement } from './statement.ts';
import { concept, period, quantity, range } from './values.ts';

const STATUSES: Readonly<Record<string, MedicationUse['status']>> = {
  active: 'active',
  completed: 'completed',
  aborted: 'stopped',
  cancelled: 'stopped',
  suspended: 'on-hold',
  held: 'on-hold',
  obsolete: 'stopped',
};

/** The values of the CCD's medication status observation, in SNOMED CT. */
const OBSERVED_STATUSES: Readonly<Record<string, MedicationUse['status']>> = {
  '55561003': 'active',
  '421139008': 'on-hold',
  '73425007': 'completed',
  '392521001': 'completed',
};

const FREE_TEXT_SIG = '76662-6';
const INSTRUCTIONS = [
  '1.3.6.1.4.1.12559.11.10.1.3.1.3.12',
  '1.3.6.1.4.1.19376.1.5.3.1.4.3',
  '2.16.840.1.113883.10.20.22.4.20',
];

/** A `substanceAdministration`: a summary's medication, or a prescription's item. */
export function medicationUse(statement: Statement): MedicationUse {
  const { document, element } = statement;
  statement.take('code', (code) => code.value('@code') === 'DRUG' || undefined);
  const course = statement.take('effectiveTime', (each) => (isSchedule(each) ? undefined : each));
  return {
    product: product(statement),
    intended: element.value('@moodCode') !== 'EVN',
    status: status(statement),
    period: period(course),
    duration: quantity(first(course, 'width')),
    route: statement.concept('routeCode'),
    dosages: dosages(statement),
    reasons: statement.related((reason, typeCode) =>
      typeCode === 'RSON' && !isNegated(reason) ? concept(document, first(reason, 'value')) : undefined,
    ),
  };
}

/** Early C-CDA has `completed` on every medication, and the real status in an observation. */
function status(statement: Statement): MedicationUse['status'] {
  const stated = statement.take('statusCode', (code) => lookUp(STATUSES, code.value('@code')));
  if (stated === 'stopped' || stated === 'on-hold') return stated;
  const observed = statement.qualifier(['33999-4'], (value) => {
    const found = concept(statement.document, value);
    const coded = byCode(OBSERVED_STATUSES, found);
    // Some products send the code for "on hold" under the name "no longer active". That stays a note.
    const names = present(found?.codings.map(({ display }) => display) ?? []);
    return coded === 'on-hold' && names.some((name) => /longer|inactive/i.test(name)) ? undefined : coded;
  });
  return observed ?? stated ?? 'unknown';
}

function isSchedule(time: XmlElement): boolean {
  return /^(PIVL|EIVL|SXPR)_TS$/.test(time.xsiType ?? '');
}

/** The statement's own dosage, then one for each subordinate administration of split dosing. */
function dosages(statement: Statement): Dosage[] {
  const { document } = statement;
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
    // A step with a time of its own is a phase, as in a taper.
    const isPhase = all(each, 'effectiveTime').some((time) => !isSchedule(time) && timeWords(document, time));
    return {
      ...read,
      restricted: read.restricted ?? (isPhase || undefined),
      text: joined([read.text, ...step.rest()], '; '),
    };
  });
  const own = dosage(statement, instructions);
  const [firstStep] = steps;
  // Words about the whole medication are no further dose.
  const list =
    firstStep && !isStructured(own)
      ? [{ ...firstStep, text: joined([own.text, firstStep.text], '; ') }, ...steps.slice(1)]
      : [own, ...steps];
  return list.filter((each) => isStructured(each) || each.text);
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

function dosage(statement: Statement, instructions: string[]): Dosage {
  const { document } = statement;
  const schedule = statement
    .takeAll('effectiveTime', (each) => (isSchedule(each) ? each : undefined))
    .flatMap((each) => (each.xsiType === 'SXPR_TS' ? all(each, 'comp') : [each]));
  const included = schedule.filter((each) => each.value('@operator') !== 'E');
  const periodic = included.filter((each) => first(each, 'period'));
  const frequency = periodic.length === 1 && periodic[0] ? frequencyOf(periodic[0]) : undefined;
  const isCovered = (each: XmlElement): boolean =>
    included.includes(each) &&
    !first(each, 'phase|offset') &&
    Boolean(periodic.includes(each) ? frequency : first(each, 'event'));
  const conditions = statement.takeAll('precondition', (each) =>
    each.value('@nullFlavor') ? undefined : (inWords(document, first(each, 'criterion/value|text')) ?? ''),
  );
  const dose = doseOf(statement);
  const words = [
    ...instructions,
    ...schedule.filter((each) => !isCovered(each)).map((each) => labelled('Timing', timeWords(document, each))),
    ...conditions.map((condition) => labelled('As needed for', condition)),
    ...statement.takeAll('rateQuantity|maxDoseQuantity', (each) => detail(document, each)),
  ];
  return {
    dose,
    frequency,
    events: present(included.map((each) => first(each, 'event')?.value('@code'))),
    asNeeded: conditions.length > 0 || (Number(dose?.low?.value) === 0 && Number(dose?.high?.value) > 0) || undefined,
    restricted: included.length < schedule.length || (periodic.length > 0 && !frequency) || undefined,
    text: joined(words, '; '),
  };
}

function doseOf(statement: Statement): Range | undefined {
  const dose = statement.take('doseQuantity', range);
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
  const isWhole = times >= 1 && Math.abs(times - Math.round(times)) < 0.05;
  if (!evenlySpaced && isWhole) return { times: Math.round(times), period: { value: '1', unit }, evenlySpaced };
  return { times: 1, period: every, evenlySpaced };
}
