import { quoted } from '../../../xml/checks.ts';

export const MAX_SYSLOG_BYTES = 1024 * 1024;
/** Of what is refused before its end, so much is kept to look at. */
const EXCERPT_BYTES = 1024;
const MAX_LENGTH_DIGITS = 9;

/** A syslog message, or with a `problem` the beginning of what was refused. */
export interface SyslogFrame {
  readonly bytes: Buffer;
  readonly problem?: string;
}

/** Cuts a stream into frames: a length in decimal, a space, and so many bytes (RFC 5425, 4.3). */
export class FrameReader {
  /** Nothing tells where the next frame starts, so the connection has to end. */
  isLost = false;
  #digits = '';
  #body: { readonly length: number; missing: number; readonly kept?: Buffer[] } | undefined;

  get isInFrame(): boolean {
    return this.#digits !== '' || this.#body !== undefined;
  }

  *read(chunk: Buffer): Generator<SyslogFrame> {
    let at = 0;
    while (at < chunk.length && !this.isLost) {
      if (!this.#body) {
        yield* this.#readLength(chunk, at++);
        continue;
      }
      const piece = chunk.subarray(at, at + this.#body.missing);
      const { kept } = this.#body;
      at += piece.length;
      kept?.push(piece);
      this.#body.missing -= piece.length;
      if (this.#body.missing > 0) continue;
      this.#body = undefined;
      if (kept) yield { bytes: Buffer.concat(kept) };
    }
  }

  /** What is left over when nothing more comes. `how` says why not, such as "the connection ended". */
  rest(how: string): SyslogFrame | undefined {
    const [digits, body] = [this.#digits, this.#body];
    [this.#digits, this.#body] = ['', undefined];
    if (digits) return { bytes: Buffer.from(digits), problem: `${how} within the length of a frame` };
    if (!body?.kept) return undefined;
    const problem = `${how} after ${body.length - body.missing} of the ${body.length} bytes that the frame announced`;
    return { bytes: Buffer.concat(body.kept), problem };
  }

  *#readLength(chunk: Buffer, at: number): Generator<SyslogFrame> {
    const character = chunk.toString('latin1', at, at + 1);
    // Some senders add a line end to each frame.
    if (!this.#digits && /[\r\n]/.test(character)) return;
    const digits = this.#digits;
    this.#digits = '';
    if (/^[1-9]\d*$/.test(digits + character) && digits.length < MAX_LENGTH_DIGITS) {
      this.#digits = digits + character;
      return;
    }
    const excerpt = Buffer.concat([Buffer.from(digits), chunk.subarray(at, at + EXCERPT_BYTES)]);
    if (!digits || character !== ' ') {
      this.isLost = true;
      yield { bytes: excerpt, problem: noLength(excerpt) };
      return;
    }
    const length = Number(digits);
    const fits = length <= MAX_SYSLOG_BYTES;
    this.#body = { length, missing: length, kept: fits ? [] : undefined };
    if (fits) return;
    const problem = `the frame of ${length} bytes is larger than the limit of ${MAX_SYSLOG_BYTES / 1024 / 1024} MiB, and is skipped`;
    yield { bytes: excerpt, problem };
  }
}

function noLength(excerpt: Buffer): string {
  const start = excerpt.toString('utf8', 0, 24);
  const hint = /^<\d+>/.test(start)
    ? 'switch the sender to octet-counted framing'
    : 'if a frame came before, check that its length counts bytes and not characters';
  return `expected a frame's length of up to ${MAX_LENGTH_DIGITS} digits and a space (RFC 5425, 4.3), but got ${quoted(start)}, so the connection is closed; ${hint}`;
}
