import { type Arrival, type Reply, reply } from '../../soap/endpoint.ts';
import { endpointAt, wsdlOf } from './decode.ts';
import { type CountryAOptions, Pipeline } from './pipeline.ts';
import { Reception } from './reception.ts';

interface RespondingGatewayOptions extends CountryAOptions {
  /** What the WSDL names as this gateway's origin, for whoever asks for it. */
  wsdlOrigin(request: Arrival['head']): string;
}

/** The gateway of the patient's own country, behind the SOAP port. */
export class CountryA extends Reception<RespondingGatewayOptions> {
  async handle(arrival: Arrival): Promise<Reply> {
    const endpoint = endpointAt(arrival.path);
    if (!endpoint || arrival.method !== 'GET' || !/^wsdl=?$/i.test(arrival.query)) {
      return this.underWay((stopping) => new Pipeline(this.options, arrival, stopping).run());
    }
    const wsdl = wsdlOf(endpoint, this.options.wsdlOrigin(arrival.head));
    return reply(200, { contentType: 'text/xml; charset=UTF-8', body: Buffer.from(wsdl) }, this.options.clock.now());
  }
}
