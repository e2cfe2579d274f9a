import type { MedicationUse } from '../../model/medication.ts';
import { byCode, conceptWords, lookUp, present } from '../common.ts';
import { inDays } from '../schedule.ts';
import { all, CCD, type Element, first, hasTemplate, isNegated } from './document.ts';
import { dosages, isSchedule } from './dosage.ts';
import { product } from './product.ts';
import { isGeneric, type Statement } from './statement.ts';
import { statusOf } from './understood.ts';
import { concept, isExcluded, period, quantity, time } from './values.ts';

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

const DAY = 86_400_000;

/** A `substanceAdministration`: a summary's medication, or a prescription's item. */
export function medicationUse(statement: Statement): MedicationUse {
  const { document, element } = statement;
  statement.take('code', (code) => code.value('@code') === 'DRUG' || undefined);
  const course = statement.take('effectiveTime', (each) => (isSchedule(each) || isExcluded(each) ? undefined : each));
  const medicine = product(statement);
  const name = conceptWords(medicine.code) ?? medicine.name;
  return {
    product: medicine,
    intended: element.value('@moodCode') !== 'EVN',
    status: status(statement, course, name),
    period: period(course),
    duration: quantity(first(course, 'width')),
    route: statement.concept('routeCode'),
    dosages: dosages(statement, name),
    reasons: statement.related((reason, typeCode) =>
      typeCode === 'RSON' && !isNegated(reason) ? concept(document, first(reason, 'value')) : undefined,
    ),
  };
}

/** Early C-CDA has `completed` on every medication, and the real status in an observation. */
function status(statement: Statement, course: Element, medicine: string | undefined): MedicationUse['status'] {
  const stated = statement.take('statusCode', () => lookUp(STATUSES, statusOf(statement.element)));
  if (stated === 'stopped' || stated === 'on-hold') return stated;
  const observed = statement.qualifier(['33999-4'], (value) => {
    const found = concept(statement.document, value);
    // After `completed`, the dates may still tell.
    if (!found && stated === 'active' && value?.value('@nullFlavor') === 'UNK') return 'unknown';
    const coded = byCode(OBSERVED_STATUSES, found);
    // Some products send the code for "on hold" under the name "no longer active". That stays a note.
    const names = present(found?.codings.map(({ display }) => display) ?? []);
    return coded === 'on-hold' && names.some((name) => /longer|inactive/i.test(name)) ? undefined : coded;
  });
  const { root } = statement.document;
  const isCcd = root.value('code/@code') === CCD.code || hasTemplate(root, CCD.template);
  const hasOtherStatus = statement
    .unread('entryRelationship')
    .some(
      (each) =>
        first(each, 'observation/code')?.value('@code') === '33999-4' &&
        concept(statement.document, first(each, 'observation/value')),
    );
  if (observed || stated !== 'completed' || !isCcd || hasOtherStatus) return observed ?? stated ?? 'unknown';
  const dated = byEndDate(statement, course);
  if (dated !== 'completed' && !isGeneric({ codings: [], text: medicine }, [])) {
    const message = `${medicine} is marked completed but has no end before the CCD's date; it is read as ${dated}`;
    statement.document.remark('missing-data', message);
  }
  return dated;
}

/**
 * In a CCD, `completed` may mean only that the record is complete, and the end date tells whether the medicine is
 * still taken. A single time without a frequency is one administration.
 */
function byEndDate({ document, element }: Statement, course: Element): MedicationUse['status'] {
  const { low, high, text } = period(course);
  const width = quantity(first(course, 'width'));
  const days = inDays(width?.value, width?.unit);
  const written = time(first(document.root, 'effectiveTime'));
  if (high) return written && high.slice(0, 10) > written.slice(0, 10) ? 'active' : 'completed';
  if (days && low && written) return Date.parse(low) + days * DAY > Date.parse(written) ? 'active' : 'completed';
  if (text || days) return 'completed';
  if (course?.value('@value')) return all(element, 'effectiveTime').some(isSchedule) ? 'unknown' : 'completed';
  return low ? 'active' : 'unknown';
}
