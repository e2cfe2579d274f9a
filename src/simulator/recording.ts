import { setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf, UserError } from '../base/errors.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { type Log, logExchange } from '../monitoring/log.ts';
import type { Part } from './part.ts';

/** Hands exchanges to the parts. One that cannot be stored does not cost the caller the answer. */
export class ExchangeRecorder {
  /** Of each part whose last attempt failed. */
  readonly #failures = new Map<Part, { readonly exchanges: readonly Exchange[]; readonly error: unknown }>();

  readonly #waiting: Exchange[] = [];
  #turn: Promise<void> | undefined;

  constructor(
    private readonly parts: readonly Part[],
    private readonly log: Log,
    private readonly onBug: (error: unknown) => void,
  ) {}

  /** Resolves when the exchange is stored. Those of one turn of the event loop share a commit. */
  record(exchange: Exchange): Promise<void> {
    logExchange(this.log, exchange);
    this.#waiting.push(exchange);
    this.#turn ??= nextTurn().then(() => this.flush());
    return this.#turn;
  }

  flush(): void {
    const exchanges = this.#waiting.splice(0);
    this.#turn = undefined;
    if (exchanges.length === 0) return;
    for (const part of this.parts) {
      // One that cannot be stored must not take the others with it.
      if (exchanges.length > 1 && this.#attempt(part, exchanges)) continue;
      for (const exchange of exchanges) if (!this.#attempt(part, [exchange])) this.#report(part);
    }
  }

  /** Why exchanges cannot be recorded, if so. Only a write shows that a disk has room again, so the last is repeated. */
  trouble(): string | undefined {
    for (const [part, { exchanges, error }] of this.#failures) {
      if (error instanceof UserError) this.#attempt(part, exchanges);
    }
    const [failure] = this.#failures.values();
    return failure && troubleOf(failure.error);
  }

  forgetFailures(): void {
    this.#failures.clear();
  }

  #report(part: Part): void {
    const error = this.#failures.get(part)?.error;
    if (error instanceof UserError) this.log.error(troubleOf(error));
    else this.onBug(error);
  }

  #attempt(part: Part, exchanges: readonly Exchange[]): boolean {
    try {
      part.record?.(exchanges);
      this.#failures.delete(part);
      return true;
    } catch (error) {
      this.#failures.set(part, { exchanges, error });
      return false;
    }
  }
}

function troubleOf(error: unknown): string {
  return `an exchange could not be recorded: ${messageOf(error)}`;
}
