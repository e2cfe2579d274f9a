/** Milliseconds. */
export type Spread = Readonly<Record<'p50' | 'p95' | 'p99' | 'max' | 'mean', number>>;

/** How often each duration occurred. That is all that exact percentiles need. */
export class DurationCounts {
  readonly #counts = new Map<number, number>();
  #count = 0;

  get count(): number {
    return this.#count;
  }

  add(ms: number, count: number): void {
    this.#counts.set(ms, (this.#counts.get(ms) ?? 0) + count);
    this.#count += count;
  }

  /** Each duration followed by its count. */
  toJSON(): number[] {
    return [...this.#counts].flat();
  }

  addAll(pairs: readonly number[]): void {
    for (let index = 0; index < pairs.length; index += 2) this.add(pairs[index] ?? 0, pairs[index + 1] ?? 0);
  }

  /** Percentiles are by nearest rank, so each is a duration that occurred. No values give zeros. */
  spread(): Spread {
    const sorted = [...this.#counts].sort(([a], [b]) => a - b);
    const at = (percent: number): number => {
      let rank = Math.ceil((percent * this.#count) / 100);
      for (const [ms, count] of sorted) {
        rank -= count;
        if (rank <= 0) return ms;
      }
      return 0;
    };
    const mean = sorted.reduce((sum, [ms, count]) => sum + ms * count, 0) / (this.#count || 1);
    return { p50: at(50), p95: at(95), p99: at(99), max: at(100), mean: Math.round(mean * 10) / 10 };
  }
}
