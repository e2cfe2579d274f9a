import { randomUUID } from 'node:crypto';
import { type Arrival, type EndpointHandler, type Reply, reply } from '../soap/endpoint.ts';
import { header } from '../soap/http-message.ts';
import { endpointAt, wsdlOf } from './decode.ts';
import { type CountryAOptions, Pipeline } from './pipeline.ts';

/** The gateway of the patient's own country, behind the SOAP port. */
export class CountryA implements EndpointHandler {
  constructor(private readonly options: CountryAOptions) {}

  async handle(arrival: Arrival): Promise<Reply> {
    const endpoint = endpointAt(arrival.path);
    if (!endpoint || arrival.method !== 'GET' || !/^wsdl=?$/i.test(arrival.query)) {
      return new Pipeline(this.options, arrival).run();
    }
    const wsdl = wsdlOf(endpoint, `https://${header(arrival.head, 'Host') ?? 'localhost'}`);
    return reply(200, { contentType: 'text/xml; charset=UTF-8', body: Buffer.from(wsdl) }, this.options.clock.now());
  }

  handshakeFailed(cause: string): void {
    this.options.record({
      side: 'A',
      correlationId: randomUUID(),
      startedAt: this.options.clock.now().toISOString(),
      durationMs: 0,
      outcome: 'failed',
      cause,
      checks: [{ name: 'Mutual TLS', passed: false, cause }],
      documentIds: [],
      backendCalls: [],
      remarks: [],
      injected: [],
    });
  }
}
