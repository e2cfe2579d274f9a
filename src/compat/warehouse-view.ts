import { HOUR } from '../base/clock.ts';
import type { WarehouseView } from '../monitoring/performance/warehouse.ts';

/** A row of any other use case makes the whole answer unreadable to the suite. */
const KNOWN_USE_CASES = /^NCPeH\.UC_[1-4]$/;

const LONGEST_REQUEST = HOUR;

/**
 * The rows that gematik's suite knows. It looks for each near the end of its own call, so they bear the time at which
 * the request ended; by its start, a slow request would not be found.
 */
export function warehouseForGematik(view: WarehouseView): WarehouseView {
  return function* ({ from, until }) {
    for (const page of view({ from: from && later(from, -LONGEST_REQUEST), until })) {
      yield page
        .filter(({ useCase }) => KNOWN_USE_CASES.test(useCase))
        .map((record) => ({ ...record, startedAt: later(record.startedAt, record.durationMs) }))
        .filter(({ startedAt }) => (!from || startedAt >= from) && (!until || startedAt <= until));
    }
  };
}

function later(instant: string, ms: number): string {
  return new Date(Date.parse(instant) + ms).toISOString();
}
