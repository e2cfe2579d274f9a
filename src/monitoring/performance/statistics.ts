import { setImmediate as giveWay } from 'node:timers/promises';
import type { Database } from '../../store/database.ts';
import { type CourseSlice, sliceSize } from './course.ts';
import { CHANNEL_SET_UP } from './record.ts';
import { type RecordFilter, type Records, selectionOf } from './records.ts';
import { DurationCounts } from './spread.ts';
import { type CountedMeasurement, type PerformanceSummary, SummaryBuilder } from './summary.ts';

const RECORDS_A_STEP = 20_000;
const ALIKE = 'durationMs, backendMs, status, useCase, country, errorCode';

/** Figures of the stored records. SQLite counts them step by step, and requests are answered between the steps. */
export class RecordStatistics {
  constructor(
    private readonly database: Database,
    private readonly records: Records,
  ) {}

  async summary(filter: RecordFilter): Promise<PerformanceSummary> {
    const builder = new SummaryBuilder();
    for (const step of this.records.ranges(filter, RECORDS_A_STEP)) {
      const { from, values } = selectionOf(step);
      const counts = `SELECT ${ALIKE}, count(*) AS count ${from} GROUP BY ${ALIKE}`;
      for (const alike of this.database.all<CountedMeasurement>(counts, ...values)) builder.add(alike);
      const period = `SELECT min(startedAt), max(startedAt) ${from}`;
      for (const start of Object.values(this.database.get<object>(period, ...values) ?? {})) builder.cover(start);
      await giveWay();
    }
    return builder.summary();
  }

  /** The first so many `requests`, so that the course is that of a summary made before. */
  async course(filter: RecordFilter, requests: number): Promise<CourseSlice[]> {
    const slices: CourseSlice[] = [];
    const size = sliceSize(requests);
    let { after = 0 } = filter;
    for (let left = requests; left > 0; left -= size) {
      const { from, values } = selectionOf({ ...filter, after, before: filter.before ?? Number.MAX_SAFE_INTEGER });
      const sql = `SELECT durationMs, count(*) AS count, max(sequence) AS last
                   FROM (SELECT durationMs, sequence ${from} AND useCase != ? ORDER BY sequence LIMIT ?)
                   GROUP BY durationMs`;
      const rows = this.database.all<DurationRow>(sql, ...values, CHANNEL_SET_UP, Math.min(size, left));
      const durations = new DurationCounts();
      for (const { durationMs, count, last } of rows) {
        durations.add(durationMs, count);
        after = Math.max(after, last);
      }
      if (durations.count > 0) slices.push({ count: durations.count, duration: durations.spread() });
      await giveWay();
    }
    return slices;
  }
}

type DurationRow = Readonly<Record<'durationMs' | 'count' | 'last', number>>;
