import { SECOND, type SimulatedClock } from '../../base/clock.ts';
import { messageOf } from '../../base/errors.ts';
import { packageVersion } from '../../base/files.ts';
import type { Exchange } from '../../exchange/exchange.ts';
import { TrustStore } from '../../pki/trust.ts';
import { WebClient } from '../../soap/web-client.ts';
import type { Database } from '../../store/database.ts';
import type { Log } from '../log.ts';
import { Deliveries } from './deliveries.ts';
import { Poster } from './poster.ts';
import { recordsOf } from './record.ts';
import { Records } from './records.ts';
import { Schedule } from './schedule.ts';
import { RecordStatistics } from './statistics.ts';
import { openPerformanceStore } from './store.ts';

export interface ReportingOptions {
  readonly file: string;
  /** Where deliveries are saved as files. */
  readonly folder?: string;
  /** Where deliveries are posted. */
  readonly url?: string;
  /** Believed at that URL, beside the public CAs. */
  readonly trust?: TrustStore;
  /** How many records are kept; all if absent. */
  readonly keep?: number;
  readonly clock: SimulatedClock;
  readonly log: Log;
}

/** Country A's performance reporting: it records each request, and delivers files as its clock moves on. */
export class Reporting {
  readonly records: Records;
  readonly statistics: RecordStatistics;
  readonly deliveries: Deliveries;
  readonly #database: Database;
  readonly #schedule: Schedule;
  readonly #poster: Poster | undefined;
  readonly #timer: NodeJS.Timeout;
  readonly #log: Log;
  readonly #keep: number | undefined;
  #lastTrouble: string | undefined;

  constructor({ file, folder, url, trust = new TrustStore([]), keep, clock, log }: ReportingOptions) {
    const database = openPerformanceStore(file);
    const [records, deliveries] = [new Records(database), new Deliveries(database, folder)];
    this.records = records;
    this.statistics = new RecordStatistics(database, records);
    this.deliveries = deliveries;
    this.#database = database;
    this.#log = log;
    this.#keep = keep;
    this.#schedule = new Schedule({ database, records, deliveries, clock, version: packageVersion() });
    this.#poster = url === undefined ? undefined : new Poster(url, deliveries, clock, log, new WebClient(trust));
    this.#timer = setInterval(() => this.#tick(), SECOND).unref();
    clock.onJump(() => this.#deliver());
    this.#deliver();
  }

  record(...exchanges: readonly Exchange[]): void {
    const records = exchanges.flatMap(recordsOf);
    if (records.length === 0) return;
    // A record belongs to the period in which it ends, even if the timer is late.
    if (this.#schedule.due) this.#deliver();
    this.#database.transaction(() => {
      for (const record of records) this.records.add(record);
    });
  }

  /** Removes all records and deliveries, with their files. */
  clear(): void {
    this.#database.transaction(() => {
      this.deliveries.clear();
      this.records.clear();
      this.statistics.prune();
      this.#schedule.clear();
    });
    this.#database.compact();
    this.#deliver();
  }

  close(): void {
    clearInterval(this.#timer);
    this.#poster?.stop();
    this.#database.close();
  }

  #tick(): void {
    if (this.#schedule.due || this.#lastTrouble) this.#deliver();
    // Whoever asks for the figures counts what is missing, and hears of the failure.
    this.statistics.catchUp().catch(() => {});
  }

  /** A failure, such as a full disk, is logged once; the timer tries again until it is over. */
  #deliver(): void {
    try {
      this.#schedule.catchUp();
      this.#poster?.drain().catch((error) => this.#complain(error));
      this.deliveries.save();
      this.#trim();
      this.#lastTrouble = undefined;
    } catch (error) {
      this.#complain(error);
    }
  }

  #trim(): void {
    if (this.#keep === undefined) return;
    this.records.trim(this.#keep, this.#schedule.lastDelivered);
    this.statistics.prune();
    this.deliveries.trim(this.#keep, this.#poster !== undefined);
  }

  #complain(error: unknown): void {
    const trouble = `a performance report is held back: ${messageOf(error)}`;
    if (trouble !== this.#lastTrouble) this.#log.error(trouble);
    this.#lastTrouble = trouble;
  }
}
