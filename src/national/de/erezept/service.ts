import type { Clock } from '../../../base/clock.ts';
import { ConflictError, NotFoundError } from '../../../base/errors.ts';
import { Database } from '../../../store/database.ts';
import { discrepancies, type HandedOver } from '../../discrepancies.ts';
import type { DispensationRecord, PrescriptionStatus } from '../../prescriptions.ts';
import { type AccessRequest, PrescriptionAccess } from './access.ts';
import { germanDate } from './calendar.ts';
import { completeOrder, type PrescriptionSources } from './issue.ts';
import type { Order, PrescriptionRecord } from './records.ts';
import { MIGRATIONS } from './schema.ts';

export interface PrescriptionServiceOptions extends PrescriptionSources {
  /** The SQLite file. */
  readonly file: string;
  readonly clock: Clock;
  knownCountry(codeOrName: string): string;
}

/** Why one prescription cannot be retrieved, dispensed or taken back. Nothing has changed. */
export interface Rejection {
  readonly kind: 'unavailable' | 'not-retrieved';
  readonly cause: string;
}

type AskingPharmacy = Omit<AccessRequest, 'accessCode'>;

interface PrescriptionRow {
  content: string;
  status: PrescriptionStatus;
  eu_marked: number;
  retrieved_by?: string;
  dispensation?: string;
}

/** A dispensation goes with its prescription. */
const TABLES = ['prescriptions', 'consents', 'grants'];

const SELECT = `SELECT p.content, status, eu_marked, retrieved_by, d.content AS dispensation
  FROM prescriptions p LEFT JOIN dispensations d ON d.prescription_id = p.id`;

/**
 * Germany's prescription service. A prescription is `ready` when issued, `in-progress` once a foreign pharmacy
 * has retrieved it, `completed` when dispensed, and `cancelled` when deleted.
 */
export class PrescriptionService {
  readonly access: PrescriptionAccess;
  readonly #database: Database;

  constructor(private readonly options: PrescriptionServiceOptions) {
    this.#database = new Database(options.file, MIGRATIONS);
    this.access = new PrescriptionAccess(this.#database, options.clock, options.knownCountry);
  }

  /** All of `work` or none of it. */
  atomically<T>(work: () => T): T {
    return this.#database.transaction(work);
  }

  issue(order: Order, euMarked = false): PrescriptionRecord {
    return this.atomically(() => {
      this.#database.run('UPDATE last_serial SET serial = serial + 1');
      const serial = this.#database.get<{ serial: number }>('SELECT serial FROM last_serial')?.serial ?? 0;
      const issued = completeOrder(order, serial, this.options.clock.now(), this.options);
      const sql = "INSERT INTO prescriptions VALUES (?, ?, ?, 'ready', 0, NULL, ?)";
      this.#database.run(sql, serial, issued.id, issued.kvnr, JSON.stringify(issued));
      return this.mark(issued.id, euMarked);
    });
  }

  /** A patient's prescriptions in every state, the newest first. */
  list(kvnr: string): PrescriptionRecord[] {
    return this.#database.all<PrescriptionRow>(`${SELECT} WHERE kvnr = ? ORDER BY serial DESC`, kvnr).map(toRecord);
  }

  /** With a KVNR, only that patient's prescriptions are found. */
  get(id: string, kvnr?: string): PrescriptionRecord {
    const record = this.#find(id, kvnr);
    if (!record) throw new NotFoundError(`${kvnr ? `${kvnr} has` : 'there is'} no prescription ${id}`);
    return record;
  }

  patientOf(id: string): string | undefined {
    return this.#find(id, undefined)?.kvnr;
  }

  mark(id: string, euMarked: boolean): PrescriptionRecord {
    const record = this.get(id);
    if (euMarked && record.direct) throw new ConflictError(`${id} went straight to a pharmacy, so it cannot go abroad`);
    this.#database.run('UPDATE prescriptions SET eu_marked = ? WHERE id = ?', Number(euMarked), id);
    return { ...record, euMarked };
  }

  /** Works in every state. */
  cancel(id: string): void {
    this.#setStatus(this.get(id).id, 'cancelled');
  }

  /** What a foreign pharmacy sees, the newest first. */
  offered(kvnr: string): PrescriptionRecord[] {
    return this.list(kvnr).filter((record) => this.whyNotOffered(record) === undefined);
  }

  whyNotOffered(record: PrescriptionRecord): string | undefined {
    const { id, status, euMarked } = record;
    if (status === 'completed') return `${id} has been dispensed`;
    if (status === 'cancelled') return `${id} has been deleted`;
    if (!euMarked) return `the patient has not marked ${id} for use in the EU`;
    return this.#whyNotValid(record);
  }

  /** What is amiss with a dispensation of today. None of it is a reason to refuse the report. */
  remarksOn(id: string, handedOver: HandedOver): string[] {
    const record = this.get(id);
    const invalid = this.#whyNotValid(record);
    const untimely = invalid ? [`${invalid}, but was dispensed on ${germanDate(this.options.clock.now())}`] : [];
    return [...untimely, ...discrepancies(record, handedOver, this.options.catalogue)];
  }

  /** Hands a prescription to a pharmacy. One that its country already holds needs no EU mark, but has to be valid. */
  retrieve({ kvnr, country }: AskingPharmacy, id: string): PrescriptionRecord | Rejection {
    return this.atomically(() => {
      const record = this.#find(id, kvnr);
      if (!record) return unknown(id);
      const cause = isHeldBy(record, country) ? this.#whyNotValid(record) : this.whyNotOffered(record);
      if (cause) return { kind: 'unavailable', cause };
      const sql = "UPDATE prescriptions SET status = 'in-progress', retrieved_by = ? WHERE id = ?";
      this.#database.run(sql, country, id);
      return this.get(id);
    });
  }

  dispense(
    { kvnr, country }: AskingPharmacy,
    id: string,
    report: Omit<DispensationRecord, 'country' | 'dispensedAt'>,
  ): Rejection | undefined {
    return this.atomically(() => {
      const record = this.#find(id, kvnr);
      if (!record) return unknown(id);
      if (record.status === 'completed' && record.dispensation?.documentId === report.documentId) {
        return { kind: 'unavailable', cause: `${id} has been dispensed, with this very document` };
      }
      if (record.status === 'completed' || record.status === 'cancelled') {
        return { kind: 'unavailable', cause: this.whyNotOffered(record) ?? record.status };
      }
      if (!isHeldBy(record, country)) return { kind: 'not-retrieved', cause: `${country} has not retrieved ${id}` };
      const dispensation = { ...report, country, dispensedAt: this.options.clock.now().toISOString() };
      this.#database.run('INSERT INTO dispensations VALUES (?, ?)', id, JSON.stringify(dispensation));
      this.#setStatus(id, 'completed');
      return undefined;
    });
  }

  /** Takes a dispensation back. The pharmacy still holds the prescription and may dispense it anew. */
  discard({ kvnr, country }: AskingPharmacy, id: string, documentId: string): Rejection | undefined {
    return this.atomically(() => {
      const record = this.#find(id, kvnr);
      if (!record) return unknown(id);
      const { dispensation, status } = record;
      if (status !== 'completed') return { kind: 'unavailable', cause: `${id} is ${status}, not dispensed` };
      if (dispensation?.country !== country || dispensation.documentId !== documentId) {
        return { kind: 'unavailable', cause: `${id} was not dispensed by ${country} with the document ${documentId}` };
      }
      this.#database.run('DELETE FROM dispensations WHERE prescription_id = ?', id);
      this.#setStatus(id, 'in-progress');
      return undefined;
    });
  }

  /** Removes a patient's prescriptions, consents and grant. */
  forget(kvnr: string): void {
    this.atomically(() => {
      for (const table of TABLES) this.#database.run(`DELETE FROM ${table} WHERE kvnr = ?`, kvnr);
    });
  }

  /** Removes everything. Ids keep counting, so that a peer's copy of an old prescription never passes for a new one. */
  reset(): void {
    this.atomically(() => {
      for (const table of TABLES) this.#database.run(`DELETE FROM ${table}`);
    });
  }

  close(): void {
    this.#database.close();
  }

  #whyNotValid({ id, validFrom, validUntil }: PrescriptionRecord): string | undefined {
    const today = germanDate(this.options.clock.now());
    if (today < validFrom) return `${id} is not valid before ${validFrom}`;
    return today > validUntil ? `${id} expired on ${validUntil}` : undefined;
  }

  #find(id: string, kvnr: string | undefined): PrescriptionRecord | undefined {
    const row = this.#database.get<PrescriptionRow>(`${SELECT} WHERE id = ? AND kvnr = coalesce(?, kvnr)`, id, kvnr);
    return row && toRecord(row);
  }

  #setStatus(id: string, status: PrescriptionStatus): void {
    this.#database.run('UPDATE prescriptions SET status = ? WHERE id = ?', status, id);
  }
}

function isHeldBy({ status, retrievedBy }: PrescriptionRecord, country: string): boolean {
  return status === 'in-progress' && retrievedBy === country;
}

function unknown(id: string): Rejection {
  return { kind: 'unavailable', cause: `the patient has no prescription ${id}` };
}

function toRecord({ content, status, eu_marked, retrieved_by, dispensation }: PrescriptionRow): PrescriptionRecord {
  return {
    ...JSON.parse(content),
    status,
    euMarked: eu_marked === 1,
    retrievedBy: retrieved_by,
    dispensation: dispensation && JSON.parse(dispensation),
  };
}
