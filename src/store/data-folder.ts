import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Libsql from 'libsql';
import { SECOND } from '../base/clock.ts';
import { ConflictError, codeOf, messageOf, UnavailableError } from '../base/errors.ts';
import { makeFolder } from '../base/files.ts';
import { Database } from './database.ts';

const LOCK_FILES = { a: 'country-a.lock', b: 'country-b.lock' } as const;
/** A server that is stopping frees its port a moment before its folder. */
const PATIENCE_MS = SECOND;
const POLL_MS = 50;

/**
 * The folder of a running simulator's stores. Each country has its own, so `--role a` and `--role b` can use one folder
 * and share only the journal. A country's stores are held by SQLite's lock on an empty file. The operating system
 * drops that lock with the process, however it ends, and it also holds between containers that share a volume.
 */
export class DataFolder {
  readonly #stores = new Set<string>();
  readonly #locks: Libsql.Database[] = [];

  private constructor(
    private readonly path: string,
    private readonly role: 'a' | 'b' | 'both',
  ) {}

  static async open(path: string, role: 'a' | 'b' | 'both'): Promise<DataFolder> {
    makeFolder(path);
    const folder = new DataFolder(path, role);
    try {
      if (role !== 'b') await folder.#lock('a');
      if (role !== 'a') await folder.#lock('b');
      return folder;
    } catch (error) {
      folder.close();
      throw error;
    }
  }

  /** Whether another simulator runs the other country here just now. */
  isShared(): boolean {
    if (this.role === 'both') return false;
    const lock = tryLock(join(this.path, LOCK_FILES[this.role === 'a' ? 'b' : 'a']));
    lock?.close();
    return !lock;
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

  /** The files stay: if one went, two servers could each lock a file of that name. */
  close(): void {
    for (const lock of this.#locks.splice(0)) lock.close();
  }

  async #lock(country: 'a' | 'b'): Promise<void> {
    for (let waited = 0; waited < PATIENCE_MS; waited += POLL_MS) {
      const lock = tryLock(join(this.path, LOCK_FILES[country]));
      if (lock) return void this.#locks.push(lock);
      await sleep(POLL_MS);
    }
    throw new ConflictError(
      `the data folder ${this.path} is in use by another ncpeh-sim that runs country ${country.toUpperCase()}; ` +
        'stop that one, or give each its own folder with --data',
    );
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
