import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, UnavailableError } from '../base/errors.ts';
import { clipped } from '../base/text.ts';
import type { BackendCall, ExchangeCheck } from './exchange.ts';
import { type FaultDefinition, ofKind } from './faults.ts';
import { Refusal, type WireError } from './refusal.ts';

export const MAX_CAUSE_LENGTH = 2000;

/** Collects what happens to one request: each check with its verdict, and each call to a national system. */
export class Trace {
  readonly checks: ExchangeCheck[] = [];
  readonly backendCalls: BackendCall[] = [];
  readonly remarks = new Set<string>();
  /** The injected faults that hit this request. */
  faults: readonly FaultDefinition[] = [];
  readonly #start = performance.now();

  /** `stopping` ends injected delays, so that a request under way is answered and recorded. */
  constructor(private readonly stopping?: AbortSignal) {}

  get elapsedMs(): number {
    return performance.now() - this.#start;
  }

  /** The causes of all failed checks. */
  get cause(): string | undefined {
    return this.checks.flatMap(({ cause }) => cause ?? []).join('; ') || undefined;
  }

  /** Records a check. With a cause it has failed; without, it has passed. */
  check(name: string, cause?: string | false): void {
    this.checks.push(cause ? { name, passed: false, cause: clipped(cause, MAX_CAUSE_LENGTH) } : { name, passed: true });
  }

  /** Records a check, and refuses the request if it has failed. */
  refuseIf(name: string, cause: string | false | undefined, wireError: WireError): void {
    if (cause) this.refuse(name, cause, wireError);
    this.check(name);
  }

  refuse(name: string, cause: string, wireError: WireError): never {
    this.check(name, cause);
    throw new Refusal(wireError, cause);
  }

  /** Calls a national system and measures it. */
  async backend<T>(system: string, operation: string, call: () => T | Promise<T>): Promise<T> {
    const offsetMs = this.elapsedMs;
    let error: string | undefined;
    try {
      const slow = this.backendCalls.length === 0 && ofKind(this.faults, 'backend-slow');
      if (slow) await this.wait(slow.ms);
      if (ofKind(this.faults, 'backend-down')) throw new UnavailableError(`${system} does not answer`);
      return await call();
    } catch (failure) {
      error = messageOf(failure);
      throw failure;
    } finally {
      this.backendCalls.push({ system, operation, offsetMs, durationMs: this.elapsedMs - offsetMs, error });
    }
  }

  /** Waits at least this long; timers may fire a little early. */
  async wait(ms: number): Promise<void> {
    await sleep(ms + 1, undefined, { signal: this.stopping }).catch(() => {
      this.remarks.add(`The injected delay of ${ms} ms was cut short, because the simulator was stopped.`);
    });
  }
}

/** For mistakes in the request itself, where the plain cause is also what the caller should read. */
export function refusePlainlyIf(trace: Trace, check: string, code: string, cause: string | false | undefined): void {
  trace.refuseIf(check, cause, { code, text: cause || '' });
}
