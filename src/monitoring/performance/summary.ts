import { CHANNEL_SET_UP, type Measurement } from './record.ts';
import type { Spread } from './spread.ts';
import { type CountedMeasurement, Tally, type TallyJson } from './tally.ts';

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

type GroupKey = Pick<Measurement, 'useCase' | 'country'>;

/** The tally of one use case and country. */
export type GroupTally = GroupKey & TallyJson & { readonly from: string; readonly until: string };

/** Builds a summary piece by piece. It holds a tally for each use case and country, and not the records. */
export class SummaryBuilder {
  readonly #groups = new Map<string, GroupKey & { readonly tally: Tally; from: string; until: string }>();

  /** Of measurements that started between the two instants. */
  add(alike: CountedMeasurement, from: string, until = from): void {
    this.#tallyOf(alike, from, until).add(alike);
  }

  addAll(groups: readonly GroupTally[]): void {
    for (const group of groups) this.#tallyOf(group, group.from, group.until).addAll(group);
  }

  groups(): GroupTally[] {
    return Array.from(this.#groups.values(), ({ tally, ...group }) => ({ ...group, ...tally.toJSON() }));
  }

  summary(): PerformanceSummary {
    const groups = this.groups();
    const requests = requestsOf(groups);
    const starts = groups.flatMap(({ from, until }) => [from, until]).sort();
    const figuresBy = <Key extends object>(some: GroupTally[], keyOf: (group: GroupKey) => Key): (Key & Figures)[] =>
      talliesBy(some, keyOf).map(([key, tally]) => ({ ...key, ...figuresIn(tally) }));
    return {
      from: starts[0],
      until: starts.at(-1),
      total: figuresIn(talliesBy(requests, () => ({}))[0]?.[1] ?? new Tally()),
      useCases: figuresBy(groups, ({ useCase }) => ({ useCase })),
      countries: figuresBy(requests, ({ country }) => ({ country })),
      useCasesByCountry: figuresBy(groups, ({ useCase, country }) => ({ useCase, country })),
      errors: talliesBy(groups, ({ useCase }) => ({ useCase }))
        .flatMap(([key, { errors }]) => [...errors].sort(byName).map(([error, count]) => ({ ...key, error, count })))
        .sort((a, b) => b.count - a.count),
    };
  }

  #tallyOf({ useCase, country }: GroupKey, from: string, until: string): Tally {
    const name = `${useCase} ${country}`;
    const group = this.#groups.get(name) ?? { useCase, country, tally: new Tally(), from, until };
    this.#groups.set(name, group);
    if (from < group.from) group.from = from;
    if (until > group.until) group.until = until;
    return group.tally;
  }
}

export function summarisePerformance(records: readonly Measurement[]): PerformanceSummary {
  const builder = new SummaryBuilder();
  for (const record of records) builder.add({ ...record, count: 1 }, record.startedAt);
  return builder.summary();
}

export function requestsOf<T extends Pick<Measurement, 'useCase'>>(records: readonly T[]): T[] {
  return records.filter(({ useCase }) => useCase !== CHANNEL_SET_UP);
}

export function figuresOf(records: readonly Measurement[]): Figures {
  const tally = new Tally();
  for (const record of records) tally.add({ ...record, count: 1 });
  return figuresIn(tally);
}

function figuresIn(tally: Tally): Figures {
  const { count } = tally.duration;
  const errors = [...tally.errors.values()].reduce((sum, one) => sum + one, 0);
  return {
    count,
    errors,
    errorRate: errors / (count || 1),
    duration: tally.duration.spread(),
    gateway: tally.gateway.spread(),
    backend: tally.backend.spread(),
  };
}

function talliesBy<Key extends object>(groups: readonly GroupTally[], keyOf: (group: GroupKey) => Key): [Key, Tally][] {
  const tallies = new Map<string, [Key, Tally]>();
  for (const group of groups) {
    const key = keyOf(group);
    const name = Object.values(key).join(' ');
    const entry = tallies.get(name) ?? [key, new Tally()];
    tallies.set(name, entry);
    entry[1].addAll(group);
  }
  return [...tallies].sort(byName).map(([, entry]) => entry);
}

/** As people count, so that `UC_9` comes before `UC_10`. */
function byName([a]: readonly [string, unknown], [b]: readonly [string, unknown]): number {
  return a.localeCompare(b, 'en', { numeric: true });
}
