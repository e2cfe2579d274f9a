import type { Database } from '../../store/database.ts';
import { type Block, Blocks, blockSize, durationsOf, halvesOf, SMALLEST_BLOCK } from './blocks.ts';
import { type CourseSlice, courseOf, MOST_SLICES } from './course.ts';
import type { BoundedFilter, RecordFilter, Records } from './records.ts';
import type { DurationCounts } from './spread.ts';
import { type GroupTally, type PerformanceSummary, requestsOf, SummaryBuilder } from './summary.ts';

/** Up to so many requests are read themselves, for a course of equal slices. */
const FEW_REQUESTS = 4 * SMALLEST_BLOCK;

/** Exact figures of the stored records, in a time that hardly grows with their number. */
export class RecordStatistics {
  readonly #blocks: Blocks;
  /** The sequence up to which all blocks are counted. */
  #counted = 0;

  constructor(
    database: Database,
    private readonly records: Records,
  ) {
    this.#blocks = new Blocks(database);
  }

  /** Counts the blocks that have filled up, so that no reader has to. */
  async catchUp(): Promise<void> {
    const last = this.records.bounded({}).before - 1;
    const full = last - (last % SMALLEST_BLOCK);
    if (full <= this.#counted) return;
    this.#counted = full;
    await this.summary({ before: full + 1 });
  }

  /** To be called when records have been removed. */
  prune(): void {
    this.#blocks.prune();
  }

  async summary(filter: RecordFilter): Promise<PerformanceSummary> {
    const range = this.records.bounded(filter);
    const builder = new SummaryBuilder();
    builder.addAll(await this.#tallies(range, { size: blockSize(range.before), after: 0 }));
    return builder.summary();
  }

  /** `requests` is the count of a summary made before. Many are cut where blocks end, so slices may differ in size. */
  async course(filter: RecordFilter, requests: number): Promise<CourseSlice[]> {
    const range = this.records.bounded(filter);
    // The blocks at both ends may stick out.
    const size = blockSize((range.before - range.after) / (MOST_SLICES - 2));
    const slices: (CourseSlice & { readonly block: Block })[] = [];
    for (let after = range.after - (range.after % size); requests > 0 && after + 1 < range.before; after += size) {
      const block = { size, after };
      const durations = await this.#durations(range, block);
      if (durations.count > 0) slices.push({ block, count: durations.count, duration: durations.spread() });
    }
    if (requests > FEW_REQUESTS) return slices.map(({ count, duration }) => ({ count, duration }));
    const few = slices.flatMap(({ block }) => requestsOf(this.records.list(within(range, block))));
    return courseOf(few.slice(0, requests));
  }

  async #durations(range: BoundedFilter, block: Block): Promise<DurationCounts> {
    const takesAll = [range.useCase, range.country, range.from, range.until].every((value) => value === undefined);
    if (takesAll && covers(range, block)) return this.#blocks.durations(block);
    return durationsOf(await this.#tallies(range, block));
  }

  /** What the filter takes of one block. Only where it cuts through the block are its halves looked at. */
  async #tallies(range: BoundedFilter, block: Block): Promise<GroupTally[]> {
    const part = within(range, block);
    if (part.after + 1 >= part.before) return [];
    if (covers(range, block)) {
      const { useCase, country, from = '', until } = range;
      const inTime = (start: string): boolean => until === undefined || start <= until;
      const groups = (await this.#blocks.tallies(block))
        .filter((group) => (useCase ?? group.useCase) === group.useCase && (country ?? group.country) === group.country)
        .filter((group) => group.until >= from && inTime(group.from));
      if (groups.every((group) => group.from >= from && inTime(group.until))) return groups;
    }
    if (block.size === SMALLEST_BLOCK) return this.#blocks.count(part);
    const [first, second] = halvesOf(block);
    return (await this.#tallies(range, first)).concat(await this.#tallies(range, second));
  }
}

function covers({ after, before }: BoundedFilter, block: Block): boolean {
  return after <= block.after && block.after + block.size < before;
}

function within(range: BoundedFilter, { size, after }: Block): BoundedFilter {
  return { ...range, after: Math.max(range.after, after), before: Math.min(range.before, after + size + 1) };
}
