import type { Clock } from '../base/clock.ts';
import type { SummaryWork } from '../documents/summary-work/summary-work.ts';
import type { Terminology } from '../documents/terminology/terminology.ts';
import type { ProductCatalogue } from '../products/catalogue.ts';
import type { Country } from '../profiles/country.ts';
import type { GrantRequest, PatientDetails, PrescriptionOrder } from '../profiles/patient.ts';
import type { Database } from '../store/database.ts';
import type { NationalConnector } from './connector.ts';
import { Documents, type StoredDocument, type WireIds } from './documents.ts';
import { Patients, type RegisteredPatient } from './patients.ts';
import { type StoredPrescription, StoredPrescriptions } from './prescriptions.ts';
import { Renditions } from './renditions.ts';

export interface RecordsOptions {
  readonly country: Country;
  readonly clock: Clock;
  readonly terminology: Terminology;
  readonly catalogue: ProductCatalogue;
  readonly longSummaries: SummaryWork;
}

/** What every country keeps of its patients. */
export interface NationalRecords extends Omit<RecordsOptions, 'longSummaries'> {
  readonly database: Database;
  readonly patients: Patients;
  readonly documents: Documents;
  readonly prescriptions: StoredPrescriptions;
  readonly renditions: Renditions;
}

export function nationalRecords(
  database: Database,
  { country, clock, terminology, catalogue, longSummaries }: RecordsOptions,
): NationalRecords {
  return {
    country,
    clock,
    terminology,
    catalogue,
    database,
    patients: new Patients(database),
    documents: new Documents(database, clock),
    prescriptions: new StoredPrescriptions(database),
    renditions: new Renditions(longSummaries),
  };
}

export interface Entitlement {
  readonly patientId: string;
  readonly country: string;
  readonly accessCode: string;
  /** ISO 8601 */
  readonly validTo: string;
}

/** The systems behind one country's gateway: its connector, and what a test needs to fill them. */
export interface NationalSystem {
  readonly records: NationalRecords;
  readonly connector: NationalConnector;
  /** All of `work` or none of it, in each of the country's stores. */
  atomically<T>(work: () => T): T;
  /** Fills in the ids that a new patient lacks. */
  withIds(patient: Omit<PatientDetails, 'id'> & { id?: string }): RegisteredPatient;
  /** The ids under which a new document is listed, unless the connector derives them. */
  wireIds(patientId: string, document: Pick<StoredDocument, 'uniqueId' | 'kind'>, createdAt: Date): WireIds;
  /** The title of a summary that is uploaded without one. */
  readonly summaryTitle: string;
  prescribe(patientId: string, order: PrescriptionOrder): void;
  /** Of all the patient's prescriptions, in any state. */
  prescriptionIds(patientId: string): string[];
  /** Fills in what the country gives a patient whom a profile has just made. */
  onSeeded?(patient: RegisteredPatient): void;
  /** Withdraws a prescription that the country holds elsewhere under the same id. */
  onVerbatimPrescription?(prescription: StoredPrescription): void;
  /** Lets a country read the patient's record. Without access codes, that is the patient's consent. */
  grant(patientId: string, request: GrantRequest): Partial<Entitlement>;
  /** As `grant`, for all services. */
  grantAll(patientId: string, request: GrantRequest): void;
  revoke(patientId: string): void;
  entitlement(patientId: string): Entitlement | undefined;
}
