import { CHANNEL_SET_UP, type Measurement } from './record.ts';

/** Milliseconds. */
export type Spread = Readonly<Record<'p50' | 'p95' | 'p99' | 'max' | 'mean', number>>;

export interface Figures {
  readonly count: number;
  readonly errors: number;
  /** From 0 to 1. */
  readonly errorRate: number;
  readonly duration: Spread;
  /** The duration without the back end's part. */
  readonly gateway: Spread;
  readonly backend: Spread;
}

/** Figures for some of the records; a key that is absent was not grouped by, or is not known. */
export type Group = Figures & { readonly useCase?: string; readonly country?: string };

export interface PerformanceSummary {
  /** The earliest and the latest start. */
  readonly from?: string;
  readonly until?: string;
  /** A channel set-up is part of a request, so `total` and `countries` leave it out. */
  readonly total: Figures;
  readonly useCases: readonly Group[];
  readonly countries: readonly Group[];
  readonly useCasesByCountry: readonly Group[];
  /** The most frequent first. */
  readonly errors: readonly { readonly useCase: string; readonly error: string; readonly count: number }[];
}

export function summarisePerformance(records: readonly Measurement[]): PerformanceSummary {
  const requests = requestsOf(records);
  const starts = records.map(({ startedAt }) => startedAt).sort();
  const failed = records.flatMap((record) => {
    const error = errorOf(record);
    return error === undefined ? [] : [{ useCase: record.useCase, error }];
  });
  return {
    from: starts[0],
    until: starts.at(-1),
    total: figuresOf(requests),
    useCases: grouped(records, ['useCase']),
    countries: grouped(requests, ['country']),
    useCasesByCountry: grouped(records, ['useCase', 'country']),
    errors: groupsOf(failed, ['useCase', 'error'])
      .map((group) => ({ ...group[0], count: group.length }))
      .sort((a, b) => b.count - a.count),
  };
}

export function requestsOf(records: readonly Measurement[]): Measurement[] {
  return records.filter(({ useCase }) => useCase !== CHANNEL_SET_UP);
}

export function figuresOf(records: readonly Measurement[]): Figures {
  const errors = records.filter((record) => errorOf(record) !== undefined).length;
  return {
    count: records.length,
    errors,
    errorRate: errors / (records.length || 1),
    duration: spreadOf(records.map(({ durationMs }) => durationMs)),
    gateway: spreadOf(records.map(({ durationMs, backendMs }) => durationMs - backendMs)),
    backend: spreadOf(records.map(({ backendMs }) => backendMs)),
  };
}

/** Percentiles are by nearest rank, so each is a duration that occurred. No values give zeros. */
function spreadOf(values: readonly number[]): Spread {
  const sorted = Float64Array.from(values).sort();
  const at = (percent: number): number => sorted[Math.ceil((percent * sorted.length) / 100) - 1] ?? 0;
  const mean = sorted.reduce((sum, value) => sum + value, 0) / (sorted.length || 1);
  return { p50: at(50), p95: at(95), p99: at(99), max: at(100), mean: Math.round(mean * 10) / 10 };
}

function errorOf({ errorCode, status }: Measurement): string | undefined {
  if (errorCode !== undefined || (status >= 200 && status < 300)) return errorCode;
  return status === 0 ? 'no answer' : `HTTP ${status}`;
}

function grouped(records: readonly Measurement[], keys: readonly ('useCase' | 'country')[]): Group[] {
  return groupsOf(records, keys).map((group) => ({
    ...Object.fromEntries(keys.map((key) => [key, group[0][key]])),
    ...figuresOf(group),
  }));
}

/** Sorted as people count, so that `UC_9` comes before `UC_10`. */
function groupsOf<T>(items: readonly T[], keys: readonly (keyof T)[]): [T, ...T[]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) {
    const name = keys.map((key) => item[key]).join(' ');
    const group = groups.get(name);
    if (group) group.push(item);
    else groups.set(name, [item]);
  }
  return [...groups].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true })).map(([, group]) => group);
}
