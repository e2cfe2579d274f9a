import type { Database, SqlValue } from '../../store/database.ts';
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

export type BoundedFilter = RecordFilter & Required<Pick<RecordFilter, 'after' | 'before'>>;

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

const PAGE_SIZE = 2000;

/** The clauses FROM and WHERE for a filter, and their values. */
export function selectionOf(filter: RecordFilter): { readonly from: string; readonly values: readonly SqlValue[] } {
  const keys = (Object.keys(WHERE) as (keyof RecordFilter)[]).filter((key) => filter[key] !== undefined);
  // With both, SQLite might read a long period anew for each short range of sequence numbers.
  const table = filter.after === undefined || filter.before === undefined ? 'records' : 'records NOT INDEXED';
  const conditions = keys.map((key) => `AND ${WHERE[key]} ?`).join(' ');
  return { from: `FROM ${table} WHERE 1 ${conditions}`, values: keys.map((key) => filter[key]) };
}

/** Country A's performance records. */
export class Records {
  constructor(private readonly database: Database) {}

  add(record: PerformanceRecord): void {
    this.database.run(INSERT, ...COLUMNS.map((column) => record[column]));
  }

  /** Oldest first. With a limit, the newest that many. */
  list(filter: RecordFilter = {}, limit = -1): StoredRecord[] {
    const { from, values } = selectionOf(filter);
    return this.database
      .all<StoredRecord>(`SELECT * ${from} ORDER BY sequence DESC LIMIT ?`, ...values, limit)
      .reverse();
  }

  /** All that match, oldest first, a few at a time. */
  *pages(filter: RecordFilter): Generator<StoredRecord[]> {
    const range = this.bounded(filter);
    for (let { after } = range; after + 1 < range.before; after += PAGE_SIZE) {
      yield this.list({ ...range, after, before: Math.min(after + PAGE_SIZE + 1, range.before) });
    }
  }

  /** The same filter, with the range of the records that it can match. Records added afterwards are outside it. */
  bounded(filter: RecordFilter): BoundedFilter {
    // Indexes answer this, as long as only the period or nothing is asked for.
    const { from, values } = selectionOf({ from: filter.from, until: filter.until });
    const bounds = `SELECT (SELECT min(sequence) ${from}) AS first, (SELECT max(sequence) ${from}) AS last`;
    const { first = 1, last = 0 } = this.database.get<Record<string, number>>(bounds, ...values, ...values) ?? {};
    const before = Math.min(last + 1, filter.before ?? Number.POSITIVE_INFINITY);
    return { ...filter, after: Math.max(first - 1, filter.after ?? 0), before };
  }

  /** Removes all but the newest `keep`, as far as they are not after the sequence `lastDelivered`. */
  trim(keep: number, lastDelivered: number): void {
    const sql = 'DELETE FROM records WHERE sequence <= min((SELECT max(sequence) FROM records) - ?, ?)';
    this.database.run(sql, keep, lastDelivered);
  }

  clear(): void {
    this.database.exec('DELETE FROM records');
  }
}
