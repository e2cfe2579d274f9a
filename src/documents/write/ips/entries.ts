import { SYSTEM } from '../../model/code-systems.ts';
import type { Allergy, Device, Entry, Immunisation, Problem, Procedure } from '../../model/entries.ts';
import { isRuledOut, SEVERITY_CODES } from '../../model/entries.ts';
import { conceptText, periodText } from '../narrative/words.ts';
import type { Resources } from './resources.ts';
import {
  ABSENT,
  concept,
  dateTime,
  fixedConcept,
  HL7_CODES,
  identifier,
  type Json,
  notes,
  timeNote,
  when,
} from './values.ts';

export function common({ id, notes: own }: Entry, ...more: (string | false | undefined)[]): Json {
  return { identifier: [id && identifier(id)], note: notes(...own, ...more) };
}

/** Without a status of its own, a problem has that of its section. */
export function condition(entry: Problem, sectionStatus: 'active' | 'inactive', resources: Resources): Json {
  const { period, severity } = entry;
  const status = entry.status ?? (period.high ? 'resolved' : isRuledOut(entry) ? 'inactive' : sectionStatus);
  // FHIR allows no end to a condition that is active.
  const isOver = status !== 'active';
  return resources.add('Condition', {
    clinicalStatus: fixedConcept(`${HL7_CODES}/condition-clinical`, status),
    verificationStatus: fixedConcept(SYSTEM.conditionCertainty, entry.negated ? 'refuted' : entry.certainty),
    severity: fixedConcept(SYSTEM.snomed, severity && SEVERITY_CODES[severity]),
    code: concept(entry.condition) ?? ABSENT,
    bodySite: [concept(entry.bodySite)],
    subject: resources.subject,
    ...(period.low ? { onsetDateTime: dateTime(period.low) } : { onsetString: period.text }),
    abatementDateTime: isOver ? dateTime(period.high) : undefined,
    ...common(entry, period.low && timeNote(period), !isOver && periodText({ high: period.high })),
  });
}

export function allergy(entry: Allergy, resources: Resources): Json {
  const { period, agent } = entry;
  const status = entry.status ?? (isRuledOut(entry) ? 'inactive' : undefined);
  if (!status) {
    const message = `FHIR demands a status for the allergy to "${conceptText(agent ?? { codings: [] })}"; it is written as active`;
    resources.remarks.push({ kind: 'missing-data', message });
  }
  return resources.add('AllergyIntolerance', {
    clinicalStatus: fixedConcept(SYSTEM.allergyStatus, status ?? 'active'),
    verificationStatus: fixedConcept(SYSTEM.allergyCertainty, entry.negated ? 'refuted' : entry.certainty),
    type: entry.type,
    category: [entry.category],
    criticality: entry.criticality,
    code: concept(agent) ?? ABSENT,
    patient: resources.subject,
    ...(period.low ? { onsetDateTime: dateTime(period.low) } : { onsetString: period.text }),
    ...common(entry, period.low && timeNote(period), periodText({ high: period.high })),
    reaction: entry.reactions.map(({ manifestation, severity, period }) => ({
      manifestation: [concept(manifestation) ?? ABSENT],
      onset: dateTime(period.low),
      severity,
    })),
  });
}

const PROCEDURE_STATUSES: Readonly<Record<Procedure['status'], string>> = {
  completed: 'completed',
  active: 'in-progress',
  aborted: 'stopped',
  cancelled: 'not-done',
  unknown: 'unknown',
};

export function procedure(entry: Procedure, resources: Resources): Json {
  return resources.add('Procedure', {
    status: entry.negated ? 'not-done' : PROCEDURE_STATUSES[entry.status],
    code: concept(entry.procedure) ?? ABSENT,
    subject: resources.subject,
    ...when('performed', entry.period),
    bodySite: [concept(entry.bodySite)],
    ...common(entry, timeNote(entry.period)),
  });
}

export function deviceUse(entry: Device, resources: Resources): Json | undefined {
  const { name, type, period } = entry;
  if (entry.negated) return resources.skipNegated(conceptText(type));
  const { subject } = resources;
  return resources.add('DeviceUseStatement', {
    status: entry.ended ? 'completed' : 'active',
    subject,
    ...when('timing', period),
    device: resources.add('Device', {
      deviceName: [name && { name, type: 'model-name' }],
      type: concept(type),
      patient: subject,
    }),
    bodySite: concept(entry.bodySite),
    ...common(entry, timeNote(period)),
  });
}

export function immunisation(entry: Immunisation, resources: Resources): Json {
  const { doseNumber, targetDiseases, productName } = entry;
  const dose = /^[1-9]\d{0,8}$/.test(doseNumber ?? '')
    ? { doseNumberPositiveInt: Number(doseNumber) }
    : { doseNumberString: doseNumber ?? 'unknown' };
  return resources.add('Immunization', {
    status: entry.negated ? 'not-done' : 'completed',
    vaccineCode: concept(entry.vaccine) ?? ABSENT,
    patient: resources.subject,
    ...when('occurrence', { low: entry.time }),
    lotNumber: entry.lotNumber,
    ...common(entry, productName && `Product: ${productName}`),
    protocolApplied:
      doseNumber || targetDiseases.length > 0 ? [{ targetDisease: targetDiseases.map(concept), ...dose }] : [],
  });
}
