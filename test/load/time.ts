import { setImmediate as settle } from 'node:timers/promises';
import type { TimeSource } from '../../src/load/schedule.ts';

/** Time that stands still until everything sleeps, then jumps to the next waking. `driftMs` makes timers inexact. */
export class VirtualTime implements TimeSource {
  #now = 5000;
  readonly #sleepers: { at: number; wake: () => void }[] = [];

  constructor(private readonly driftMs = 0) {}

  now() {
    return this.#now;
  }

  /** Since the start. */
  since(instant = this.#now) {
    return instant - 5000;
  }

  sleep(ms: number) {
    return new Promise<void>((wake) => this.#sleepers.push({ at: this.#now + Math.max(1, ms + this.driftMs), wake }));
  }

  async run<T>(work: Promise<T>) {
    for (await settle(); this.#sleepers.length > 0; await settle()) {
      const next = this.#sleepers.sort((a, b) => a.at - b.at).shift();
      this.#now = next?.at ?? this.#now;
      next?.wake();
    }
    return work;
  }
}
