import { createRequire } from 'node:module';

/** The part of libsql's asynchronous connection that is used here. It works in a thread of its own. */
type AsyncConnection = new (file: string) => { exec(sql: string): Promise<void>; close(): void };

const DELAY_MS = 500;

/**
 * Under unbroken load a checkpoint never catches up, and the log cannot start over. At this many pages the writer does
 * the little that is left.
 */
export const MAX_LOG_PAGES = 16_384;

/**
 * Copies a store's write-ahead log into its file soon after a write, beside the event loop. Left to SQLite, the request
 * that fills the log would do it, and wait for the disk.
 */
export class Checkpoints {
  #timer: NodeJS.Timeout | undefined;
  #running = false;

  constructor(private readonly file: string) {}

  afterWrite(): void {
    if (!this.#running) this.#timer ??= setTimeout(() => this.#run(), DELAY_MS).unref();
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** A failure loses nothing: the log stays, and the store's own connection tells of the cause. */
  async #run(): Promise<void> {
    [this.#timer, this.#running] = [undefined, true];
    try {
      const connection = new (createRequire(import.meta.url)('libsql/promise') as AsyncConnection)(this.file);
      await connection.exec('PRAGMA wal_checkpoint(PASSIVE)').finally(() => connection.close());
    } catch {
      // The next write tries again.
    } finally {
      this.#running = false;
    }
  }
}
