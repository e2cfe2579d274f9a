import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { UnderWay } from '../../base/under-way.ts';
import type { Exchange } from '../../exchange/exchange.ts';
import { type Arrival, type EndpointHandler, type Reply, reply } from '../../soap/endpoint.ts';
import type { HttpError, TlsPeer } from '../../soap/http-message.ts';
import { writeFaultMessage } from '../../soap/write.ts';
import { endpointAt, wsdlOf } from './decode.ts';
import { type CountryAOptions, Pipeline } from './pipeline.ts';

interface RespondingGatewayOptions extends CountryAOptions {
  /** What the WSDL names as this gateway's origin, for whoever asks for it. */
  wsdlOrigin(request: Arrival['head']): string;
}

/** The gateway of the patient's own country, behind the SOAP port. */
export class CountryA implements EndpointHandler {
  readonly #stopping = new AbortController();
  readonly #underWay = new UnderWay();

  constructor(private readonly options: RespondingGatewayOptions) {
    // Each delayed request listens.
    setMaxListeners(0, this.#stopping.signal);
  }

  async handle(arrival: Arrival): Promise<Reply> {
    const endpoint = endpointAt(arrival.path);
    if (!endpoint || arrival.method !== 'GET' || !/^wsdl=?$/i.test(arrival.query)) {
      return this.#underWay.track(new Pipeline(this.options, arrival, this.#stopping.signal).run());
    }
    const wsdl = wsdlOf(endpoint, this.options.wsdlOrigin(arrival.head));
    return reply(200, { contentType: 'text/xml; charset=UTF-8', body: Buffer.from(wsdl) }, this.options.clock.now());
  }

  unreadable({ httpStatus, message: cause, headers }: HttpError, tlsPeer: TlsPeer): Reply {
    const fault = writeFaultMessage({ code: 'Sender', reason: cause }, {}, undefined);
    const answer = reply(httpStatus, fault, this.options.clock.now(), headers);
    const sent = { httpStatus, response: answer.response, errorCode: 'Sender', tlsPeer, country: tlsPeer.country };
    this.#recordWithoutRequest('Message readable', cause, { ...sent, outcome: 'fault' });
    return answer;
  }

  handshakeFailed(cause: string): void {
    this.#recordWithoutRequest('Mutual TLS', cause);
  }

  /** Ends injected delays, and resolves when the port has closed and every request is recorded. */
  async stop(closePort: () => Promise<void>): Promise<void> {
    this.#stopping.abort();
    await closePort();
    await this.#underWay.settled();
  }

  #recordWithoutRequest(check: string, cause: string, known: Partial<Exchange> = {}): void {
    this.options.record({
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
