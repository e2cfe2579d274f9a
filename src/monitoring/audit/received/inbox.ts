import { isDeepStrictEqual } from 'node:util';
import { InputError, NotFoundError } from '../../../base/errors.ts';
import { Database, StoreFullError } from '../../../store/database.ts';
import type { SyslogFrame } from './frames.ts';
import type { AuditSender } from './server.ts';
import { type AuditStatement, readStatement } from './statement.ts';
import { readSyslogMessage, type SyslogHeader } from './syslog-message.ts';

const MIGRATIONS = [
  `CREATE TABLE messages (
     sequence INTEGER PRIMARY KEY AUTOINCREMENT,
     transactionName TEXT,
     time INTEGER,
     size INTEGER NOT NULL,
     json TEXT NOT NULL,
     content BLOB NOT NULL
   );
   CREATE INDEX by_event ON messages (transactionName, time);
   CREATE INDEX by_size ON messages (size);`,
];

export const INBOX_CAPS = { count: 10_000, bytes: 64 * 1024 * 1024 };

/** What arrived at the syslog port: an audit message with its `statement`, or anything else with its `problem`. */
export interface InboxItem {
  readonly sequence: number;
  /** On the simulator's clock. */
  readonly receivedAt: string;
  readonly sender: AuditSender;
  readonly syslog?: SyslogHeader;
  readonly statement?: AuditStatement;
  readonly problem?: string;
}

type Unstored = Omit<InboxItem, 'sequence'>;

interface InboxRow {
  readonly sequence: number;
  readonly json: string;
}

/** Received audit messages, byte for byte, and what was refused. When a cap is passed, the oldest go. */
export class AuditInbox {
  readonly #database: Database;

  constructor(
    file: string,
    private readonly caps = INBOX_CAPS,
  ) {
    this.#database = new Database(file, MIGRATIONS);
  }

  /** Undefined if it only repeats the last refusal: a sender that keeps failing must not push the rest out. */
  add(frame: SyslogFrame, sender: AuditSender, now: Date): InboxItem | undefined {
    const { content, ...read } = readFrame(frame);
    const item: Unstored = { receivedAt: now.toISOString(), sender, ...read };
    const [last] = content.length === 0 ? this.list({}, 1) : [];
    if (last && last.problem === item.problem && isDeepStrictEqual(last.sender, JSON.parse(JSON.stringify(sender))))
      return undefined;
    const json = JSON.stringify(item);
    return this.#database.transaction(() => {
      const { sequence } = this.#database.get<InboxRow>(
        'INSERT INTO messages (transactionName, time, size, json, content) VALUES (?, ?, ?, ?, ?) RETURNING sequence',
        ...[item.statement?.transaction, item.statement?.time, json.length + content.length, json, content],
      ) as InboxRow;
      this.#trim();
      return { sequence, ...item };
    });
  }

  /** Newest first. */
  list(
    { before = Number.MAX_SAFE_INTEGER, after = 0 }: { before?: number; after?: number },
    limit: number,
  ): InboxItem[] {
    const sql =
      'SELECT sequence, json FROM messages WHERE sequence < ? AND sequence > ? ORDER BY sequence DESC LIMIT ?';
    return this.#database.all<InboxRow>(sql, before, after, limit).map(itemOf);
  }

  /** The messages of a transaction whose event lies in a period, those nearest to its middle first. */
  about(transaction: string, [from, until]: readonly [number, number], limit: number): InboxItem[] {
    const sql = `SELECT sequence, json FROM messages WHERE transactionName = ?1 AND time BETWEEN ?2 AND ?3
      ORDER BY abs(2 * time - ?2 - ?3) LIMIT ?4`;
    return this.#database.all<InboxRow>(sql, transaction, from, until, limit).map(itemOf);
  }

  get(sequence: string | number): InboxItem & { readonly content: Buffer } {
    const sql = 'SELECT sequence, json, content FROM messages WHERE sequence = ?';
    const row = this.#database.get<InboxRow & { content?: Buffer }>(sql, sequence);
    if (!row) throw new NotFoundError(`there is no received audit message ${sequence}`);
    return { ...itemOf(row), content: row.content ?? Buffer.alloc(0) };
  }

  /** Also on a full disk, where a DELETE finds no room. */
  clear(): void {
    try {
      this.#database.exec('DELETE FROM messages');
    } catch (error) {
      if (!(error instanceof StoreFullError)) throw error;
      this.#database.replaceWithEmpty();
    }
  }

  close(): void {
    this.#database.close();
  }

  #trim(): void {
    const usage = 'SELECT count(*) AS count, total(size) AS bytes FROM messages';
    const removal = 'DELETE FROM messages WHERE sequence = (SELECT min(sequence) FROM messages) RETURNING size';
    let { count = 0, bytes = 0 } = this.#database.get<Record<string, number>>(usage) ?? {};
    for (; count > 1 && (count > this.caps.count || bytes > this.caps.bytes); count--) {
      bytes -= this.#database.all<{ size: number }>(removal)[0]?.size ?? 0;
    }
  }
}

function itemOf({ sequence, json }: InboxRow): InboxItem {
  return { sequence, ...JSON.parse(json) };
}

/** The content is what follows the syslog header or, if that cannot be read, the whole frame. */
function readFrame({
  bytes,
  problem,
}: SyslogFrame): Pick<Unstored, 'syslog' | 'statement' | 'problem'> & { content: Buffer } {
  if (problem) return { content: bytes, problem };
  let read: ReturnType<typeof readSyslogMessage> | undefined;
  try {
    read = readSyslogMessage(bytes);
    return { content: read.content, syslog: read.header, statement: readStatement(read.content) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!read) return { content: bytes, problem: error.message };
    return { content: read.content, syslog: read.header, problem: `the content is no AuditMessage: ${error.message}` };
  }
}
