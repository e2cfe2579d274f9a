import { type Clock, MINUTE } from '../../base/clock.ts';
import type { Database } from '../../store/database.ts';
import { newAccessCode } from './access-code.ts';

const USUAL_MINUTES = 60;

/** One country's access to one patient's data, with a code and for a time. Times are ISO 8601. */
export interface Grant {
  country: string;
  accessCode: string;
  createdAt: string;
  validUntil: string;
}

export interface GrantTerms {
  /** By default a new random one. */
  readonly accessCode?: string;
  readonly minutes?: number;
}

/** Where a national system keeps its grants, and what it calls them. */
export interface GrantTable {
  readonly name: string;
  readonly columns: Readonly<Record<keyof Grant | 'patient', string>>;
  none(patient: string): string;
  otherCountry(patient: string, granted: string, asking: string): string;
  /** The grant, as the subject of a sentence. */
  subject(country: string): string;
  otherCode(country: string): string;
}

/** A patient has at most one grant; a new one voids the old code. */
export class Grants {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly table: GrantTable,
  ) {}

  grant(patient: string, country: string, { accessCode, minutes = USUAL_MINUTES }: GrantTerms = {}): Grant {
    const now = this.clock.now();
    const grant = {
      country,
      accessCode: accessCode ?? newAccessCode(this.#stored(patient)?.accessCode),
      createdAt: now.toISOString(),
      validUntil: new Date(now.getTime() + minutes * MINUTE).toISOString(),
    };
    const values: Record<string, string> = { patient, ...grant };
    const { name, columns } = this.table;
    const sql = `REPLACE INTO ${name} (${Object.values(columns)}) VALUES (?, ?, ?, ?, ?)`;
    this.database.run(sql, ...Object.keys(columns).map((key) => values[key]));
    return grant;
  }

  revoke(patient: string): void {
    this.database.run(`DELETE FROM ${this.table.name} WHERE ${this.table.columns.patient} = ?`, patient);
  }

  current(patient: string): Grant | undefined {
    const grant = this.#stored(patient);
    return grant && !this.#lapse(grant) ? grant : undefined;
  }

  /** Why the country has no access, if it has none. On the wire, all of these look alike. */
  denial(patient: string, country: string, accessCode: string | undefined): string | undefined {
    const [grant, words] = [this.#stored(patient), this.table];
    if (!grant) return words.none(patient);
    if (grant.country !== country) return words.otherCountry(patient, grant.country, country);
    const lapse = this.#lapse(grant);
    if (lapse) return `${words.subject(country)} ${lapse}`;
    return grant.accessCode === accessCode ? undefined : words.otherCode(country);
  }

  /** Grants are stored and the clock's offset is not, so after a jump and a restart a grant can lie in the future. */
  #lapse({ createdAt, validUntil }: Grant): string | undefined {
    const now = this.clock.now();
    if (now < new Date(createdAt))
      return `is not valid before ${createdAt}; the clock has been set back since, so grant anew`;
    return now >= new Date(validUntil) ? `expired at ${validUntil}` : undefined;
  }

  #stored(patient: string): Grant | undefined {
    const { patient: key, ...columns } = this.table.columns;
    const selected = Object.entries(columns).map(([name, column]) => `${column} AS ${name}`);
    return this.database.get<Grant>(`SELECT ${selected} FROM ${this.table.name} WHERE ${key} = ?`, patient);
  }
}
