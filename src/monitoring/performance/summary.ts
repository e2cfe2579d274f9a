import { CHANNEL_SET_UP, type Measurement } from './record.ts';
import { DurationCounts, type Spread } from './spread.ts';

export type { Spread };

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
export type GroupFigures = Figures & { readonly useCase?: string; readonly country?: string };

export interface PerformanceSummary {
  /** The earliest and the latest start. */
  readonly from?: string;
  readonly until?: string;
  /** A channel set-up is part of a request, so `total` and `countries` leave it out. */
  readonly total: Figures;
  readonly useCases: readonly GroupFigures[];
  readonly countries: readonly GroupFigures[];
  readonly useCasesByCountry: readonly GroupFigures[];
  /** The most frequent first. */
  readonly errors: readonly { readonly useCase: string; readonly error: string; readonly count: number }[];
}

/** Measurements that are alike, and how many of them there are. */
export type CountedMeasurement = Omit<Measurement, 'startedAt'> & { readonly count: number };

/** Builds a summary piece by piece. It holds a count for each duration, and not the records. */
export class SummaryBuilder {
  readonly #total = new Tally();
  readonly #useCases = new Groups<Pick<GroupFigures, 'useCase'>>();
  readonly #countries = new Groups<Pick<GroupFigures, 'country'>>();
  readonly #useCasesByCountry = new Groups<Pick<GroupFigures, 'useCase' | 'country'>>();
  readonly #errors = new Groups<{ useCase: string; error: string }>();
  #from: string | undefined;
  #until: string | undefined;

  add(alike: CountedMeasurement): void {
    const { useCase, country } = alike;
    if (useCase !== CHANNEL_SET_UP) {
      this.#total.add(alike);
      this.#countries.of({ country }).add(alike);
    }
    this.#useCases.of({ useCase }).add(alike);
    this.#useCasesByCountry.of({ useCase, country }).add(alike);
    const error = errorOf(alike);
    if (error !== undefined) this.#errors.of({ useCase, error }).add(alike);
  }

  /** Widens the period to take in this start. */
  cover(startedAt: string): void {
    if (this.#from === undefined || startedAt < this.#from) this.#from = startedAt;
    if (this.#until === undefined || startedAt > this.#until) this.#until = startedAt;
  }

  summary(): PerformanceSummary {
    return {
      from: this.#from,
      until: this.#until,
      total: this.#total.figures(),
      useCases: this.#useCases.figures(),
      countries: this.#countries.figures(),
      useCasesByCountry: this.#useCasesByCountry.figures(),
      errors: this.#errors
        .figures()
        .map(({ useCase, error, count }) => ({ useCase, error, count }))
        .sort((a, b) => b.count - a.count),
    };
  }
}

export function summarisePerformance(records: readonly Measurement[]): PerformanceSummary {
  const builder = new SummaryBuilder();
  for (const record of records) {
    builder.add({ ...record, count: 1 });
    builder.cover(record.startedAt);
  }
  return builder.summary();
}

export function requestsOf(records: readonly Measurement[]): Measurement[] {
  return records.filter(({ useCase }) => useCase !== CHANNEL_SET_UP);
}

export function figuresOf(records: readonly Measurement[]): Figures {
  const tally = new Tally();
  for (const record of records) tally.add({ ...record, count: 1 });
  return tally.figures();
}

function errorOf({ errorCode, status }: CountedMeasurement): string | undefined {
  if (errorCode !== undefined || (status >= 200 && status < 300)) return errorCode;
  return status === 0 ? 'no answer' : `HTTP ${status}`;
}

class Tally {
  readonly #duration = new DurationCounts();
  readonly #gateway = new DurationCounts();
  readonly #backend = new DurationCounts();
  #errors = 0;

  add(alike: CountedMeasurement): void {
    const { durationMs, backendMs, count } = alike;
    this.#duration.add(durationMs, count);
    this.#gateway.add(durationMs - backendMs, count);
    this.#backend.add(backendMs, count);
    if (errorOf(alike) !== undefined) this.#errors += count;
  }

  figures(): Figures {
    const { count } = this.#duration;
    return {
      count,
      errors: this.#errors,
      errorRate: this.#errors / (count || 1),
      duration: this.#duration.spread(),
      gateway: this.#gateway.spread(),
      backend: this.#backend.spread(),
    };
  }
}

class Groups<Key extends object> {
  readonly #byName = new Map<string, { readonly key: Key; readonly tally: Tally }>();

  of(key: Key): Tally {
    const name = Object.values(key).join(' ');
    const group = this.#byName.get(name) ?? { key, tally: new Tally() };
    this.#byName.set(name, group);
    return group.tally;
  }

  /** Sorted as people count, so that `UC_9` comes before `UC_10`. */
  figures(): (Key & Figures)[] {
    return [...this.#byName]
      .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
      .map(([, { key, tally }]) => ({ ...key, ...tally.figures() }));
  }
}
