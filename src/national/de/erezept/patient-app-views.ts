import { InputError } from '../../../base/errors.ts';
import { fullName } from '../../../documents/model/parties.ts';
import { addDays, germanDate } from './calendar.ts';
import { DOCTOR } from './practice.ts';
import type { PrescriptionRecord } from './records.ts';

// gematik's client voids an answer that has a single member it does not know, so add none.

/** For so long the insurer pays. */
const ACCEPT_DAYS = 28;

export function appPrescription(record: PrescriptionRecord): object {
  const { name, lanr: anr, qualificationType, telematikId } = DOCTOR;
  return {
    prescriptionId: record.id,
    accessCode: record.accessCode,
    workFlow: record.id.slice(0, 3),
    status: record.status,
    authoredOn: record.issuedAt,
    acceptDate: record.part ? record.validUntil : addDays(record.validFrom, ACCEPT_DAYS),
    expiryDate: record.validUntil,
    lastMedicationDispense: record.dispensation?.dispensedAt,
    euRedeemableByProperties: !record.direct,
    euRedeemableByPatient: record.euMarked,
    patient: {
      name: fullName(record.patient.name),
      kvnr: record.kvnr,
      insuranceType: record.privatelyInsured ? 'PKV' : 'GKV',
    },
    practitioner: { name, anr, anrType: 'LANR', qualificationType, telematikId },
    medication: { type: 'pzn', code: record.pzn, isVaccine: record.vaccine ?? false },
  };
}

/**
 * The dispensations that pass the FHIR date searches, the newest first. Against its own OpenAPI file, the client
 * rejects `dispenseType` and takes `pharmacist` for the mark of a German dispensation, so neither is sent.
 */
export function appDispensations(records: readonly PrescriptionRecord[], searches: readonly string[]): object[] {
  const tests = searches.map(dateSearch);
  return records
    .flatMap((record) => (record.dispensation ? { ...record, ...record.dispensation } : []))
    .filter(({ dispensedAt }) => datesOf(dispensedAt).some((date) => tests.every((test) => test(date))))
    .sort((a, b) => b.dispensedAt.localeCompare(a.dispensedAt))
    .map(({ id, pzn, substituted, productName, vaccine: isVaccine = false, dispensedAt }) => ({
      prescriptionId: id,
      medication: substituted
        ? { type: 'freitext', code: productName ?? 'not stated', isVaccine }
        : { type: 'pzn', code: pzn, isVaccine },
      whenhandedover: germanDate(dispensedAt),
    }));
}

/** A search gives the caller's local date, and around midnight that is not Germany's. */
function datesOf(instant: string): string[] {
  return [germanDate(instant), instant.slice(0, 10), new Date(instant).toLocaleDateString('sv-SE')];
}

/** The prefixes that accept a date before, on and after the one searched for. */
const PREFIXES = [
  ['lt', 'le', 'ne'],
  ['eq', 'le', 'ge'],
  ['gt', 'ge', 'ne'],
];

function dateSearch(search: string): (date: string) => boolean {
  const [, prefix = 'eq', wanted] = /^(eq|ne|[gl][te])?(\d{4}-\d\d-\d\d)$/.exec(search) ?? [];
  if (!wanted) throw new InputError(`whenhandedover: "${search}" is not a date search such as eq2026-01-31`);
  return (date) => PREFIXES[Math.sign(date.localeCompare(wanted)) + 1]?.includes(prefix) ?? false;
}
