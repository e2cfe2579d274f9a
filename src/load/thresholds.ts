import type { Figures } from '../monitoring/performance/summary.ts';

/** Limits for whole flows: milliseconds, and percent. */
export type Thresholds = Readonly<Partial<Record<'maxP50' | 'maxP95' | 'maxP99' | 'maxErrorRate', number>>>;

export interface Judged {
  readonly name: string;
  readonly unit: 'ms' | '%';
  readonly limit: number;
  readonly measured: number;
  readonly kept: boolean;
}

/** A limit that is reached is kept. A run without a flow keeps none. */
export function judge({ count, errors, duration }: Figures, thresholds: Thresholds): Judged[] {
  const rows = [
    { name: 'p50', unit: 'ms', limit: thresholds.maxP50, measured: duration.p50 },
    { name: 'p95', unit: 'ms', limit: thresholds.maxP95, measured: duration.p95 },
    { name: 'p99', unit: 'ms', limit: thresholds.maxP99, measured: duration.p99 },
    { name: 'error rate', unit: '%', limit: thresholds.maxErrorRate, measured: (100 * errors) / (count || 1) },
  ] as const;
  return rows.flatMap(({ limit, ...row }) =>
    limit === undefined ? [] : { ...row, limit, kept: count > 0 && row.measured <= limit },
  );
}
