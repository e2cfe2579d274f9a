import { NotFoundError } from '../base/errors.ts';
import type { PersonName } from '../documents/model/parties.ts';
import type { PatientDetails } from '../profiles/patient.ts';
import type { Database } from '../store/database.ts';

/** A patient and the state of their record. `id` has the root of the country's `patientId`. */
export type RegisteredPatient = Omit<PatientDetails, 'name'> & { name: PersonName };

type PatientRow = Pick<RegisteredPatient, 'id' | 'birthDate' | 'gender' | 'recordSystem' | 'state'> & {
  name: string;
  consent: number;
  demo: number;
  details: string;
  seeded?: string;
};

/** One country's register of patients. */
export class Patients {
  readonly #dependants: ((id: string) => void)[] = [];

  constructor(private readonly database: Database) {}

  find(id: string): RegisteredPatient | undefined {
    const row = this.database.get<PatientRow>('SELECT * FROM patients WHERE id = ?', id);
    return row && fromRow(row);
  }

  get(id: string): RegisteredPatient {
    const patient = this.find(id);
    if (!patient) throw new NotFoundError(`there is no patient ${id}`);
    return patient;
  }

  /** Those who have this further id. */
  withId(root: string, extension: string): RegisteredPatient[] {
    const sql = `SELECT * FROM patients WHERE EXISTS (
                   SELECT 1 FROM json_each(details, '$.ids') WHERE key = ? AND value = ?)`;
    return this.database.all<PatientRow>(sql, root, extension).map(fromRow);
  }

  /** What was noted when a profile made this patient. */
  seeded(id: string): string | undefined {
    return this.database.get<PatientRow>('SELECT seeded FROM patients WHERE id = ?', id)?.seeded;
  }

  noteSeeded(id: string, note: string): void {
    this.database.run('UPDATE patients SET seeded = ? WHERE id = ?', note, id);
  }

  /** Demo patients first. `search` matches a part of any id or of the name. */
  list(search: string, limit: number, offset: number): RegisteredPatient[] {
    // SQLite folds only ASCII, so each letter is matched as a class of both its cases.
    const letter = (c: string): string => (c === ']' || c === '^' ? c : `[${c}${c.toLowerCase()}${c.toUpperCase()}]`);
    const pattern = `*${[...search].map(letter).join('')}*`;
    const sql = `SELECT * FROM patients WHERE id GLOB ?1 OR EXISTS (
                   SELECT 1 FROM json_tree(name) WHERE type = 'text' AND atom GLOB ?1) OR EXISTS (
                   SELECT 1 FROM json_each(details, '$.ids') WHERE value GLOB ?1)
                 ORDER BY demo DESC, rowid LIMIT ?2 OFFSET ?3`;
    return this.database.all<PatientRow>(sql, pattern, limit, offset).map(fromRow);
  }

  /** Adds the patient, or changes the one with that id and keeps their documents. */
  save({ id, name, birthDate, gender, recordSystem, state, consent, demo, ...details }: RegisteredPatient): void {
    this.database.run(
      `INSERT INTO patients VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, NULL) ON CONFLICT (id) DO UPDATE
       SET name = ?2, birthDate = ?3, gender = ?4, recordSystem = ?5, state = ?6, consent = ?7, demo = ?8, details = ?9`,
      ...[id, JSON.stringify(name), birthDate, gender, recordSystem, state, Number(consent), Number(demo)],
      JSON.stringify(details),
    );
  }

  /** Removes the patient with their documents and entitlement, and whatever other stores hold of them. */
  remove(id: string): void {
    this.database.run('DELETE FROM patients WHERE id = ?', this.get(id).id);
    for (const forget of this.#dependants) forget(id);
  }

  /** For a service that keeps a patient's data in a store of its own. */
  onRemove(forget: (id: string) => void): void {
    this.#dependants.push(forget);
  }

  clear(): void {
    this.database.run('DELETE FROM patients');
  }
}

function fromRow({ details, seeded: _, ...row }: PatientRow): RegisteredPatient {
  return {
    ...row,
    ...JSON.parse(details),
    name: JSON.parse(row.name),
    consent: row.consent === 1,
    demo: row.demo === 1,
  };
}
