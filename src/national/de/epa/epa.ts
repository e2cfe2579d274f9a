import type { Clock } from '../../../base/clock.ts';
import { ConflictError, NotFoundError } from '../../../base/errors.ts';
import { guessText } from '../../../base/text.ts';
import type { SeedPatient } from '../../../profiles/profiles.ts';
import type { Database } from '../../../store/database.ts';
import { Documents, type StoredDocument } from '../../documents.ts';
import { Patients, type RegisteredPatient } from '../../patients.ts';
import { Entitlements } from './entitlements.ts';
import { Channels } from './record-systems.ts';

/** Germany's electronic patient record, as far as the gateway, the patient's app and a practice see it. */
export class Epa {
  readonly patients: Patients;
  readonly documents: Documents;
  readonly entitlements: Entitlements;
  readonly channels: Channels;

  constructor(
    private readonly database: Database,
    readonly clock: Clock,
  ) {
    this.patients = new Patients(database);
    this.documents = new Documents(database, clock);
    this.entitlements = new Entitlements(database, clock);
    this.channels = new Channels(clock);
  }

  /** The patient, if their account can be used. The errors begin with the ePA's own codes. */
  activeAccount(id: string): RegisteredPatient {
    const patient = this.patients.find(id);
    if (patient?.state === 'ACTIVATED') return patient;
    if (patient?.state === 'SUSPENDED') throw new ConflictError(`statusMismatch: the account of ${id} is SUSPENDED`);
    throw new NotFoundError(
      `noHealthRecord: ${patient ? `the account of ${id} is ${patient.state}` : `${id} has no account`}`,
    );
  }

  storeSummary(patientId: string, content: Buffer): StoredDocument {
    const upload = { kind: 'summary', title: 'Patientenkurzakte', mediaType: mediaTypeOf(content), content } as const;
    return this.documents.add(patientId, upload);
  }

  /** Runs several changes as one. */
  atomically<T>(work: () => T): T {
    return this.database.transaction(work);
  }

  /** Creates those of the patients that do not exist yet. */
  seed(patients: Iterable<SeedPatient>): void {
    this.atomically(() => {
      for (const { summary, ...patient } of patients) {
        if (this.patients.find(patient.id)) continue;
        this.patients.save(patient);
        if (summary) this.storeSummary(patient.id, summary);
      }
    });
  }

  reset(patients: Iterable<SeedPatient>): void {
    this.atomically(() => {
      this.patients.clear();
      this.seed(patients);
    });
    this.channels.closeAll();
  }
}

function mediaTypeOf(summary: Buffer): string {
  const text = guessText(summary);
  if (text.trimStart().startsWith('{')) return 'application/fhir+json';
  return /<(\w+:)?ClinicalDocument[\s>]/.test(text) ? 'text/xml' : 'application/fhir+xml';
}
