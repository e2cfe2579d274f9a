import type { Measurement } from './record.ts';
import { DurationCounts } from './spread.ts';

/** Measurements that are alike, and how many of them there are. */
export type CountedMeasurement = Omit<Measurement, 'startedAt'> & { readonly count: number };

/** A {@link Tally} as it is stored. */
export interface TallyJson {
  readonly duration: readonly number[];
  readonly gateway: readonly number[];
  readonly backend: readonly number[];
  readonly errors: readonly (readonly [error: string, count: number])[];
}

/** How often each duration and each error occurred. Tallies add up without loss. */
export class Tally {
  readonly duration = new DurationCounts();
  readonly gateway = new DurationCounts();
  readonly backend = new DurationCounts();
  readonly errors = new Map<string, number>();

  add(alike: CountedMeasurement): void {
    const { durationMs, backendMs, count } = alike;
    this.duration.add(durationMs, count);
    this.gateway.add(durationMs - backendMs, count);
    this.backend.add(backendMs, count);
    const error = errorOf(alike);
    if (error !== undefined) this.#addError(error, count);
  }

  addAll({ duration, gateway, backend, errors }: TallyJson): void {
    this.duration.addAll(duration);
    this.gateway.addAll(gateway);
    this.backend.addAll(backend);
    for (const [error, count] of errors) this.#addError(error, count);
  }

  toJSON(): TallyJson {
    const { duration, gateway, backend, errors } = this;
    return { duration: duration.toJSON(), gateway: gateway.toJSON(), backend: backend.toJSON(), errors: [...errors] };
  }

  #addError(error: string, count: number): void {
    this.errors.set(error, (this.errors.get(error) ?? 0) + count);
  }
}

function errorOf({ errorCode, status }: CountedMeasurement): string | undefined {
  if (errorCode !== undefined || (status >= 200 && status < 300)) return errorCode;
  return status === 0 ? 'no answer' : `HTTP ${status}`;
}
