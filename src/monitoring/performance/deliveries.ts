import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { NotFoundError } from '../../base/errors.ts';
import { onFile, writeFile } from '../../base/files.ts';
import type { Database } from '../../store/database.ts';
import type { DeliveryKind } from './files.ts';

/** One file for gematik's reporting service. */
export interface Delivery {
  readonly sequence: number;
  readonly name: string;
  readonly kind: DeliveryKind;
  /** The period that it covers, as ISO 8601 on the simulator's clock. */
  readonly startsAt: string;
  readonly endsAt: string;
  readonly records: number;
  /** When the report URL took it. */
  readonly postedAt?: string;
  /** Why the last attempt to post it failed. */
  readonly postError?: string;
}

export type DeliveryFile = Delivery & { readonly content: string };

export interface DeliveryFilter {
  readonly kind?: DeliveryKind;
  /** Sequence numbers, both exclusive. */
  readonly before?: number;
  readonly after?: number;
}

const LISTED = 'sequence, name, kind, startsAt, endsAt, records, postedAt, postError';

/** The store holds each delivery first. Saving and posting follow from it, so both can be repeated after a failure. */
export class Deliveries {
  constructor(
    private readonly database: Database,
    private readonly folder: string | undefined,
  ) {}

  add({ name, kind, startsAt, endsAt, records, content }: Omit<DeliveryFile, 'sequence'>): void {
    const sql = 'INSERT INTO deliveries (name, kind, startsAt, endsAt, records, content) VALUES (?, ?, ?, ?, ?, ?)';
    this.database.run(sql, name, kind, startsAt, endsAt, records, content);
  }

  has(name: string): boolean {
    return this.database.get('SELECT 1 FROM deliveries WHERE name = ?', name) !== undefined;
  }

  get(name: string): DeliveryFile {
    const file = this.#first('name = ?', name);
    if (!file) throw new NotFoundError(`there is no delivery ${name}`);
    return file;
  }

  /** The newest `limit`, oldest first. */
  list({ kind, after = 0, before = Number.MAX_SAFE_INTEGER }: DeliveryFilter, limit: number): Delivery[] {
    const sql = `SELECT ${LISTED} FROM deliveries WHERE kind = coalesce(?, kind) AND sequence > ? AND sequence < ?
                 ORDER BY sequence DESC LIMIT ?`;
    return this.database.all<Delivery>(sql, kind, after, before, limit).reverse();
  }

  /** Writes what the folder lacks. A file appears under its name only when it is whole. */
  save(): void {
    if (this.folder === undefined) return;
    const draft = join(this.folder, '.draft');
    for (let file = this.#first('NOT saved'); file; file = this.#first('NOT saved')) {
      const path = join(this.folder, file.name);
      writeFile(draft, file.content);
      onFile('write', path, () => renameSync(draft, path));
      this.database.run('UPDATE deliveries SET saved = 1 WHERE sequence = ?', file.sequence);
    }
  }

  nextToPost(): DeliveryFile | undefined {
    return this.#first('postedAt IS NULL');
  }

  notePost({ sequence }: Delivery, { postedAt, postError }: Pick<Delivery, 'postedAt' | 'postError'>): void {
    const sql = 'UPDATE deliveries SET postedAt = ?, postError = ? WHERE sequence = ?';
    this.database.run(sql, postedAt, postError, sequence);
  }

  /**
   * Keeps the newest deliveries that together have `lines` lines; one without records counts as one.
   * What still waits to be saved, or to be posted if `posting`, stays too.
   */
  trim(lines: number, posting: boolean): void {
    const sql = `SELECT sequence FROM (
                   SELECT sequence, sum(max(records, 1)) OVER (ORDER BY sequence DESC) AS lines FROM deliveries
                 ) WHERE lines >= ? ORDER BY sequence DESC LIMIT 1`;
    const oldestKept = this.database.get<Delivery>(sql, lines)?.sequence ?? 0;
    const done = [this.folder !== undefined && 'saved', posting && 'postedAt IS NOT NULL'].filter(Boolean);
    this.#remove(['sequence < ?', ...done].join(' AND '), oldestKept);
  }

  clear(): void {
    this.#remove('1');
  }

  #remove(condition: string, ...values: number[]): void {
    const saved = this.database.all<Delivery>(`SELECT name FROM deliveries WHERE saved AND ${condition}`, ...values);
    for (const { name } of saved) {
      const path = join(this.folder ?? '', name);
      onFile('remove', path, () => rmSync(path, { force: true }));
    }
    this.database.run(`DELETE FROM deliveries WHERE ${condition}`, ...values);
  }

  #first(condition: string, ...values: string[]): DeliveryFile | undefined {
    const sql = `SELECT ${LISTED}, content FROM deliveries WHERE ${condition} ORDER BY sequence LIMIT 1`;
    return this.database.get<DeliveryFile>(sql, ...values);
  }
}
