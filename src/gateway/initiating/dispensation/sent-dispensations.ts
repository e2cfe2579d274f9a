import { Database } from '../../../store/database.ts';
import type { Known } from './prescribed.ts';
import type { WrittenDispensation } from './submission.ts';

const MIGRATIONS: readonly string[] = [
  `CREATE TABLE sent_dispensations (
     serial INTEGER PRIMARY KEY,
     unique_id TEXT NOT NULL UNIQUE,
     country TEXT NOT NULL,
     country_a TEXT NOT NULL,
     patient_id TEXT NOT NULL,
     prescription TEXT NOT NULL,
     state TEXT NOT NULL,
     unanswered INTEGER NOT NULL,
     refused_discards INTEGER NOT NULL,
     details TEXT NOT NULL,
     content BLOB NOT NULL
   );
   CREATE INDEX sent_by_prescription ON sent_dispensations (prescription, patient_id);`,
];

const MAX_KEPT = 10_000;

/** One prescription of one patient, as one country B knows it. */
export interface PrescriptionKey {
  readonly country: string;
  readonly countryA: string;
  readonly patientId: string;
  readonly prescription: string;
}

/** Unconfirmed means that no usable answer has said whether country A has acted. */
export type SentState = 'unconfirmed' | 'accepted' | 'discard-unconfirmed';

export interface SentDetails {
  /** The id by which the caller named the prescription. */
  readonly documentId: string;
  /** The root of `patientId`, as the report named it. A discard has to name the same. */
  readonly patientIdRoot?: string;
  /** What the TRC named, where the patient hands over the prescription's id. The PIN is not kept. */
  readonly prescriptionId?: string;
  readonly idaProfile?: string;
  readonly sentAt: string;
  readonly productName?: string;
  readonly packages?: string;
  readonly substituted: boolean;
  /** Equal for two reports of the same handover. */
  readonly fingerprint: string;
  /** What the document was written from, because a dispensed prescription cannot be retrieved again. */
  readonly known: Known;
}

export interface SentDispensation extends PrescriptionKey, SentDetails, WrittenDispensation {
  readonly state: SentState;
}

type DispensationRow = PrescriptionKey & Pick<SentDispensation, 'uniqueId' | 'state' | 'content'> & { details: string };

const SELECT = `SELECT unique_id AS uniqueId, country, country_a AS countryA, patient_id AS patientId, prescription,
  state, details, content FROM sent_dispensations`;
const OF_PRESCRIPTION = 'country = ? AND country_a = ? AND patient_id = ? AND prescription = ?';

/** The eDispensations that country B has sent and that country A may hold. Each is stored before it is sent. */
export class SentDispensations {
  readonly #database: Database;

  constructor(file: string) {
    this.#database = new Database(file, MIGRATIONS);
  }

  /** All of `work` or none of it. */
  atomically<T>(work: () => T): T {
    return this.#database.transaction(work);
  }

  /** The one that country A most likely holds comes first: of several reports, it takes the earliest. */
  of(key: PrescriptionKey): SentDispensation[] {
    const sql = `${SELECT} WHERE ${OF_PRESCRIPTION} ORDER BY refused_discards, serial`;
    return this.#database.all<DispensationRow>(sql, ...keyValues(key)).map(toSent);
  }

  /** The newest first. */
  list({ country, countryA, patientId, prescription }: Partial<PrescriptionKey>, limit: number): SentDispensation[] {
    const sql = `${SELECT} WHERE country = coalesce(?, country) AND country_a = coalesce(?, country_a)
      AND patient_id = coalesce(?, patient_id) AND prescription = coalesce(?, prescription)
      ORDER BY serial DESC LIMIT ?`;
    return this.#database.all<DispensationRow>(sql, country, countryA, patientId, prescription, limit).map(toSent);
  }

  /** Notes one more sending, the first or a repetition. */
  sending(sent: SentDispensation): void {
    this.#store(sent, 'unanswered = unanswered + 1');
    const oldest = 'SELECT max(serial) - ? FROM sent_dispensations';
    this.#database.run(`DELETE FROM sent_dispensations WHERE serial <= (${oldest})`, MAX_KEPT);
  }

  /** Country A holds this one, and so none of the others. */
  accepted(sent: SentDispensation): void {
    this.forget(sent);
    this.#store({ ...sent, state: 'accepted' });
  }

  /** A refusal says nothing about an earlier sending of the same document, which may be its very cause. */
  refused({ uniqueId }: SentDispensation): void {
    this.#update(uniqueId, 'unanswered = unanswered - 1');
    const sql = "DELETE FROM sent_dispensations WHERE unique_id = ? AND state = 'unconfirmed' AND unanswered <= 0";
    this.#database.run(sql, uniqueId);
  }

  discarding({ uniqueId }: SentDispensation): void {
    this.#update(uniqueId, "state = 'discard-unconfirmed'");
  }

  /** Puts back the state that `sent` was read in. If country A does not know it, the next discard tries another. */
  discardRefused({ uniqueId, state }: SentDispensation, isUnknown: boolean): void {
    const sql = 'UPDATE sent_dispensations SET state = ?, refused_discards = refused_discards + ? WHERE unique_id = ?';
    this.#database.run(sql, state, Number(isUnknown), uniqueId);
  }

  forget(key: PrescriptionKey): void {
    this.#database.run(`DELETE FROM sent_dispensations WHERE ${OF_PRESCRIPTION}`, ...keyValues(key));
  }

  clear(): void {
    this.#database.run('DELETE FROM sent_dispensations');
  }

  close(): void {
    this.#database.close();
  }

  #store(sent: SentDispensation, ifStored = 'state = excluded.state'): void {
    const { uniqueId, country, countryA, patientId, prescription, state, content, patient, ...details } = sent;
    const sql = `INSERT INTO sent_dispensations VALUES (NULL, ?, ?, ?, ?, ?, ?, 1, 0, ?, ?)
      ON CONFLICT (unique_id) DO UPDATE SET ${ifStored}`;
    this.#database.run(sql, uniqueId, ...keyValues(sent), state, JSON.stringify(details), content);
  }

  #update(uniqueId: string, change: string): void {
    this.#database.run(`UPDATE sent_dispensations SET ${change} WHERE unique_id = ?`, uniqueId);
  }
}

function keyValues({ country, countryA, patientId, prescription }: PrescriptionKey): string[] {
  return [country, countryA, patientId, prescription];
}

function toSent({ details, ...row }: DispensationRow): SentDispensation {
  const stored: SentDetails = JSON.parse(details);
  return { ...row, ...stored, patient: stored.known.patient };
}
