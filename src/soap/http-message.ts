import type { X509Certificate } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { InputError } from '../base/errors.ts';
import { countryOf, distinguishedName } from '../pki/certificate.ts';

export type HttpHeader = readonly [name: string, value: string];

/** An HTTP request or response as it crossed the wire. */
export interface HttpMessage {
  /** `POST /path HTTP/1.1` or `HTTP/1.1 200 OK` */
  readonly startLine: string;
  readonly headers: readonly HttpHeader[];
  readonly body: Buffer;
}

/** A body, and what it takes to read it. */
export interface Entity {
  readonly contentType?: string;
  /** How the body is compressed, if it is. */
  readonly contentEncoding?: string;
  readonly body: Buffer;
}

/** An entity that we have written. */
export type TypedEntity = Required<Pick<Entity, 'contentType' | 'body'>>;

export function header(message: Pick<HttpMessage, 'headers'>, name: string): string | undefined {
  return message.headers.find(([candidate]) => candidate.toLowerCase() === name.toLowerCase())?.[1];
}

export function entityOf(message: Pick<HttpMessage, 'headers' | 'body'>): Entity {
  const listed = (name: RegExp): string[] =>
    message.headers.filter(([candidate]) => name.test(candidate)).flatMap(([, value]) => value.split(','));
  // Of the transfer codings, Node undoes only the chunking.
  const codings = [...listed(/^content-encoding$/i), ...listed(/^transfer-encoding$/i)];
  const contentEncoding = codings.filter((coding) => !/^\s*chunked\s*$/i.test(coding)).join(',');
  return {
    contentType: header(message, 'Content-Type'),
    ...(contentEncoding && { contentEncoding }),
    body: message.body,
  };
}

/** A content type without its parameters, in lower case. */
export function mediaTypeOf(contentType: string | undefined): string | undefined {
  return contentType?.split(';')[0]?.trim().toLowerCase() || undefined;
}

export function headersOf({ rawHeaders }: IncomingMessage): HttpHeader[] {
  return rawHeaders.flatMap((name, index) => (index % 2 === 0 ? [[name, rawHeaders[index + 1] ?? ''] as const] : []));
}

/** A message that is wrong as HTTP, with the status and the headers that tell its sender so. */
export class HttpError extends InputError {
  constructor(
    override readonly httpStatus: number,
    message: string,
    readonly headers: readonly HttpHeader[] = [],
  ) {
    super(message);
  }
}

export function tooLarge(what: string, limit: number): HttpError {
  return new HttpError(413, `${what} is larger than the limit of ${limit / 1024 / 1024} MiB`);
}

/** As much of a body as arrived, and why that is not all of it. */
export interface ReceivedBody {
  readonly body: Buffer;
  readonly failure?: HttpError;
}

/**
 * Collects a body. Past the limit it ends at once, and the rest is read but not kept. It also ends with `interruption`.
 */
export function readBody(
  message: IncomingMessage,
  limit: number,
  interruption?: Promise<HttpError>,
): Promise<ReceivedBody> {
  return new Promise((resolve) => {
    let chunks: Buffer[] | undefined = [];
    let size = 0;
    const end = (failure?: HttpError): void => {
      resolve({ body: Buffer.concat(size > limit ? [] : (chunks ?? [])), failure });
      chunks = undefined;
    };
    if (Number(message.headers['content-length']) > limit) end(tooLarge('the body', limit));
    message.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > limit && chunks) end(tooLarge('the body', limit));
      chunks?.push(chunk);
    });
    message.on('end', () => end());
    message.on('error', () => end(new HttpError(400, `the connection closed after ${size} bytes of the body`)));
    // What the parser has already passed on is still to be delivered.
    void interruption?.then((failure) => setImmediate(end, failure));
  });
}

/** The other end of a TLS connection. */
export interface TlsPeer {
  readonly subject: string;
  readonly issuer: string;
  readonly country?: string;
  readonly fingerprint: string;
  /** DER in base64. Absent in older journals. */
  readonly certificate?: string;
  readonly protocol?: string;
  readonly address?: string;
}

export function describePeer(certificate: X509Certificate, protocol: string | null, address?: string): TlsPeer {
  return {
    subject: distinguishedName(certificate.subject),
    issuer: distinguishedName(certificate.issuer),
    country: countryOf(certificate),
    fingerprint: certificate.fingerprint256,
    certificate: certificate.raw.toString('base64'),
    protocol: protocol ?? undefined,
    address,
  };
}
