import { InputError } from '../base/errors.ts';
import { type EndpointName, endpointPath } from '../ihe/transaction.ts';
import { FaultError } from '../soap/fault.ts';
import type { SoapMessage } from '../soap/read.ts';
import { writeWsdl } from '../soap/wsdl.ts';
import { DISCOVERY_GATE } from './gates/discovery.ts';
import type { Gate } from './gates/gate.ts';
import { QUERY_GATE, RETRIEVE_GATE, SUBMISSION_GATE } from './gates/registry.ts';

const GATES: readonly Gate[] = [DISCOVERY_GATE, QUERY_GATE, RETRIEVE_GATE, SUBMISSION_GATE];

const WSDL_NAMESPACES: Readonly<Record<EndpointName, string>> = {
  XCPD: 'urn:ihe:iti:xcpd:2009',
  XCA: 'urn:ihe:iti:xds-b:2007',
  XDR: 'urn:ihe:iti:xds-b:2007',
};

const ENDPOINTS = Object.keys(WSDL_NAMESPACES) as EndpointName[];

export function endpointAt(path: string): EndpointName | undefined {
  return ENDPOINTS.find((endpoint) => endpointPath(endpoint) === path.replace(/\/$/, ''));
}

function gatesAt(endpoint: EndpointName): Gate[] {
  return GATES.filter(({ transaction }) => transaction.endpoint === endpoint);
}

export function wsdlOf(endpoint: EndpointName, origin: string): string {
  return writeWsdl({
    name: `${endpoint}_Service`,
    namespace: WSDL_NAMESPACES[endpoint],
    address: origin + endpointPath(endpoint),
    operations: gatesAt(endpoint).map(({ transaction }) => transaction),
  });
}

/** The endpoint of a POST; anything else is a fault. */
export function requireEndpoint(method: string, path: string): EndpointName {
  const endpoint = endpointAt(path);
  if (!endpoint) {
    const reason = `there is no service at ${path}; the services are ${ENDPOINTS.map(endpointPath).join(', ')}`;
    throw new FaultError({ code: 'Sender', subcode: 'wsa:DestinationUnreachable', reason }, reason, 404);
  }
  if (method === 'POST') return endpoint;
  const reason = `${method} is not supported; POST a SOAP message, or GET ${path}?wsdl`;
  throw new FaultError({ code: 'Sender', reason }, reason, 405);
}

export function gateFor(endpoint: EndpointName, message: SoapMessage, soapAction: string | undefined): Gate {
  const action = message.action ?? soapAction?.replaceAll('"', '');
  const gate = gatesAt(endpoint).find(({ transaction }) => transaction.request.action === action);
  if (gate) return gate;
  const known = gatesAt(endpoint).map(({ transaction }) => transaction.request.action);
  const problem = action ? `the action ${action} is not supported` : 'the request has no wsa:Action';
  throw new FaultError({
    code: 'Sender',
    subcode: action ? 'wsa:ActionNotSupported' : 'wsa:MessageAddressingHeaderRequired',
    reason: `${problem}; ${endpoint}_Service takes ${known.join(' or ')}`,
  });
}

/** What cannot be decoded is the sender's fault, and the sender is told why. */
export function asFault(error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  return new FaultError({ code: 'Sender', reason: error.message }, error.message, error.httpStatus);
}
