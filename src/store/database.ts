import { rmSync, truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import Libsql from 'libsql';
import { codeOf, messageOf, UnavailableError } from '../base/errors.ts';
import { makeFolder, onFile } from '../base/files.ts';
import { Checkpoints, MAX_LOG_PAGES } from './checkpoints.ts';

export type SqlValue = string | number | Uint8Array | null | undefined;

export const IN_MEMORY = ':memory:';

const BUSY_MS = 5000;

export class StoreFullError extends UnavailableError {}

/**
 * One SQLite file. Its format version is the number of migrations applied (`user_version`), so a
 * released migration is never edited: append another.
 *
 * A write is in the operating system's hands when its call returns, so it survives a killed process.
 */
export class Database {
  #connection: Libsql.Database;
  /** What a new file still needs before it can be used. */
  #preparation: (() => void) | undefined;
  readonly #checkpoints: Checkpoints | undefined;
  readonly #statements = new Map<string, Libsql.Statement>();

  /** Without migrations, the file is taken in whatever format it has. */
  constructor(
    readonly file: string,
    private readonly migrations?: readonly string[],
    { writtenByEachRequest = false } = {},
  ) {
    this.#checkpoints = writtenByEachRequest && file !== IN_MEMORY ? new Checkpoints(file) : undefined;
    if (file !== IN_MEMORY) makeFolder(dirname(file));
    this.#connection = this.#guard(() => new Libsql(file));
    try {
      this.#setUp();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Runs a statement and returns the number of rows it changed. */
  run(sql: string, ...values: SqlValue[]): number {
    return this.#using(sql, (statement) => statement.run(bind(values)).changes);
  }

  get<Row>(sql: string, ...values: SqlValue[]): Row | undefined {
    const row = this.#using(sql, (statement) => statement.get(bind(values)));
    return row ? toRow<Row>(row) : undefined;
  }

  all<Row>(sql: string, ...values: SqlValue[]): Row[] {
    return this.#using(sql, (statement) => statement.all(bind(values))).map(toRow<Row>);
  }

  exec(sql: string): void {
    this.#guard(() => this.#connection.exec(sql));
  }

  /** All of `work` or none of it. It must be synchronous; a nested call joins the outer transaction. */
  transaction<T>(work: () => T): T {
    if (this.#connection.inTransaction) return work();
    this.exec('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.exec('COMMIT');
      this.#checkpoints?.afterWrite();
      return result;
    } catch (error) {
      if (this.#connection.inTransaction) this.exec('ROLLBACK');
      throw error;
    }
  }

  /** Returns the space of deleted rows to the disk. The file shrinks when the write-ahead log is played into it. */
  compact(): void {
    this.exec('VACUUM');
    // SQLite does not wait for another checkpoint that is under way.
    const deadline = performance.now() + BUSY_MS;
    while (this.get<{ busy: number }>('PRAGMA wal_checkpoint(TRUNCATE)')?.busy && performance.now() < deadline);
  }

  /**
   * Exchanges the file for an empty one whose AUTOINCREMENT counters go on. This works on a full disk, where a DELETE
   * finds no room in the write-ahead log.
   */
  replaceWithEmpty(): void {
    const counters = this.all<{ name: string; seq: number }>('SELECT name, seq FROM sqlite_sequence');
    this.close();
    onFile('empty', this.file, () => {
      // libsql holds the files open until its statements are collected, so removing alone would free nothing.
      for (const suffix of ['-wal', '']) truncateSync(this.file + suffix);
      for (const suffix of ['-shm', '-wal', '']) rmSync(this.file + suffix, { force: true });
    });
    this.#connection = this.#guard(() => new Libsql(this.file));
    this.#preparation = () => {
      this.#setUp();
      this.transaction(() => {
        for (const { name, seq } of counters) this.run('INSERT INTO sqlite_sequence VALUES (?, ?)', name, seq);
      });
    };
    this.#prepareFile();
  }

  close(): void {
    this.#checkpoints?.cancel();
    this.#statements.clear();
    if (this.#connection.open) this.#connection.close();
  }

  #setUp(): void {
    this.exec(`PRAGMA busy_timeout = ${BUSY_MS}; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL`);
    if (this.#checkpoints) this.exec(`PRAGMA wal_autocheckpoint = ${MAX_LOG_PAGES}`);
    this.exec('PRAGMA foreign_keys = ON');
    if (this.migrations) this.#migrate(this.migrations);
  }

  /** Tried before each use until it succeeds, since the disk may still be full. */
  #prepareFile(): void {
    const preparation = this.#preparation;
    this.#preparation = undefined;
    try {
      preparation?.();
    } catch (error) {
      this.#preparation = preparation;
      throw error;
    }
  }

  #migrate(migrations: readonly string[]): void {
    this.transaction(() => {
      const version = this.get<{ user_version: number }>('PRAGMA user_version')?.user_version ?? 0;
      if (version > migrations.length) {
        throw new UnavailableError(
          `${this.file} has format ${version}, but this release reads up to ${migrations.length}; use a newer ncpeh-sim`,
        );
      }
      for (const migration of migrations.slice(version)) this.exec(migration);
      if (version < migrations.length) this.exec(`PRAGMA user_version = ${migrations.length}`);
    });
  }

  /** libsql does not reset a statement that has failed, and would run it again with its old values. So it is dropped. */
  #using<T>(sql: string, use: (statement: Libsql.Statement) => T): T {
    return this.#guard(() => {
      const statement = this.#statements.get(sql) ?? this.#connection.prepare(sql);
      this.#statements.delete(sql);
      const result = use(statement);
      this.#statements.set(sql, statement);
      return result;
    });
  }

  #guard<T>(operation: () => T): T {
    this.#prepareFile();
    try {
      return operation();
    } catch (error) {
      const advice = ADVICE.find(([symptom]) => symptom.test(`${codeOf(error)} ${messageOf(error)}`))?.[1];
      if (!advice) throw error;
      const Failure = advice === DISK_FULL ? StoreFullError : UnavailableError;
      throw new Failure(`the store ${this.file} ${advice} (${messageOf(error)})`, { cause: error });
    }
  }
}

const DISK_FULL = 'cannot grow because the disk is full; free some space';

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/SQLITE_FULL|disk is full/, DISK_FULL],
  [/SQLITE_IOERR|disk I\/O/, 'cannot be read or written; check that the disk is sound and not full'],
  [/SQLITE_(CORRUPT|NOTADB)|malformed|not a database/, 'is damaged; restore it, or move it away to start empty'],
  [/SQLITE_(CANTOPEN|READONLY)|unable to open/i, 'cannot be opened for writing; check its permissions'],
  [/connection is not open/, 'has been closed, because the simulator is stopping'],
  [/SQLITE_BUSY/, 'is locked by another process; give each simulator its own --data folder'],
];

/** Always one array: libsql takes a lone Buffer or null for a set of named parameters. */
function bind(values: SqlValue[]): unknown[] {
  return values.map((value) => value ?? null);
}

/** NULL columns are left out, and blobs become Buffers. */
function toRow<Row>(raw: unknown): Row {
  const row: Record<string, unknown> = {};
  for (const [column, value] of Object.entries(raw as object)) {
    if (value === null || column === '_metadata') continue;
    row[column] = value instanceof ArrayBuffer ? Buffer.from(value) : value;
  }
  return row as Row;
}
