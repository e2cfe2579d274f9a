import { type Arrival, type Reply, reply } from '../../soap/endpoint.ts';
import { endpointAt, wsdlOf } from './decode.ts';
import { type CountryAOptions, Pipeline } from './pipeline.ts';
import { Reception } from './reception.ts';
import type { WsdlSchemas } from './wsdl-schemas.ts';

interface RespondingGatewayOptions extends CountryAOptions {
  /** What the WSDL names as this gateway's origin, for whoever asks for it. */
  wsdlOrigin(request: Arrival['head']): string;
  readonly schemas?: WsdlSchemas;
}

/** The gateway of the patient's own country, behind the SOAP port. */
export class CountryA extends Reception<RespondingGatewayOptions> {
  async handle(arrival: Arrival): Promise<Reply> {
    const { schemas, clock } = this.options;
    const schema = arrival.method === 'GET' && schemas?.fileAt(arrival.path);
    if (schema) return reply(200, { contentType: 'application/xml', body: schema }, clock.now());
    const endpoint = endpointAt(arrival.path);
    if (!endpoint || arrival.method !== 'GET' || !/^wsdl=?$/i.test(arrival.query)) {
      return this.underWay((stopping) => new Pipeline(this.options, arrival, stopping).run());
    }
    const wsdl = wsdlOf(endpoint, this.options.wsdlOrigin(arrival.head), schemas);
    return reply(200, { contentType: 'text/xml; charset=UTF-8', body: Buffer.from(wsdl) }, clock.now());
  }
}
