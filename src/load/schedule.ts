import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../base/clock.ts';

/** Every measurement is kept until the end. */
export const MAX_FLOWS = 500_000;

/** Milliseconds on a clock that never jumps. */
export interface TimeSource {
  now(): number;
  /** Ends early if the run is stopped. */
  sleep(ms: number): Promise<void>;
}

export interface Plan {
  /** Flows a second. Without it, each worker starts a flow as soon as its last one has ended. */
  readonly rate?: number;
  /** The most flows that run at once. */
  readonly concurrency: number;
  readonly durationMs: number;
}

/** A flow's place in the run. Its latency counts from `plannedAt`, however late it starts. */
export interface Slot {
  readonly index: number;
  readonly plannedAt: number;
}

export function realTime(signal?: AbortSignal): TimeSource {
  return { now: () => performance.now(), sleep: (ms) => sleep(ms, undefined, { signal }).catch(() => {}) };
}

/** The flows whose planned start lies before the end. */
export function plannedFlows(rate: number, durationMs: number): number {
  // 1.1 * 100 is a little more than 110 in binary.
  return Math.ceil(Number(((rate * durationMs) / SECOND).toPrecision(12)));
}

/**
 * Starts flows as planned and waits for the end and for those under way. Returns the slots that were missed, because
 * every worker was still busy when the time was up.
 */
export async function runPlan(
  { rate, concurrency, durationMs }: Plan,
  time: TimeSource,
  flow: (slot: Slot) => Promise<void>,
  signal?: AbortSignal,
): Promise<Slot[]> {
  const start = time.now();
  const count = rate ? plannedFlows(rate, durationMs) : MAX_FLOWS;
  const slotAt = (index: number): Slot => ({ index, plannedAt: rate ? start + (index * SECOND) / rate : time.now() });
  const waitUntil = async (instant: number): Promise<void> => {
    // A timer may fire a little early.
    while (time.now() < instant && !signal?.aborted) await time.sleep(Math.ceil(instant - time.now()));
  };
  let next = 0;
  const work = async (): Promise<void> => {
    while (next < count && time.now() < start + durationMs && !signal?.aborted) {
      const slot = slotAt(next++);
      await waitUntil(slot.plannedAt);
      if (!signal?.aborted) await flow(slot);
    }
  };
  await Promise.all(Array.from({ length: concurrency }, work));
  if (rate) await waitUntil(start + durationMs);
  return rate && !signal?.aborted ? Array.from({ length: count - next }, (_, index) => slotAt(next + index)) : [];
}
