import { setImmediate as giveWay } from 'node:timers/promises';
import { unlessBroken } from '../../base/errors.ts';
import type { Database } from '../../store/database.ts';
import { type RecordFilter, selectionOf } from './records.ts';
import { DurationCounts } from './spread.ts';
import { type GroupTally, requestsOf, SummaryBuilder } from './summary.ts';
import type { CountedMeasurement } from './tally.ts';

export const SMALLEST_BLOCK = 2048;

const ALIKE = 'durationMs, backendMs, status, useCase, country, errorCode';

/** The `size` sequence numbers that follow `after`. The size is the smallest times a power of two, and divides `after`. */
export interface Block {
  readonly size: number;
  readonly after: number;
}

export function halvesOf({ size, after }: Block): [Block, Block] {
  const half = size / 2;
  return [
    { size: half, after },
    { size: half, after: after + half },
  ];
}

/** The size of the smallest block that holds so many. */
export function blockSize(records: number): number {
  let size = SMALLEST_BLOCK;
  while (size < records) size *= 2;
  return size;
}

/** The durations of the requests among these. */
export function durationsOf(groups: readonly GroupTally[]): DurationCounts {
  const durations = new DurationCounts();
  for (const { duration } of requestsOf(groups)) durations.addAll(duration);
  return durations;
}

/**
 * The tallies of full blocks of records. A record never changes and its number is never used again, so a block is
 * counted once, and any range is the sum of a few blocks and its two ends.
 */
export class Blocks {
  constructor(private readonly database: Database) {}

  /** Counts the records themselves; for a short range. */
  async count(filter: RecordFilter): Promise<GroupTally[]> {
    await giveWay();
    const { from, values } = selectionOf(filter);
    const sql = `SELECT ${ALIKE}, count(*) AS count, min(startedAt) AS first, max(startedAt) AS last ${from}
                 GROUP BY ${ALIKE}`;
    const builder = new SummaryBuilder();
    for (const alike of this.database.all<CountedMeasurement & Record<'first' | 'last', string>>(sql, ...values)) {
      builder.add(alike, alike.first, alike.last);
    }
    return builder.groups();
  }

  /** Of a block whose records are all there. */
  async tallies(block: Block): Promise<GroupTally[]> {
    return this.#stored<GroupTally[]>('tallies', block) ?? this.#make(block);
  }

  /** As `durationsOf` the block's tallies, without reading them. */
  async durations(block: Block): Promise<DurationCounts> {
    const pairs = this.#stored<number[]>('durations', block);
    if (!pairs) return durationsOf(await this.#make(block));
    const durations = new DurationCounts();
    durations.addAll(pairs);
    return durations;
  }

  /** Removes the blocks that have lost records. */
  prune(): void {
    this.database.run('DELETE FROM blocks WHERE NOT EXISTS (SELECT 1 FROM records WHERE sequence = after + 1)');
  }

  #stored<T>(column: 'tallies' | 'durations', { size, after }: Block): T | undefined {
    const sql = `SELECT ${column} AS json FROM blocks WHERE size = ? AND after = ?`;
    const row = this.database.get<{ json: string }>(sql, size, after);
    return row && JSON.parse(row.json);
  }

  async #make(block: Block): Promise<GroupTally[]> {
    const { size, after } = block;
    const builder = new SummaryBuilder();
    if (size === SMALLEST_BLOCK) builder.addAll(await this.count({ after, before: after + size + 1 }));
    else for (const half of halvesOf(block)) builder.addAll(await this.tallies(half));
    const groups = builder.groups();
    // Its first record may have been removed meanwhile. On a full disk the figures are still right, only slower.
    const sql = 'INSERT OR IGNORE INTO blocks SELECT ?, ?, ?, ? FROM records WHERE sequence = ?';
    const [durations, tallies] = [JSON.stringify(durationsOf(groups)), JSON.stringify(groups)];
    unlessBroken(() => this.database.run(sql, size, after, durations, tallies, after + 1));
    return groups;
  }
}
