import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http';
import { Agent, request } from 'node:https';
import { checkServerIdentity, createSecureContext, type TLSSocket } from 'node:tls';
import { UnavailableError } from '../base/errors.ts';
import type { Credential } from '../pki/certificate.ts';
import { mutualTlsOptions } from '../pki/tls-context.ts';
import { explainServerFailure } from '../pki/tls-failure.ts';
import type { TrustStore } from '../pki/trust.ts';
import { describePeer, type HttpMessage, headersOf, readBody, type TlsPeer, type TypedEntity } from './http-message.ts';
import { LIMITS } from './limits.ts';

/** Every header is spelt out, so that Node adds none and this is what crosses the wire. */
export function soapRequest(url: URL, { contentType, body }: TypedEntity): HttpMessage {
  return {
    startLine: `POST ${url.pathname}${url.search} HTTP/1.1`,
    headers: [
      ['Host', url.host],
      ['Content-Type', contentType],
      ['Content-Length', String(body.length)],
      ['Connection', 'keep-alive'],
    ],
    body,
  };
}

export interface Received {
  readonly response: HttpMessage;
  readonly status: number;
  readonly peer?: TlsPeer;
}

/** No whole answer came. `partial` is as much of one as did. */
export class NoAnswerError extends UnavailableError {
  constructor(
    url: URL,
    cause: string,
    readonly partial?: Received,
    readonly timedOut = false,
  ) {
    super(`no answer from country A at ${url}: ${cause}`);
  }
}

const STOPPED = 'country B was stopped before the answer came';

/** Posts over mutual TLS, keeping one pool of connections for each client certificate. */
export class SoapClient {
  readonly #agents = new Map<Credential, Agent>();
  readonly #peers = new WeakMap<TLSSocket, TlsPeer>();
  #closed = false;

  /** `isOwnServer` tells the certificates of the countries in this process, which are known under whatever address. */
  constructor(
    private readonly trust: TrustStore,
    private readonly isOwnServer?: (certificate: Buffer) => boolean,
  ) {}

  /** Method and target are those of the message; of the URL, only the origin counts. */
  async post(url: URL, message: HttpMessage, credential: Credential, timeoutMs: number): Promise<Received> {
    if (this.#closed) throw new NoAnswerError(url, STOPPED);
    const [method, path] = message.startLine.split(' ');
    // As a list, headers keep their order and their repetitions. Node's types lack that form.
    const headers = message.headers.flat() as unknown as OutgoingHttpHeaders;
    const call = request(url, { method, path, headers, agent: this.#agent(credential) });
    let timedOut = false;
    let received: Received | undefined;
    const timer = setTimeout(() => {
      timedOut = true;
      call.destroy();
    }, timeoutMs);
    try {
      const incoming = await new Promise<IncomingMessage>((resolve, reject) => {
        call.on('response', resolve).on('error', reject).end(message.body);
      });
      const peer = this.#peer(incoming.socket as TLSSocket);
      const { body, failure } = await readBody(incoming, LIMITS.responseBytes);
      const { httpVersion, statusCode: status = 0, statusMessage } = incoming;
      const startLine = `HTTP/${httpVersion} ${status} ${statusMessage}`;
      received = { response: { startLine, headers: headersOf(incoming), body }, status, peer };
      if (failure) throw failure;
      return received;
    } catch (error) {
      call.destroy();
      const cause = timedOut ? `it did not answer within ${timeoutMs / 1000} s` : explainServerFailure(error);
      throw new NoAnswerError(url, this.#closed ? STOPPED : cause, received, timedOut);
    } finally {
      clearTimeout(timer);
    }
  }

  close(): void {
    this.#closed = true;
    for (const agent of this.#agents.values()) agent.destroy();
  }

  #agent(credential: Credential): Agent {
    let agent = this.#agents.get(credential);
    if (!agent) {
      const secureContext = createSecureContext(mutualTlsOptions(this.trust, credential));
      // Idle connections close before a server would close them under a request. A resumed
      // TLS session would not show the server's certificate, which the journal keeps.
      agent = new Agent({
        secureContext,
        checkServerIdentity: (host, peer) =>
          this.isOwnServer?.(peer.raw) ? undefined : checkServerIdentity(host, peer),
        keepAlive: true,
        timeout: 4000,
        maxCachedSessions: 0,
      });
      this.#agents.set(credential, agent);
    }
    return agent;
  }

  #peer(socket: TLSSocket): TlsPeer | undefined {
    const certificate = this.#peers.has(socket) ? undefined : socket.getPeerX509Certificate();
    if (certificate) this.#peers.set(socket, describePeer(certificate, socket.getProtocol(), socket.remoteAddress));
    return this.#peers.get(socket);
  }
}
