import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Libsql from 'libsql';
import { SECOND } from '../base/clock.ts';
import { ConflictError, codeOf, messageOf, UnavailableError } from '../base/errors.ts';
import { makeFolder } from '../base/files.ts';
import { Database } from './database.ts';

const LOCK_FILE = 'server.lock';
/** A server that is stopping frees its port a moment before its folder. */
const PATIENCE_MS = SECOND;
const POLL_MS = 50;

/**
 * The folder of one running simulator's stores. It is held by SQLite's lock on an empty file. The operating system
 * drops that lock with the process, however it ends, and it also holds between containers that share a volume.
 */
export class DataFolder {
  readonly #stores = new Set<string>();

  private constructor(
    private readonly path: string,
    private readonly lock: Libsql.Database,
  ) {}

  static async open(path: string): Promise<DataFolder> {
    makeFolder(path);
    for (let waited = 0; waited < PATIENCE_MS; waited += POLL_MS) {
      const lock = tryLock(join(path, LOCK_FILE));
      if (lock) return new DataFolder(path, lock);
      await sleep(POLL_MS);
    }
    throw new ConflictError(
      `the data folder ${path} is in use by another ncpeh-sim; stop that one, or give each its own folder with --data`,
    );
  }

  storeFile(name: string): string {
    const file = join(this.path, name);
    this.#stores.add(file);
    return file;
  }

  /** Returns the unused space of every store to the disk. */
  compact(): void {
    for (const file of this.#stores) {
      const store = new Database(file);
      try {
        store.compact();
      } finally {
        store.close();
      }
    }
  }

  /** The file stays: if it went, two servers could each lock a file of that name. */
  close(): void {
    this.lock.close();
  }
}

/** Undefined if another has the lock. Nothing is written, so this works on a full disk. */
function tryLock(file: string): Libsql.Database | undefined {
  let lock: Libsql.Database | undefined;
  try {
    lock = new Libsql(file);
    lock.exec('PRAGMA busy_timeout = 0; PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return lock;
  } catch (error) {
    lock?.close();
    if (codeOf(error) === 'SQLITE_BUSY') return undefined;
    throw new UnavailableError(
      `cannot lock ${file} (${messageOf(error)}); check that its folder can be written, and remove the file if no server runs`,
    );
  }
}
