import { randomUUID } from 'node:crypto';
import { NotFoundError } from '../../base/errors.ts';
import { UUID } from '../../documents/model/values.ts';
import type { Exchange } from '../../exchange/exchange.ts';
import type { HttpMessage } from '../../soap/http-message.ts';
import { Database, StoreFullError } from '../../store/database.ts';
import { type ExchangeSummary, type JournalEntry, summarise } from './entry.ts';

// The list reads only the first table, whose rows are small.
const MIGRATIONS = [
  `CREATE TABLE exchanges (
     sequence INTEGER PRIMARY KEY AUTOINCREMENT,
     id TEXT NOT NULL UNIQUE,
     startedAt TEXT NOT NULL,
     patientId TEXT,
     country TEXT,
     transactionName TEXT,
     outcome TEXT NOT NULL,
     scenario TEXT,
     size INTEGER NOT NULL,
     summary TEXT NOT NULL
   );
   CREATE INDEX by_time ON exchanges (startedAt);
   CREATE INDEX by_patient ON exchanges (patientId);
   CREATE INDEX by_country ON exchanges (country);
   CREATE INDEX by_transaction ON exchanges (transactionName);
   CREATE INDEX by_outcome ON exchanges (outcome);
   CREATE INDEX by_scenario ON exchanges (scenario) WHERE scenario IS NOT NULL;
   CREATE TABLE parts (
     sequence INTEGER NOT NULL REFERENCES exchanges ON DELETE CASCADE,
     name TEXT NOT NULL,
     json TEXT NOT NULL,
     body BLOB,
     PRIMARY KEY (sequence, name)
   );`,
  'DROP INDEX by_time; CREATE INDEX by_block_and_time ON exchanges (sequence / 1024, startedAt);',
  // In the file and not in memory, because two roles can write to one journal.
  'CREATE TABLE usage AS SELECT count(*) AS count, total(size) AS bytes FROM exchanges',
  'ALTER TABLE exchanges ADD COLUMN countryA TEXT; CREATE INDEX by_country_a ON exchanges (countryA);',
];

// The list is in order of sequence, which is not that of time, since the clock can be set back. So a time filter first
// asks each block of sequence numbers whether it has a match, and the list is read only between those that have.
const SEQUENCES_OF_PERIOD = `
  WITH RECURSIVE blocks (n) AS (
    SELECT min(sequence) / 1024 FROM exchanges
    UNION ALL SELECT n + 1 FROM blocks WHERE n < (SELECT max(sequence) / 1024 FROM exchanges)
  )
  SELECT min(n) * 1024 AS first, max(n) * 1024 + 1023 AS last FROM blocks
  WHERE EXISTS (SELECT 1 FROM exchanges WHERE sequence / 1024 = n AND startedAt BETWEEN ? AND ?)`;

export interface JournalCaps {
  readonly count: number;
  readonly bytes: number;
}

export interface ExchangeFilter {
  readonly patientId?: string;
  readonly country?: string;
  readonly countryA?: string;
  readonly transaction?: string;
  readonly outcome?: string;
  readonly scenario?: string;
  /** ISO 8601 in UTC, both inclusive. */
  readonly from?: string;
  readonly until?: string;
  /** Sequence numbers, both exclusive. */
  readonly before?: number;
  readonly after?: number;
}

const CONDITIONS: Readonly<Record<keyof ExchangeFilter, string>> = {
  patientId: 'patientId = ?',
  country: 'country = ?',
  countryA: 'countryA = ?',
  transaction: 'transactionName = ?',
  outcome: 'outcome = ?',
  scenario: 'scenario = ?',
  from: 'startedAt >= ?',
  until: 'startedAt <= ?',
  before: 'sequence < ?',
  after: 'sequence > ?',
};

interface ExchangeRow {
  readonly sequence: number;
  readonly id: string;
  readonly summary: string;
}

/** One gateway's record (`a`, `b`) or one message (`request`, `response`). */
interface StoredPart {
  readonly name: string;
  readonly json: string;
  readonly body?: Buffer;
}

interface Usage {
  count: number;
  bytes: number;
}

/** Every exchange with its exact bytes. When a cap is passed, the oldest go. */
export class Journal {
  readonly #database: Database;

  constructor(
    file: string,
    private readonly caps: JournalCaps,
  ) {
    this.#database = new Database(file, MIGRATIONS, { writtenByEachRequest: true });
  }

  /** Stores each gateway's record beside the other gateway's, if that is here already; all or none. */
  record(...exchanges: readonly Exchange[]): void {
    this.#database.transaction(() => {
      const usage = this.#database.get<Usage>('SELECT count, bytes FROM usage') as Usage;
      for (const exchange of exchanges) {
        const namesake = this.#row(exchange.correlationId);
        const other = namesake && this.#otherSide(namesake.sequence, exchange);
        const usable = !namesake && UUID.test(exchange.correlationId);
        usage.bytes += this.#store(other || usable ? exchange.correlationId : randomUUID(), exchange, other);
        if (!other) usage.count++;
      }
      const { count, bytes } = this.#trim(usage);
      this.#database.run('UPDATE usage SET count = ?, bytes = ?', count, bytes);
    });
  }

  /** Newest first. */
  list(wanted: ExchangeFilter, limit: number): ExchangeSummary[] {
    const filter = wanted.from || wanted.until ? this.#narrowed(wanted) : wanted;
    const used = (Object.keys(CONDITIONS) as (keyof ExchangeFilter)[]).filter((key) => filter[key] !== undefined);
    const where = ['1', ...used.map((key) => CONDITIONS[key])].join(' AND ');
    const sql = `SELECT sequence, id, summary FROM exchanges WHERE ${where} ORDER BY sequence DESC LIMIT ?`;
    return this.#database.all<ExchangeRow>(sql, ...used.map((key) => filter[key]), limit).map(summaryOf);
  }

  get(id: string): JournalEntry {
    const row = this.#row(id);
    if (!row) throw new NotFoundError(`the journal has no exchange ${id}`);
    const sql = 'SELECT name, json, body FROM parts WHERE sequence = ?';
    const parts = this.#database
      .all<StoredPart>(sql, row.sequence)
      .map(({ name, json, body }) => [
        name,
        { ...JSON.parse(json), ...(name.length > 1 && { body: body ?? Buffer.alloc(0) }) },
      ]);
    return { ...summaryOf(row), ...Object.fromEntries(parts) };
  }

  /**
   * Returns the space too, even on a full disk: that is when users need it. There the file is replaced, which cannot be
   * done while it is `shared` with another process.
   */
  clear({ shared = false } = {}): void {
    try {
      this.#database.transaction(() =>
        this.#database.exec('DELETE FROM parts; DELETE FROM exchanges; UPDATE usage SET count = 0, bytes = 0'),
      );
      this.#database.compact();
    } catch (error) {
      if (!(error instanceof StoreFullError)) throw error;
      if (shared) throw new StoreFullError(`${error.message}, or stop the other role and reset again`);
      this.#database.replaceWithEmpty();
    }
  }

  close(): void {
    this.#database.close();
  }

  /** The same filter, with its period also told in sequence numbers. */
  #narrowed(filter: ExchangeFilter): ExchangeFilter {
    const { from = '', until = '9999', after = 0, before = Number.POSITIVE_INFINITY } = filter;
    const { first = 0, last = 0 } = this.#database.get<Record<string, number>>(SEQUENCES_OF_PERIOD, from, until) ?? {};
    return { ...filter, after: Math.max(after, first - 1), before: Math.min(before, last + 1) };
  }

  #row(id: string): ExchangeRow | undefined {
    return this.#database.get<ExchangeRow>('SELECT sequence, id, summary FROM exchanges WHERE id = ?', id);
  }

  /** Senders reuse message ids, so only the very same request, seen from the other side alone, is the same exchange. */
  #otherSide(sequence: number, { side, request }: Exchange): StoredPart[] | undefined {
    const sql = "SELECT name, json FROM parts WHERE sequence = ? AND (name != 'request' OR body = ?)";
    const parts = this.#database.all<StoredPart>(sql, sequence, request?.body);
    const has = (part: string): boolean => parts.some(({ name }) => name === part);
    return has('request') && !has(side.toLowerCase()) ? parts : undefined;
  }

  /** Adds the parts that are not `stored` yet, and returns their number of bytes. */
  #store(id: string, { request, response, ...side }: Exchange, stored: readonly StoredPart[] = []): number {
    const name = side.side.toLowerCase();
    const other = stored.find((part) => part.name.length === 1);
    const summary = summarise({ ...(other && { [other.name]: JSON.parse(other.json) }), [name]: side });
    const parts: StoredPart[] = [
      { name, json: JSON.stringify(side) },
      ...partOf('request', request),
      ...partOf('response', response),
    ];
    const added = parts.filter((part) => !stored.some((one) => one.name === part.name));
    const bytes = added.reduce((sum, { json, body }) => sum + json.length + (body?.length ?? 0), 0);
    const { startedAt, patientId, country, countryA, transaction, outcome, scenario } = summary;
    const columns = [id, startedAt, patientId, country, transaction, outcome, scenario, JSON.stringify(summary)];
    this.#database.run(
      `INSERT INTO exchanges (id, startedAt, patientId, country, transactionName, outcome, scenario, summary, size, countryA)
       VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10) ON CONFLICT (id) DO UPDATE
       SET startedAt = ?2, patientId = ?3, country = ?4, transactionName = ?5, outcome = ?6, scenario = ?7, summary = ?8,
         size = size + ?9, countryA = ?10`,
      ...[...columns, bytes, countryA],
    );
    // Each call into SQLite costs more than a row.
    const rows = added.map(() => '((SELECT sequence FROM exchanges WHERE id = ?1), ?, ?, ?)');
    this.#database.run(
      `INSERT INTO parts VALUES ${rows}`,
      id,
      ...added.flatMap(({ name, json, body }) => [name, json, body]),
    );
    return bytes;
  }

  /** The newest exchange stays, however large. */
  #trim(usage: Usage): Usage {
    while (usage.count > 1 && (usage.count > this.caps.count || usage.bytes > this.caps.bytes)) {
      const oldest = this.#database.get<ExchangeRow & { size: number }>(
        'SELECT sequence, size FROM exchanges ORDER BY sequence LIMIT 1',
      );
      this.#database.run('DELETE FROM exchanges WHERE sequence = ?', oldest?.sequence);
      usage.count--;
      usage.bytes -= oldest?.size ?? 0;
    }
    return usage;
  }
}

function summaryOf({ id, sequence, summary }: ExchangeRow): ExchangeSummary {
  return { id, sequence, ...JSON.parse(summary) };
}

function partOf(name: string, message: HttpMessage | undefined): StoredPart[] {
  if (!message) return [];
  const { startLine, headers, body } = message;
  return [{ name, json: JSON.stringify({ startLine, headers }), body }];
}
