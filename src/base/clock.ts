export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export interface Clock {
  now(): Date;
}

export function fixedClock(instant: string | Date): Clock {
  return { now: () => new Date(instant) };
}

/** Real time plus an offset, so that a scenario can jump past an expiry without waiting. */
export class SimulatedClock implements Clock {
  #offsetMs = 0;
  readonly #listeners: (() => void)[] = [];

  now(): Date {
    return new Date(Date.now() + this.#offsetMs);
  }

  get offsetMs(): number {
    return this.#offsetMs;
  }

  advance(ms: number): void {
    this.setOffset(this.#offsetMs + ms);
  }

  setOffset(ms: number): void {
    this.#offsetMs = ms;
    for (const listener of this.#listeners) listener();
  }

  /** Calls the listener after each jump, forwards or backwards. */
  onJump(listener: () => void): void {
    this.#listeners.push(listener);
  }
}
