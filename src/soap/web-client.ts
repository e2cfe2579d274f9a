import { readFileSync } from 'node:fs';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { Agent, request as httpsRequest } from 'node:https';
import { createSecureContext, rootCertificates } from 'node:tls';
import type { TrustStore } from '../pki/trust.ts';

export interface WebRequest {
  readonly method?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: Uint8Array | string;
  readonly signal: AbortSignal;
}

/** HTTP or HTTPS without a client certificate. Unlike `fetch`, it believes `--trust` as well as the public CAs. */
export class WebClient {
  #agent: Agent | undefined;

  constructor(private readonly trust: TrustStore) {}

  request(url: URL, { body, ...options }: WebRequest): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      const call =
        url.protocol === 'https:'
          ? httpsRequest(url, { ...options, agent: this.#secureAgent() })
          : httpRequest(url, { ...options, agent: false });
      call.on('response', resolve).on('error', reject).end(body);
    });
  }

  #secureAgent(): Agent {
    this.#agent ??= new Agent({
      secureContext: createSecureContext({
        ca: [...rootCertificates, ...extraCertificates(), ...this.trust.pem],
        allowPartialTrustChain: true,
      }),
    });
    return this.#agent;
  }
}

/** Node leaves these out as soon as a client names CAs. It has itself warned of a file that cannot be read. */
function extraCertificates(): string[] {
  try {
    const file = process.env.NODE_EXTRA_CA_CERTS;
    return file ? [readFileSync(file, 'utf8')] : [];
  } catch {
    return [];
  }
}
