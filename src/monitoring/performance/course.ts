import type { Measurement } from './record.ts';
import type { Spread } from './spread.ts';
import { figuresOf, requestsOf } from './summary.ts';

export const MOST_SLICES = 80;

/** Requests that followed each other. By order and not by time, which a jump of the clock would tear apart. */
export interface CourseSlice {
  readonly count: number;
  readonly duration: Spread;
}

function sliceSize(requests: number): number {
  return Math.ceil(requests / MOST_SLICES) || 1;
}

/** The requests among the records, in the order given, cut into slices of equal size. */
export function courseOf(records: readonly Measurement[]): CourseSlice[] {
  const requests = requestsOf(records);
  const size = sliceSize(requests.length);
  return Array.from({ length: Math.ceil(requests.length / size) }, (_, index) => {
    const { count, duration } = figuresOf(requests.slice(index * size, (index + 1) * size));
    return { count, duration };
  });
}
