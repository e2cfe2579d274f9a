import { messageOf, UserError } from '../base/errors.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { type Log, logExchange } from '../monitoring/log.ts';
import type { Part } from './part.ts';

/** Hands exchanges to the parts. One that cannot be stored does not cost the caller the answer. */
export class ExchangeRecorder {
  /** Of each part whose last attempt failed. */
  readonly #failures = new Map<Part, { readonly exchange: Exchange; readonly error: unknown }>();

  constructor(
    private readonly parts: readonly Part[],
    private readonly log: Log,
    private readonly onBug: (error: unknown) => void,
  ) {}

  record(exchange: Exchange): void {
    logExchange(this.log, exchange);
    for (const part of this.parts) {
      if (this.#attempt(part, exchange)) continue;
      const error = this.#failures.get(part)?.error;
      if (error instanceof UserError) this.log.error(troubleOf(error));
      else this.onBug(error);
    }
  }

  /** Why exchanges cannot be recorded, if so. Only a write shows that a disk has room again, so the last is repeated. */
  trouble(): string | undefined {
    for (const [part, { exchange, error }] of this.#failures) {
      if (error instanceof UserError) this.#attempt(part, exchange);
    }
    const [failure] = this.#failures.values();
    return failure && troubleOf(failure.error);
  }

  forgetFailures(): void {
    this.#failures.clear();
  }

  #attempt(part: Part, exchange: Exchange): boolean {
    try {
      part.record?.(exchange);
      this.#failures.delete(part);
      return true;
    } catch (error) {
      this.#failures.set(part, { exchange, error });
      return false;
    }
  }
}

function troubleOf(error: unknown): string {
  return `an exchange could not be recorded: ${messageOf(error)}`;
}
