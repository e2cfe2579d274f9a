import type { X509Certificate } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Agent, request } from 'node:https';
import { checkServerIdentity, createSecureContext, type TLSSocket } from 'node:tls';
import { codeOf, messageOf, UnavailableError } from '../base/errors.ts';
import { type Credential, keyPem } from '../pki/certificate.ts';
import type { TrustStore } from '../pki/trust.ts';
import { describePeer, type Entity, type HttpMessage, headersOf, readBody, type TlsPeer } from './http-message.ts';
import { LIMITS } from './limits.ts';

/** Every header is spelt out, so that Node adds none and this is what crosses the wire. */
export function soapRequest(url: URL, { contentType, body }: Required<Entity>): HttpMessage {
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

/** Posts over mutual TLS, keeping one pool of connections for each client certificate. */
export class SoapClient {
  readonly #agents = new Map<Credential, Agent>();
  readonly #peers = new WeakMap<TLSSocket, TlsPeer>();

  /** `ownServer` is the certificate of the country A in this process, which is known under whatever address. */
  constructor(
    private readonly trust: TrustStore,
    private readonly ownServer?: X509Certificate,
  ) {}

  async post(url: URL, message: HttpMessage, credential: Credential, timeoutMs: number): Promise<Received> {
    const headers = Object.fromEntries(message.headers);
    const call = request(url, { method: 'POST', headers, agent: this.#agent(credential) });
    let timedOut = false;
    const timer = setTimeout(() => {
      timedOut = true;
      call.destroy();
    }, timeoutMs);
    try {
      const incoming = await new Promise<IncomingMessage>((resolve, reject) => {
        call.on('response', resolve).on('error', reject).end(message.body);
      });
      const peer = this.#peer(incoming.socket as TLSSocket);
      const body = await readBody(incoming, LIMITS.responseBytes);
      const { httpVersion, statusCode: status = 0, statusMessage } = incoming;
      const startLine = `HTTP/${httpVersion} ${status} ${statusMessage}`;
      return { response: { startLine, headers: headersOf(incoming), body }, status, peer };
    } catch (error) {
      call.destroy();
      const cause = timedOut ? `it did not answer within ${timeoutMs / 1000} s` : explain(error);
      throw new UnavailableError(`no answer from country A at ${url}: ${cause}`);
    } finally {
      clearTimeout(timer);
    }
  }

  close(): void {
    for (const agent of this.#agents.values()) agent.destroy();
  }

  #agent(credential: Credential): Agent {
    let agent = this.#agents.get(credential);
    if (!agent) {
      const secureContext = createSecureContext({
        ca: this.trust.pem,
        cert: credential.chain,
        key: keyPem(credential.key),
      });
      // Idle connections close before a server would close them under a request. A resumed
      // TLS session would not show the server's certificate, which the journal keeps.
      agent = new Agent({
        secureContext,
        checkServerIdentity: (host, peer) =>
          this.ownServer?.raw.equals(peer.raw) ? undefined : checkServerIdentity(host, peer),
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

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/ECONNREFUSED/, 'the connection was refused; is it running?'],
  [/ENOTFOUND|EAI_AGAIN/, 'the host name is not known'],
  [/ECONNRESET|EPIPE/, 'it closed the connection, as a gateway also does when it distrusts the client certificate'],
  [/ALTNAME/, 'its certificate is for another host name'],
  [/SSL_.*ALERT/, 'it refused the TLS handshake or the client certificate'],
  [/CERT_HAS_EXPIRED/, 'its certificate has expired'],
  [/SELF_SIGNED|UNABLE_TO_|CERT_SIGNATURE/, 'its certificate is not from a trusted CA; name that CA with --trust'],
  [/EPROTO|WRONG_VERSION/, 'the TLS handshake failed; does it speak TLS on this port?'],
];

function explain(error: unknown): string {
  const code = codeOf(error) ?? '';
  const cause = CAUSES.find(([symptom]) => symptom.test(code))?.[1];
  return cause ? `${cause} (${code})` : messageOf(error);
}
