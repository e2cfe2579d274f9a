import { isUtf8 } from 'node:buffer';
import { type Content, el } from '../../xml/build.ts';
import { aside } from '../html/widgets.ts';
import { size } from '../html/words.ts';

const MAX_TEXT_BYTES = 128 * 1024;
const MAX_DUMP_BYTES = 4096;
const PER_LINE = 16;

/** The start of a body, with nothing hidden: as text with odd bytes spelt out, or else as a hex dump. */
export function rawBytes(bytes: Buffer): Content {
  const isBinary = /[^\t\n\r -\xff]/.test(bytes.toString('latin1', 0, 256));
  const shown = bytes.subarray(0, isBinary ? MAX_DUMP_BYTES : MAX_TEXT_BYTES);
  return [
    el('pre', { class: 'raw', tabindex: 0 }, '\n', isBinary ? hexDump(shown) : spelt(shown, isUtf8(bytes))),
    shown.length < bytes.length &&
      aside(`These are the first ${size(shown.length)} of ${size(bytes.length)}. The download has every byte.`),
  ];
}

function hex(value: number, digits = 2): string {
  return value.toString(16).padStart(digits, '0');
}

function spelt(bytes: Buffer, asUtf8: boolean): string {
  const escaped = (character: string): string =>
    [...Buffer.from(character, asUtf8 ? 'utf8' : 'latin1')].map((byte) => `\\x${hex(byte)}`).join('');
  const text = bytes.toString(asUtf8 ? 'utf8' : 'latin1').replaceAll('\r\n', '\n');
  return text.replace(asUtf8 ? /(?![\t\n])[\p{Cc}\p{Cf}]/gu : /[^\t\n -~]/g, escaped);
}

function hexDump(bytes: Buffer): string {
  const lines = [];
  for (let offset = 0; offset < bytes.length; offset += PER_LINE) {
    const line = bytes.subarray(offset, offset + PER_LINE);
    const numbers = [...line].map((byte) => hex(byte)).join(' ');
    lines.push(`${hex(offset, 6)}  ${numbers.padEnd(PER_LINE * 3)} ${line.toString('latin1').replace(/[^ -~]/g, '.')}`);
  }
  return lines.join('\n');
}
