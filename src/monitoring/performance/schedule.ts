import { type Clock, DAY } from '../../base/clock.ts';
import type { Database } from '../../store/database.ts';
import type { Deliveries } from './deliveries.ts';
import { DELIVERY_KINDS, type DeliveryKind, FILE_FORMATS, fileName, rawData, selfReport } from './files.ts';
import type { Records } from './records.ts';

/** The period that is open, and the last record that an earlier one has taken. */
interface ReportingPeriod {
  readonly kind: DeliveryKind;
  readonly start: number;
  readonly lastRecord: number;
}

/** After a long jump or a long stop, only this much gets its files one by one; a single file covers the rest. */
const CATCH_UP = DAY;

export interface ScheduleOptions {
  readonly database: Database;
  readonly records: Records;
  readonly deliveries: Deliveries;
  readonly clock: Clock;
  readonly version: string;
}

/** Cuts time into periods, each starting where the last ended, and makes a delivery of each that is over. */
export class Schedule {
  #dueAt = 0;

  constructor(private readonly options: ScheduleOptions) {}

  /** Cheap enough to ask before each record. */
  get due(): boolean {
    return this.options.clock.now().getTime() >= this.#dueAt;
  }

  /** The sequence of the newest record that is in a raw-data file. */
  get lastDelivered(): number {
    return this.options.database.get<ReportingPeriod>("SELECT * FROM periods WHERE kind = 'raw-data'")?.lastRecord ?? 0;
  }

  catchUp(): void {
    const now = this.options.clock.now().getTime();
    const ends = this.options.database.transaction(() => DELIVERY_KINDS.map((kind) => this.#advance(kind, now)));
    this.#dueAt = Math.min(...ends);
  }

  /** Forgets the open periods; the next ones start at the next `catchUp`. */
  clear(): void {
    this.options.database.exec('DELETE FROM periods');
  }

  /** Returns the end of the period that is open afterwards. */
  #advance(kind: DeliveryKind, now: number): number {
    const { database, records } = this.options;
    const { intervalMs } = FILE_FORMATS[kind];
    let period = database.get<ReportingPeriod>('SELECT * FROM periods WHERE kind = ?', kind) ?? {
      kind,
      start: now,
      lastRecord: 0,
    };
    if (now < period.start) {
      // The clock has been set back, so this period would never end.
      const holdsRecords = kind === 'raw-data' && records.list({ after: period.lastRecord }, 1).length > 0;
      period = { ...(holdsRecords ? this.#close(period, period.start + intervalMs) : period), start: now };
    }
    for (let first = true; period.start + intervalMs <= now; first = false) {
      const intervals = first ? 1 : Math.max(1, Math.floor((now - CATCH_UP - period.start) / intervalMs));
      period = this.#close(period, period.start + intervals * intervalMs);
    }
    database.run('REPLACE INTO periods VALUES (?, ?, ?)', kind, period.start, period.lastRecord);
    return period.start + intervalMs;
  }

  /** Records go by sequence and not by time, so each is delivered once, whatever the clock does. */
  #close(period: ReportingPeriod, end: number): ReportingPeriod {
    const { records, deliveries, version } = this.options;
    const { kind, start, lastRecord } = period;
    const name = fileName(kind, start, end);
    // A clock that was set back can pass through the very same period again.
    if (deliveries.has(name)) return this.#close(period, end - 1);
    const taken = { count: 0, last: lastRecord, texts: [] as string[] };
    for (const page of kind === 'raw-data' ? records.pages({ after: lastRecord }) : []) {
      taken.count += page.length;
      taken.last = page.at(-1)?.sequence ?? taken.last;
      if (page.length > 0) taken.texts.push(rawData(page));
    }
    deliveries.add({
      name,
      kind,
      startsAt: new Date(start).toISOString(),
      endsAt: new Date(end).toISOString(),
      records: taken.count,
      content: kind === 'raw-data' ? taken.texts.join('') || rawData([]) : selfReport(new Date(end), version),
    });
    return { kind, start: end, lastRecord: taken.last };
  }
}
