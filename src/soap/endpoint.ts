import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import { createServer, type Server } from 'node:https';
import type { TLSSocket } from 'node:tls';
import { codeOf } from '../base/errors.ts';
import type { Credential } from '../pki/certificate.ts';
import { allowPartialTrustChain, mutualTlsServerOptions } from '../pki/tls-context.ts';
import { handshakeProblem } from '../pki/tls-failure.ts';
import type { TrustStore } from '../pki/trust.ts';
import {
  describePeer,
  HttpError,
  type HttpHeader,
  type HttpMessage,
  headersOf,
  type ReceivedBody,
  readBody,
  type TlsPeer,
  type TypedEntity,
} from './http-message.ts';
import { LIMITS } from './limits.ts';

export interface Arrival {
  readonly method: string;
  readonly path: string;
  readonly query: string;
  /** The request without its body. */
  readonly head: Omit<HttpMessage, 'body'>;
  readonly peer: TlsPeer;
  body(): Promise<ReceivedBody>;
  /** Whether an answer could still be sent. */
  connected(): boolean;
}

/** How a reply goes out. All but `whole` are for injected faults. */
export type ReplyManner = 'whole' | 'cut-off' | 'reset' | 'never';

export interface Reply {
  readonly status: number;
  readonly response: HttpMessage;
  readonly delivery: ReplyManner;
}

export interface EndpointHandler {
  /** By default Node's 16 KiB. */
  readonly maxHeaderBytes?: number;
  /** Must not throw. */
  handle(arrival: Arrival): Promise<Reply>;
  /** For bytes that never became a request. Must not throw. */
  unreadable(error: HttpError, peer: TlsPeer): Promise<Reply>;
  handshakeFailed(cause: string): void;
}

/** Every header is spelt out, so that Node adds none and this is what crosses the wire. */
export function reply(
  status: number,
  { contentType, body }: TypedEntity,
  now: Date,
  further: readonly HttpHeader[] = [],
): Reply {
  const headers = [
    ['Content-Type', contentType],
    ['Content-Length', String(body.length)],
    ['Date', now.toUTCString()],
    ...further,
  ] as const;
  const startLine = `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? 'Unknown'}`;
  return { status, response: { startLine, headers, body }, delivery: 'whole' };
}

interface Connection {
  readonly peer: TlsPeer;
  latest?: { readonly request: IncomingMessage; readonly response: ServerResponse; interrupt(error: HttpError): void };
  broken?: boolean;
}

const CLOSE: readonly HttpHeader[] = [['Connection', 'close']];

/**
 * An HTTPS server that admits only clients with a trusted certificate. Node is left no request to answer by itself,
 * since the handler would not hear of that answer.
 */
export function createEndpoint(credential: Credential, trust: TrustStore, handler: EndpointHandler): Server {
  const connections = new WeakMap<object, Connection>();
  const server = createServer({
    ...mutualTlsServerOptions(trust, credential),
    requireHostHeader: false,
    maxHeaderSize: handler.maxHeaderBytes,
    handshakeTimeout: LIMITS.requestMs,
    headersTimeout: LIMITS.requestMs,
    requestTimeout: LIMITS.requestMs,
    connectionsCheckingInterval: LIMITS.requestMs / 10,
    keepAliveTimeout: 2 * LIMITS.requestMs,
  });
  allowPartialTrustChain(server);
  server.on('secureConnection', (socket) => {
    const certificate = socket.getPeerX509Certificate();
    if (certificate)
      connections.set(socket, { peer: describePeer(certificate, socket.getProtocol(), socket.remoteAddress) });
  });
  server.on('tlsClientError', (error, socket) => {
    const problem = handshakeProblem(error, socket);
    if (problem !== undefined) handler.handshakeFailed(problem);
  });
  const onRequest = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const connection = connections.get(request.socket);
    if (!connection) return void response.destroy();
    const interruption = new Promise<HttpError>((interrupt) => {
      connection.latest = { request, response, interrupt };
    });
    deliver(await handler.handle(arrivalOf(request, connection.peer, interruption)), response);
  };
  server.on('request', onRequest).on('checkExpectation', onRequest);
  server.on('clientError', (error, socket) => {
    const connection = connections.get(socket);
    if (connection) void onClientError(error, socket as TLSSocket, connection, handler);
    else socket.destroy();
  });
  return server;
}

function arrivalOf(request: IncomingMessage, peer: TlsPeer, interruption: Promise<HttpError>): Arrival {
  const { method = '', url = '', httpVersion, socket } = request;
  const [path = '', query = ''] = url.split('?');
  const head = { startLine: `${method} ${url} HTTP/${httpVersion}`, headers: headersOf(request) };
  const body = async (): Promise<ReceivedBody> => {
    const failure = problemWithHead(request);
    return failure ? { body: Buffer.alloc(0), failure } : readBody(request, LIMITS.requestBytes, interruption);
  };
  return { method, path, query, head, peer, body, connected: () => socket.writable };
}

/** RFC 9112, 3.2 and RFC 9110, 10.1.1. */
function problemWithHead({ httpVersion, headers: { host, expect } }: IncomingMessage): HttpError | undefined {
  if (httpVersion !== '1.1') return undefined;
  if (host === undefined) return new HttpError(400, 'the request has no Host header', CLOSE);
  if (expect === undefined || /\b100-continue\b/i.test(expect)) return undefined;
  return new HttpError(417, 'the only Expect that is supported is 100-continue', CLOSE);
}

/** The connection has stalled, has broken, or carries something that is not HTTP. */
async function onClientError(
  error: Error,
  socket: TLSSocket,
  connection: Connection,
  handler: EndpointHandler,
): Promise<void> {
  const failure = httpErrorOf(error);
  if (!failure || socket.bytesRead === 0) return void socket.destroy();
  // The parser complains again of each further chunk.
  if (connection.broken) return;
  connection.broken = true;
  const { latest, peer } = connection;
  const hangUp = (): void => socket.destroySoon();
  if (latest && !latest.response.writableFinished) {
    if (!latest.request.complete) latest.interrupt(failure);
    latest.response.once('finish', hangUp);
    return;
  }
  // A request that was answered before its end gets no second answer.
  if (socket.writable && (!latest || latest.request.complete)) {
    const { startLine, headers, body } = (await handler.unreadable(failure, peer)).response;
    const head = [startLine, ...headers.map(([name, value]) => `${name}: ${value}`), '', ''].join('\r\n');
    socket.write(Buffer.concat([Buffer.from(head), body]));
  }
  hangUp();
}

function httpErrorOf(error: Error): HttpError | undefined {
  const code = codeOf(error) ?? '';
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT') {
    return new HttpError(408, `the request did not arrive whole within ${LIMITS.requestMs / 1000} s`, CLOSE);
  }
  if (code === 'HPE_HEADER_OVERFLOW') return new HttpError(431, 'the HTTP headers are too large', CLOSE);
  if (!code.startsWith('HPE_') || code === 'HPE_INVALID_EOF_STATE') return undefined;
  return new HttpError(
    400,
    `the request is not well-formed HTTP: ${error.message.replace('Parse Error: ', '')}`,
    CLOSE,
  );
}

function deliver({ status, response: { headers, body }, delivery }: Reply, response: ServerResponse): void {
  if (delivery === 'reset') response.destroy();
  else if (delivery === 'never') response.setTimeout(10 * LIMITS.requestMs, () => response.destroy());
  else {
    response.removeHeader('Connection');
    response.sendDate = false;
    response.writeHead(status, STATUS_CODES[status] ?? 'Unknown', headers.flat());
    if (delivery === 'whole') response.end(body);
    else response.write(body, () => response.socket?.end());
  }
}
