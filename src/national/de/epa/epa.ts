import type { Clock } from '../../../base/clock.ts';
import { ConflictError, NotFoundError } from '../../../base/errors.ts';
import type { Documents } from '../../documents.ts';
import type { RegisteredPatient } from '../../patients.ts';
import type { NationalRecords } from '../../system.ts';
import { Grants } from '../grant.ts';
import { ENTITLEMENTS } from './entitlements.ts';
import { Channels } from './record-systems.ts';

/** Germany's electronic patient record, as far as the gateway, the patient's app and a practice see it. */
export class Epa {
  readonly clock: Clock;
  readonly documents: Documents;
  readonly entitlements: Grants;
  readonly channels: Channels;

  constructor(
    private readonly records: NationalRecords,
    readonly knownCountry: (codeOrName: string) => string,
  ) {
    this.clock = records.clock;
    this.documents = records.documents;
    this.entitlements = new Grants(records.database, records.clock, ENTITLEMENTS);
    this.channels = new Channels(records.clock);
  }

  /** The patient, if their account can be used. The errors begin with the ePA's own codes. */
  activeAccount(id: string): RegisteredPatient {
    const patient = this.records.patients.find(id);
    if (patient?.state === 'ACTIVATED') return patient;
    if (patient?.state === 'SUSPENDED') throw new ConflictError(`statusMismatch: the account of ${id} is SUSPENDED`);
    throw new NotFoundError(
      `noHealthRecord: ${patient ? `the account of ${id} is ${patient.state}` : `${id} has no account`}`,
    );
  }

  /** Runs several changes as one. */
  atomically<T>(work: () => T): T {
    return this.records.database.transaction(work);
  }
}
