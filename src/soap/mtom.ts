import { randomUUID } from 'node:crypto';
import { MIMEType } from 'node:util';
import { MaxPartsExceededError, parseMultipart } from '@remix-run/multipart-parser';
import { InputError, messageOf } from '../base/errors.ts';
import { clipped } from '../base/text.ts';
import { inflated, transferDecoded } from './encodings.ts';
import { type Entity, mediaTypeOf, type TypedEntity } from './http-message.ts';
import { LIMITS } from './limits.ts';

/** Of SOAP 1.2, plain and as MTOM. */
export const SOAP_MEDIA_TYPES: readonly string[] = ['application/soap+xml', 'multipart/related'];

export interface Attachment {
  readonly contentId: string;
  readonly mediaType: string;
  readonly bytes: Buffer;
}

export interface Unpacked {
  /** The SOAP envelope. */
  readonly root: Entity;
  /** The other parts, by content id. */
  readonly parts: ReadonlyMap<string, Buffer>;
  readonly mtom: boolean;
}

/** A parameter of a content type; a content type that cannot be read has none. */
export function parameterOf(contentType: string | undefined, name: string): string | undefined {
  try {
    return new MIMEType(contentType ?? '').params.get(name) ?? undefined;
  } catch {
    return undefined;
  }
}

export function pack(envelope: string, action: string, attachments: readonly Attachment[]): TypedEntity {
  const boundary = `MIMEBoundary_${randomUUID()}`;
  const root: Attachment = {
    contentId: `root.${randomUUID()}@ncpeh-sim.test`,
    mediaType: 'application/xop+xml; charset=UTF-8; type="application/soap+xml"',
    bytes: Buffer.from(envelope),
  };
  const chunks = [root, ...attachments].flatMap(({ contentId, mediaType, bytes }) => {
    const headers = `Content-Type: ${mediaType}\r\nContent-Transfer-Encoding: binary\r\nContent-ID: <${contentId}>`;
    return [Buffer.from(`--${boundary}\r\n${headers}\r\n\r\n`), bytes, Buffer.from('\r\n')];
  });
  return {
    contentType:
      `multipart/related; type="application/xop+xml"; boundary="${boundary}"; start="<${root.contentId}>"; ` +
      `start-info="application/soap+xml"; action="${action}"`,
    body: Buffer.concat([...chunks, Buffer.from(`--${boundary}--\r\n`)]),
  };
}

const MAX_PREAMBLE = 1000;

/** The boundary of a text that starts as a MIME package does, perhaps after some words (RFC 2046, 5.1.1). */
export function apparentBoundary(text: string): string | undefined {
  const start = text.slice(0, MAX_PREAMBLE);
  return (/^\s*--(\S[^\r\n]*?) *\r?\n/.exec(start) ?? /^[^<{[]*?\n--(\S[^\r\n]*?) *\r?\ncontent-/i.exec(start))?.[1];
}

/** Splits an MTOM body; a plain one is its own root. Without a content type, as in a saved file, the body tells. */
export function unpack(entity: Entity, maxBytes?: number): Unpacked {
  const { contentType } = entity;
  const body = inflated(entity, maxBytes);
  const firstDelimiter = apparentBoundary(body.toString('latin1', 0, MAX_PREAMBLE));
  const multipart = contentType === undefined ? firstDelimiter !== undefined : /^\s*multipart\//i.test(contentType);
  if (!multipart) return { root: { contentType, body }, parts: new Map(), mtom: false };

  const boundary = parameterOf(contentType, 'boundary') ?? firstDelimiter;
  if (!boundary) throw new InputError('broken MTOM packaging: the Content-Type names no boundary');
  const all = split(body, boundary);
  const start = parameterOf(contentType, 'start');
  const root = start === undefined ? all[0] : all.find((part) => part.contentId === withoutBrackets(start));
  if (!root) throw new InputError(`broken MTOM packaging: there is no root part ${start ?? ''}`.trim());
  const rootType = mediaTypeOf(root.contentType);
  if (rootType && !/[/+]xml$/.test(rootType)) {
    throw new InputError(`broken MTOM packaging: the root part is ${clipped(rootType, 100)}, not application/xop+xml`);
  }
  const parts = new Map(all.filter((part) => part !== root).map((part) => [part.contentId, part.body]));
  if (parts.size < all.length - 1) throw new InputError('broken MTOM packaging: two parts have the same Content-ID');
  return { root, parts, mtom: true };
}

function split(body: Buffer, boundary: string): (Entity & { contentId: string })[] {
  const limits = { maxParts: LIMITS.mimeParts, maxFileSize: Infinity, maxTotalSize: Infinity };
  try {
    return [...parseMultipart(unfolded(withWireLineEnds(body, boundary), boundary), { boundary, ...limits })].map(
      (part) => ({
        contentId: withoutBrackets(part.headers['content-id'] ?? ''),
        contentType: part.headers['content-type'],
        body: transferDecoded(Buffer.concat(part.content), part.headers['content-transfer-encoding']),
      }),
    );
  } catch (error) {
    const tooMany = error instanceof MaxPartsExceededError;
    const cause = tooMany ? `more than the limit of ${LIMITS.mimeParts} MIME parts` : messageOf(error);
    throw new InputError(`broken MTOM packaging: ${cause}`);
  }
}

/** A message that was saved as a text file has lost its carriage returns. */
function withWireLineEnds(body: Buffer, boundary: string): Buffer {
  if (body.includes(`--${boundary}\r\n`) || !body.includes(`--${boundary}\n`)) return body;
  return Buffer.from(body.toString('latin1').replace(/\r?\n/g, '\r\n'), 'latin1');
}

/** MIME lets a header go on in the next line, which the parser does not know. Two spaces take the break's place. */
function unfolded(body: Buffer, boundary: string): Buffer {
  let result = body;
  for (let start = body.indexOf(`--${boundary}\r\n`); start >= 0; ) {
    const end = body.indexOf('\r\n\r\n', start);
    if (end < 0) break;
    for (const { index } of body.toString('latin1', start, end).matchAll(/\r\n[ \t]/g)) {
      if (result === body) result = Buffer.from(body);
      result.write('  ', start + index);
    }
    start = body.indexOf(`\r\n--${boundary}\r\n`, end);
  }
  return result;
}

function withoutBrackets(contentId: string): string {
  return contentId.trim().replace(/^<|>$/g, '');
}

/** The part that a `cid:` reference names. Nothing outside the message is ever fetched. */
export function referencedPart(parts: Unpacked['parts'], href: string): Buffer {
  if (!/^cid:/i.test(href)) throw new InputError(`broken MTOM packaging: "${href}" is not a cid: reference`);
  const contentId = href.slice(4);
  const decoded = contentId.replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  const part = parts.get(decoded) ?? parts.get(contentId);
  if (!part) throw new InputError(`broken MTOM packaging: no part has the Content-ID that "${href}" names`);
  return part;
}
