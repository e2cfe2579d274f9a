import type { X509Certificate } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { InputError } from '../base/errors.ts';
import { countryOf, distinguishedName } from '../pki/certificate.ts';

export type Header = readonly [name: string, value: string];

/** An HTTP request or response as it crossed the wire. */
export interface HttpMessage {
  /** `POST /path HTTP/1.1` or `HTTP/1.1 200 OK` */
  readonly startLine: string;
  readonly headers: readonly Header[];
  readonly body: Buffer;
}

/** A body, and what it takes to read it. */
export interface Entity {
  readonly contentType?: string;
  readonly body: Buffer;
}

export function header(message: Pick<HttpMessage, 'headers'>, name: string): string | undefined {
  return message.headers.find(([candidate]) => candidate.toLowerCase() === name.toLowerCase())?.[1];
}

export function entityOf(message: HttpMessage): Entity {
  return { contentType: header(message, 'Content-Type'), body: message.body };
}

export function headersOf({ rawHeaders }: IncomingMessage): Header[] {
  return rawHeaders.flatMap((name, index) => (index % 2 === 0 ? [[name, rawHeaders[index + 1] ?? ''] as const] : []));
}

class TooLargeError extends InputError {
  override readonly httpStatus = 413;

  constructor(limit: number) {
    super(`the body is larger than the limit of ${limit / 1024 / 1024} MiB`);
  }
}

/** Collects a body. Past the limit it fails at once, and the rest is read but not kept. */
export function readBody(message: IncomingMessage, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    let chunks: Buffer[] | undefined = [];
    let size = 0;
    const giveUp = (): void => {
      chunks = undefined;
      reject(new TooLargeError(limit));
    };
    if (Number(message.headers['content-length']) > limit) giveUp();
    message.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > limit && chunks) giveUp();
      chunks?.push(chunk);
    });
    message.on('end', () => resolve(Buffer.concat(chunks ?? [])));
    message.on('error', () => reject(new InputError(`the connection closed after ${size} bytes of the body`)));
  });
}

/** The other end of a TLS connection. */
export interface TlsPeer {
  readonly subject: string;
  readonly issuer: string;
  readonly country?: string;
  readonly fingerprint: string;
  readonly protocol?: string;
  readonly address?: string;
}

export function describePeer(certificate: X509Certificate, protocol: string | null, address?: string): TlsPeer {
  return {
    subject: distinguishedName(certificate.subject),
    issuer: distinguishedName(certificate.issuer),
    country: countryOf(certificate),
    fingerprint: certificate.fingerprint256,
    protocol: protocol ?? undefined,
    address,
  };
}
