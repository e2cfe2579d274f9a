import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { UnderWay } from '../../base/under-way.ts';
import type { Exchange } from '../../exchange/exchange.ts';
import type { Arrival, EndpointHandler, Reply } from '../../soap/endpoint.ts';
import { reply } from '../../soap/endpoint.ts';
import type { HttpError, TlsPeer } from '../../soap/http-message.ts';
import { writeFaultMessage } from '../../soap/write.ts';
import type { CountryAOptions } from './pipeline.ts';

export type ReceptionOptions = Pick<CountryAOptions, 'home' | 'clock' | 'record'>;

/** What stands behind a SOAP port. It records what never becomes a request, and stops cleanly. */
export abstract class Reception<Options extends ReceptionOptions> implements EndpointHandler {
  readonly #stopping = new AbortController();
  readonly #underWay = new UnderWay();

  constructor(protected readonly options: Options) {
    // Each delayed request listens.
    setMaxListeners(0, this.#stopping.signal);
  }

  abstract handle(arrival: Arrival): Promise<Reply>;

  async unreadable({ httpStatus, message: cause, headers }: HttpError, tlsPeer: TlsPeer): Promise<Reply> {
    const fault = writeFaultMessage({ code: 'Sender', reason: cause }, {}, undefined);
    const answer = reply(httpStatus, fault, this.options.clock.now(), headers);
    const sent = { httpStatus, response: answer.response, errorCode: 'Sender', tlsPeer, country: tlsPeer.country };
    await this.#recordWithoutRequest('Message readable', cause, { ...sent, outcome: 'fault' });
    return answer;
  }

  handshakeFailed(cause: string): void {
    void this.#recordWithoutRequest('Mutual TLS', cause);
  }

  /** Ends injected delays, and resolves when the port has closed and every request is recorded. */
  async stop(closePort: () => Promise<void>): Promise<void> {
    this.#stopping.abort();
    await closePort();
    await this.#underWay.settled();
  }

  /** A stop signals the work, and waits for it. */
  protected underWay(work: (stopping: AbortSignal) => Promise<Reply>): Promise<Reply> {
    return this.#underWay.track(work(this.#stopping.signal));
  }

  async #recordWithoutRequest(check: string, cause: string, known: Partial<Exchange> = {}): Promise<void> {
    await this.options.record({
      side: 'A',
      countryA: this.options.home.code,
      correlationId: randomUUID(),
      startedAt: this.options.clock.now().toISOString(),
      durationMs: 0,
      outcome: 'failed',
      cause,
      checks: [{ name: check, passed: false, cause }],
      documentIds: [],
      backendCalls: [],
      remarks: [],
      injected: [],
      ...known,
    });
  }
}
