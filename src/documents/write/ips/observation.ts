import type { Observation, ObservedValue } from '../../model/entries.ts';
import type { Period } from '../../model/values.ts';
import { conceptText } from '../narrative/words.ts';
import { common } from './entries.ts';
import type { Resources } from './resources.ts';
import {
  ABSENT,
  concept,
  dateTime,
  fixedConcept,
  HL7_CODES,
  type Json,
  quantity,
  range,
  ratio,
  timeNote,
  when,
} from './values.ts';

const BLOOD_PRESSURE = '85354-9';

/** A panel's members are observations of their own, except the components of a blood pressure. */
export function observation(
  entry: Observation,
  category: string | undefined,
  resources: Resources,
  panelTime: Period = {},
): Json | undefined {
  if (entry.negated) return resources.skipNegated(conceptText(entry.code));
  const time = entry.period.low || entry.period.high ? entry.period : panelTime;
  const isPressure = entry.code.codings.some(({ code }) => code === BLOOD_PRESSURE);
  const isComponent = ({ members, notes, negated }: Observation): boolean =>
    isPressure && !negated && members.length + notes.length === 0;
  return resources.add('Observation', {
    status: 'final',
    category: [fixedConcept(`${HL7_CODES}/observation-category`, category)],
    ...measurement(entry),
    subject: resources.subject,
    ...when('effective', time),
    ...common(entry, timeNote(entry.period)),
    hasMember: entry.members
      .filter((member) => !isComponent(member))
      .map((member) => observation(member, category, resources, time)),
    component: entry.members.filter(isComponent).map(measurement),
  });
}

function measurement({ code, value, members, interpretation, referenceRange }: Observation): Json {
  const isEmpty = !value && members.length === 0;
  return {
    code: concept(code) ?? ABSENT,
    ...(value && observedValue(value)),
    dataAbsentReason: isEmpty ? fixedConcept(`${HL7_CODES}/data-absent-reason`, 'unknown') : undefined,
    interpretation: [concept(interpretation)],
    referenceRange: [{ text: referenceRange }],
  };
}

function observedValue(value: ObservedValue): Json {
  switch (value.kind) {
    case 'quantity':
      return { valueQuantity: { ...quantity(value.quantity), comparator: value.comparator } };
    case 'range':
      return { valueRange: range(value.range) };
    case 'ratio':
      return { valueRatio: ratio(value.ratio) };
    case 'concept':
      return { valueCodeableConcept: concept(value.concept) };
    case 'time':
      return { valueDateTime: dateTime(value.time) };
    case 'integer':
      return Math.abs(Number(value.integer)) < 2 ** 31
        ? { valueInteger: Number(value.integer) }
        : { valueString: value.integer };
    case 'text':
      return { valueString: value.text };
  }
}
