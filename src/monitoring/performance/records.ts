import type { Database } from '../../store/database.ts';
import type { PerformanceRecord } from './record.ts';

export interface StoredRecord extends PerformanceRecord {
  /** Counts up in the order in which the records ended, whatever the clock does. */
  readonly sequence: number;
}

export interface RecordFilter {
  readonly useCase?: string;
  readonly country?: string;
  /** The start, as ISO 8601 in UTC; both inclusive. */
  readonly from?: string;
  readonly until?: string;
  /** Sequence numbers, both exclusive. */
  readonly before?: number;
  readonly after?: number;
}

const WHERE = {
  useCase: 'useCase =',
  country: 'country =',
  from: 'startedAt >=',
  until: 'startedAt <=',
  before: 'sequence <',
  after: 'sequence >',
} as const satisfies Record<keyof RecordFilter, string>;

const COLUMNS = [
  'useCase',
  'startedAt',
  'durationMs',
  'backendMs',
  'status',
  'country',
  'errorCode',
  'correlationId',
] as const;
const INSERT = `INSERT INTO records (${COLUMNS}) VALUES (${COLUMNS.map(() => '?')})`;

/** Country A's performance records. */
export class Records {
  constructor(private readonly database: Database) {}

  add(record: PerformanceRecord): void {
    this.database.run(INSERT, ...COLUMNS.map((column) => record[column]));
  }

  /** Oldest first. With a limit, the newest that many. */
  list(filter: RecordFilter = {}, limit = -1): StoredRecord[] {
    const keys = (Object.keys(WHERE) as (keyof RecordFilter)[]).filter((key) => filter[key] !== undefined);
    const conditions = keys.map((key) => `AND ${WHERE[key]} ?`).join(' ');
    const sql = `SELECT * FROM records WHERE 1 ${conditions} ORDER BY sequence DESC LIMIT ?`;
    return this.database.all<StoredRecord>(sql, ...keys.map((key) => filter[key]), limit).reverse();
  }

  clear(): void {
    this.database.exec('DELETE FROM records');
  }
}
