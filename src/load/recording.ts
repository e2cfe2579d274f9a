import type { Measurement } from '../monitoring/performance/record.ts';
import type { Ending } from './flow.ts';
import type { TimeSource } from './schedule.ts';

/** What a run has measured, in the order in which things ended. */
export class Recording {
  readonly flows: Measurement[] = [];
  readonly requests: Measurement[] = [];
  failedFlows = 0;
  /** The first failure, in words. */
  firstProblem?: string;
  readonly #origin: number;

  constructor(
    private readonly time: TimeSource,
    private readonly startedAt: Date,
    private readonly country: string,
  ) {
    this.#origin = time.now();
  }

  get elapsedMs(): number {
    return this.time.now() - this.#origin;
  }

  /** The flow and its first request count from the planned start; each later request from the end of the one before. */
  async measure(name: string, plannedAt: number, flow: (ended: (ending: Ending) => void) => unknown): Promise<void> {
    let [since, last]: [number, Ending | undefined] = [plannedAt, undefined];
    await flow((ending) => {
      const now = this.time.now();
      this.requests.push(this.#measurement(ending, since, now));
      [since, last] = [now, ending];
    });
    this.#endFlow(name, last, plannedAt, since);
  }

  #endFlow(useCase: string, last: Ending | undefined, from: number, to: number): void {
    this.flows.push(this.#measurement({ status: 0, ...last, useCase }, from, to));
    if (last?.problem) this.failedFlows++;
    this.firstProblem ??= last?.problem;
  }

  /** From outside, the back end's share of a duration cannot be seen. */
  #measurement({ useCase, status, errorCode }: Ending, from: number, to: number): Measurement {
    const startedAt = new Date(this.startedAt.getTime() + from - this.#origin).toISOString();
    const durationMs = Math.ceil(to - from);
    return { useCase, status, errorCode, startedAt, durationMs, backendMs: 0, country: this.country };
  }
}
