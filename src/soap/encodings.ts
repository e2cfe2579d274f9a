/** Undoes what HTTP and MIME do to bytes on their way. */
import { gunzipSync, inflateRawSync, inflateSync } from 'node:zlib';
import { codeOf, InputError, messageOf } from '../base/errors.ts';
import { clipped } from '../base/text.ts';
import { type Entity, HttpError, tooLarge } from './http-message.ts';
import { LIMITS } from './limits.ts';

/** Each layer may cost the whole limit. */
const MAX_CODINGS = 2;

/** The body without its content codings (RFC 9110, 8.4.1). Without headers, as in a saved file, the body tells. */
export function inflated({ contentType, contentEncoding, body }: Entity, limit: number = LIMITS.responseBytes): Buffer {
  const named = contentEncoding ?? (contentType === undefined ? apparentCoding(body) : undefined) ?? '';
  const codings = named
    .toLowerCase()
    .split(',')
    .map((coding) => coding.trim())
    .filter((coding) => coding && coding !== 'identity');
  if (codings.length > MAX_CODINGS || codings.some((coding) => !/^((x-)?gzip|deflate)$/.test(coding))) {
    const problem = `the Content-Encoding "${clipped(named, 100)}" is not supported; use gzip, deflate or none`;
    throw new HttpError(415, problem, [['Accept-Encoding', 'gzip, deflate']]);
  }
  if (codings.length === 0 && apparentCoding(body) === 'gzip') {
    throw new InputError('the body is compressed with gzip, but no Content-Encoding says so');
  }
  return codings.reduceRight((bytes, coding) => inflate(bytes, coding, limit), body);
}

/** For showing a message: what cannot be inflated stays as it came. */
export function inflatedIfPossible(entity: Entity): Buffer {
  try {
    return inflated(entity);
  } catch (error) {
    if (error instanceof InputError) return entity.body;
    throw error;
  }
}

/** By the headers of RFC 1952, 2.3.1 and RFC 1950, 2.2. */
function apparentCoding(body: Buffer): 'gzip' | 'deflate' | undefined {
  const magic = body.length < 2 ? 0 : body.readUInt16BE();
  if (magic === 0x1f8b) return 'gzip';
  return (magic & 0x8f20) === 0x0800 && magic % 31 === 0 ? 'deflate' : undefined;
}

function inflate(bytes: Buffer, coding: string, limit: number): Buffer {
  // Some senders leave out the zlib wrapper of deflate (RFC 9110, 8.4.1.2).
  const undeflate = apparentCoding(bytes) === 'deflate' ? inflateSync : inflateRawSync;
  try {
    return (coding === 'deflate' ? undeflate : gunzipSync)(bytes, { maxOutputLength: limit });
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge('the inflated body', limit);
    throw new InputError(`the body cannot be inflated as ${coding}: ${messageOf(error)}`);
  }
}

/** A MIME part without its Content-Transfer-Encoding (RFC 2045, 6). */
export function transferDecoded(bytes: Buffer, encoding = ''): Buffer {
  const name = encoding.toLowerCase().split('(')[0]?.trim() ?? '';
  if (['', 'binary', '8bit', '7bit'].includes(name)) return bytes;
  if (name === 'base64') return Buffer.from(bytes.toString('latin1').replace(/[^A-Za-z0-9+/=]+/g, ''), 'base64');
  if (name === 'quoted-printable') return fromQuotedPrintable(bytes);
  throw new InputError(`the Content-Transfer-Encoding "${clipped(encoding, 100)}" is not known`);
}

/** RFC 2045, 6.7. As its notes advise, lower-case digits are read and a stray "=" is kept. */
function fromQuotedPrintable(bytes: Buffer): Buffer {
  const text = bytes.toString('latin1');
  const decoded = Buffer.alloc(bytes.length);
  let size = 0;
  for (let start = 0; start < text.length; ) {
    const next = text.indexOf('\n', start) + 1 || text.length;
    const lineBreak = text[next - 1] !== '\n' ? next : next - (text[next - 2] === '\r' ? 2 : 1);
    let end = lineBreak;
    while (end > start && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--;
    const soft = end > start && text[end - 1] === '=';
    for (let at = start; at < (soft ? end - 1 : end); at++) {
      const digits = text[at] === '=' ? text.slice(at + 1, at + 3) : '';
      const escaped = digits !== '' && /^[0-9a-f]{2}$/i.test(digits);
      decoded[size++] = escaped ? Number.parseInt(digits, 16) : text.charCodeAt(at);
      if (escaped) at += 2;
    }
    for (let at = lineBreak; !soft && at < next; at++) decoded[size++] = text.charCodeAt(at);
    start = next;
  }
  return decoded.subarray(0, size);
}
