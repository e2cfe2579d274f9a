import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import { createServer, type Server } from 'node:https';
import type { TLSSocket } from 'node:tls';
import { codeOf } from '../base/errors.ts';
import { type Credential, keyPem } from '../pki/certificate.ts';
import type { TrustStore } from '../pki/trust.ts';
import { describePeer, type Entity, type HttpMessage, headersOf, readBody, type TlsPeer } from './http-message.ts';
import { LIMITS } from './limits.ts';

export interface Arrival {
  readonly method: string;
  readonly path: string;
  readonly query: string;
  /** The request without its body. */
  readonly head: Omit<HttpMessage, 'body'>;
  readonly peer: TlsPeer;
  body(): Promise<Buffer>;
}

/** How a reply goes out. All but `whole` are for injected faults. */
export type Delivery = 'whole' | 'cut-off' | 'reset' | 'never';

export interface Reply {
  readonly status: number;
  readonly response: HttpMessage;
  readonly delivery: Delivery;
}

export interface EndpointHandler {
  /** Must not throw. */
  handle(arrival: Arrival): Promise<Reply>;
  handshakeFailed(cause: string): void;
}

/** Every header is spelt out, so that Node adds none and this is what crosses the wire. */
export function reply(status: number, { contentType, body }: Required<Entity>, now: Date): Reply {
  const headers = [
    ['Content-Type', contentType],
    ['Content-Length', String(body.length)],
    ['Date', now.toUTCString()],
  ] as const;
  const startLine = `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? 'Unknown'}`;
  return { status, response: { startLine, headers, body }, delivery: 'whole' };
}

/** An HTTPS server that admits only clients with a trusted certificate. */
export function createEndpoint(credential: Credential, trust: TrustStore, handler: EndpointHandler): Server {
  const peers = new WeakMap<TLSSocket, TlsPeer>();
  const server = createServer({
    cert: credential.chain,
    key: keyPem(credential.key),
    ca: trust.pem,
    requestCert: true,
    rejectUnauthorized: true,
    minVersion: 'TLSv1.2',
    handshakeTimeout: LIMITS.requestMs,
    headersTimeout: LIMITS.requestMs,
    requestTimeout: LIMITS.requestMs,
    connectionsCheckingInterval: LIMITS.requestMs / 10,
    keepAliveTimeout: 2 * LIMITS.requestMs,
  });
  server.on('secureConnection', (socket) => {
    const certificate = socket.getPeerX509Certificate();
    if (certificate) peers.set(socket, describePeer(certificate, socket.getProtocol(), socket.remoteAddress));
  });
  server.on('tlsClientError', (error, socket) => {
    const code = socket.authorizationError ? String(socket.authorizationError) : codeOf(error);
    // A bare connect and close is a port probe, not a failed exchange.
    if (code !== 'ECONNRESET') handler.handshakeFailed(explainHandshake(code ?? error.message));
  });
  server.on('request', async (request, response) => {
    const peer = peers.get(request.socket as TLSSocket);
    if (peer) deliver(await handler.handle(arrivalOf(request, peer)), response);
    else response.destroy();
  });
  return server;
}

function arrivalOf(request: IncomingMessage, peer: TlsPeer): Arrival {
  const { method = '', url = '', httpVersion } = request;
  const [path = '', query = ''] = url.split('?');
  const head = { startLine: `${method} ${url} HTTP/${httpVersion}`, headers: headersOf(request) };
  return { method, path, query, head, peer, body: () => readBody(request, LIMITS.requestBytes) };
}

function deliver({ status, response: { headers, body }, delivery }: Reply, response: ServerResponse): void {
  if (delivery === 'reset') response.destroy();
  else if (delivery === 'never') response.setTimeout(10 * LIMITS.requestMs, () => response.destroy());
  else {
    response.removeHeader('Connection');
    response.writeHead(status, STATUS_CODES[status] ?? 'Unknown', Object.fromEntries(headers));
    if (delivery === 'whole') response.end(body);
    else response.write(body, () => response.socket?.end());
  }
}

function explainHandshake(code: string): string {
  if (/PEER_DID_NOT_RETURN/.test(code)) return 'the client sent no TLS certificate';
  if (/CERT_HAS_EXPIRED/.test(code)) return 'the TLS certificate of the client has expired';
  if (/SELF_SIGNED|UNABLE_TO_|CERT_SIGNATURE/.test(code)) {
    return `the TLS certificate of the client is not from a trusted CA (${code})`;
  }
  if (/HTTP_REQUEST/.test(code)) return 'the client spoke plain HTTP; this port needs TLS with a client certificate';
  if (/UNKNOWN_CA/.test(code)) return "the client does not trust country A's certificate";
  return `the TLS handshake failed (${code})`;
}
