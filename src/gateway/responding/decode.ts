import { InputError } from '../../base/errors.ts';
import { clipped } from '../../base/text.ts';
import { type EndpointName, endpointPath } from '../../ihe/transaction.ts';
import { envelopeViolations } from '../../soap/envelope-rules.ts';
import { addressingFault, FaultError, versionMismatch } from '../../soap/fault.ts';
import { type Entity, HttpError, mediaTypeOf } from '../../soap/http-message.ts';
import { LIMITS } from '../../soap/limits.ts';
import { parameterOf, SOAP_MEDIA_TYPES } from '../../soap/mtom.ts';
import { NoEnvelopeError, SoapMessage } from '../../soap/read.ts';
import { writeWsdl } from '../../soap/wsdl.ts';
import { NS } from '../../xml/namespaces.ts';
import { DISCOVERY_HANDLER } from './handlers/discovery.ts';
import type { TransactionHandler } from './handlers/handler.ts';
import { QUERY_HANDLER, RETRIEVE_HANDLER, SUBMISSION_HANDLER } from './handlers/registry.ts';
import type { WsdlSchemas } from './wsdl-schemas.ts';

const HANDLERS: readonly TransactionHandler[] = [
  DISCOVERY_HANDLER,
  QUERY_HANDLER,
  RETRIEVE_HANDLER,
  SUBMISSION_HANDLER,
];

const WSDL_NAMESPACES: Readonly<Record<EndpointName, string>> = {
  XCPD: 'urn:ihe:iti:xcpd:2009',
  XCA: 'urn:ihe:iti:xds-b:2007',
  XDR: 'urn:ihe:iti:xds-b:2007',
};

const ENDPOINTS = Object.keys(WSDL_NAMESPACES) as EndpointName[];

export function endpointAt(path: string): EndpointName | undefined {
  return ENDPOINTS.find((endpoint) => endpointPath(endpoint) === path.replace(/\/$/, ''));
}

function handlersAt(endpoint: EndpointName): TransactionHandler[] {
  return HANDLERS.filter(({ transaction }) => transaction.endpoint === endpoint);
}

export function wsdlOf(endpoint: EndpointName, origin: string, schemas?: WsdlSchemas): string {
  const operations = handlersAt(endpoint).map(({ transaction }) => transaction);
  const elements = operations.flatMap(({ request, response }) => [request.element, response.element]);
  return writeWsdl({
    name: `${endpoint}_Service`,
    namespace: WSDL_NAMESPACES[endpoint],
    address: origin + endpointPath(endpoint),
    operations,
    schemaOf: schemas?.urls(elements, origin),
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
  throw new HttpError(405, reason, [['Allow', 'POST']]);
}

/** SOAP 1.2 Part 2, 7.5.2: another media type gets 415. SOAP 1.1 is read, because it is owed a VersionMismatch. */
export function readRequest(entity: Entity): SoapMessage {
  const type = mediaTypeOf(entity.contentType) ?? '';
  if (SOAP_MEDIA_TYPES.includes(type)) return new SoapMessage(entity, LIMITS.requestBytes);
  const message = type === 'text/xml' ? new SoapMessage(entity, LIMITS.requestBytes) : undefined;
  if (message?.envelope.namespace === NS.soap11) return message;
  const problem = type ? `the Content-Type ${clipped(type, 100)} is not supported` : 'the request has no Content-Type';
  const reason = `${problem}; SOAP 1.2 travels as application/soap+xml, or with MTOM as multipart/related`;
  throw new HttpError(415, reason, [['Accept', SOAP_MEDIA_TYPES.join(', ')]]);
}

/** Throws the fault that is owed for a broken envelope or an unknown action. */
export function handlerFor(endpoint: EndpointName, { envelope, action = '' }: SoapMessage): TransactionHandler {
  const [violation] = envelopeViolations(envelope, 'request');
  if (violation) throw violation.fault();
  const handler = handlersAt(endpoint).find(({ transaction }) => transaction.request.action === action);
  if (handler) return handler;
  const known = handlersAt(endpoint).map(({ transaction }) => transaction.request.action);
  const reason = `the action ${action} is not supported; ${endpoint}_Service takes ${known.join(' or ')}`;
  throw addressingFault('ActionNotSupported', reason, { action });
}

/** WS-Addressing SOAP Binding, 2.4: the content type need not name the action, but may not name another. */
export function requireSameAction({ contentType }: Entity, { action }: SoapMessage): void {
  const named = parameterOf(contentType, 'action') ?? parameterOf(parameterOf(contentType, 'start-info'), 'action');
  if (!named || named === action) return;
  const reason = `the Content-Type names the action ${named}, but wsa:Action is ${action}`;
  throw addressingFault('InvalidAddressingHeader', reason, { header: 'Action', subsubcode: 'ActionMismatch' });
}

/** What cannot be decoded is the sender's fault, and the sender is told why. */
export function asFault(error: unknown): unknown {
  if (error instanceof NoEnvelopeError) return versionMismatch(error.message);
  if (!(error instanceof InputError)) return error;
  const httpHeaders = error instanceof HttpError ? error.headers : undefined;
  return new FaultError({ code: 'Sender', reason: error.message }, error.message, error.httpStatus, { httpHeaders });
}
