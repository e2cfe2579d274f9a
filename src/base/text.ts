import { isUtf8 } from 'node:buffer';
import { InputError } from './errors.ts';
import { checkJsonLimits, type JsonLimits } from './json-limits.ts';

const XML_ENCODING = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)["']/i;

/**
 * Decodes a file or message as people really save it. The bytes outrank any label, because editors
 * re-save a file without correcting its declaration; what is not Unicode is read as the label says,
 * or else as Windows-1252, the superset of Latin-1, unless it does not look like that.
 */
export function decodeText(bytes: Uint8Array, charset?: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const utf16 = utf16Flavour(buffer);
  if (utf16) return decodeAs(buffer, utf16);
  if (isUtf8(buffer)) return buffer.toString('utf8').replace(/^\uFEFF+/, '');
  const label = charset ?? XML_ENCODING.exec(buffer.toString('latin1', 0, 200))?.[1];
  if (label !== undefined && !/^utf/i.test(label)) return decodeAs(buffer, label);
  refuseIfNotWestern(buffer.toString('latin1'));
  return decodeAs(buffer, 'windows-1252');
}

/** For looking at bytes that may be no text at all: what cannot be decoded is taken byte for byte. */
export function guessText(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    return Buffer.from(bytes).toString('latin1');
  }
}

/** Western text has accented letters here and there. Whole words of them, or UTF-8's pairs, mean something else. */
function refuseIfNotWestern(bytes: string): void {
  const refuse = (offset: number, symptom: string): never => {
    throw new InputError(`line ${bytes.slice(0, offset).split('\n').length} ${symptom}; save the file as UTF-8`);
  };
  if (/\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]/.test(bytes)) {
    const lines = bytes.split('\n');
    const stray = lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')));
    refuse(lines.slice(0, stray + 1).join('\n').length, 'is not in UTF-8, although other text is');
  }
  const runs = [...bytes.matchAll(/[\xa1-\xff]+/g)];
  const words = runs.filter(([run]) => new Set(run.replace(/[äöüßéèà]/gi, '')).size >= 3);
  const isOtherScript = words.length > 1 && words.length > runs.length / 3;
  const foreign = isOtherScript
    ? words[0]
    : [...bytes.matchAll(/[a-z\xa1-\xff]+/gi)].find(([word]) => isCentralEuropean(word));
  if (foreign) refuse(foreign.index, 'is in a code page that is neither declared nor Western');
}

/** The accented letters of French with Dutch, German with the Nordic languages, Iberian, Italian, Icelandic and Estonian. */
const WESTERN_ALPHABETS = ['àâæçéèêëîïôöùûüÿ', 'åäæéöøüß', 'áàâãçéêíñóôõúü', 'àçèéìíïòóùúü', 'áæðéíóöúýþ', 'äöõü'];

/**
 * Read as Windows-1252, Czech or Polish in Windows-1250 has words that no Western language can spell:
 * "Léèená" for "Léčená", "Nìmec" for "Němec", "Ma³gorzata" for "Małgorzata".
 */
function isCentralEuropean(word: string): boolean {
  if (/[a-z][³¹¿¾][a-z]|^[£¯][a-zó]{3}|[ìù][a-z]/.test(word)) return true;
  // Only letters that the two code pages differ in can be misread.
  if (!/[æèêïñòøû]/i.test(word)) return false;
  const letters = word.toLowerCase().match(/[ß-öø-ÿ]/g) ?? [];
  return !WESTERN_ALPHABETS.some((alphabet) => letters.every((letter) => alphabet.includes(letter)));
}

function utf16Flavour([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

function decodeAs(buffer: Buffer, encoding: string): string {
  try {
    // Streaming avoids a shortcut in some Node releases that reads Windows-1252 as plain Latin-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(buffer, { stream: true }) + decoder.decode();
  } catch {
    throw new InputError(`the text cannot be decoded as ${encoding}; save it as UTF-8`);
  }
}

export function parseJson(input: Uint8Array | string, limits?: JsonLimits): unknown {
  const text = typeof input === 'string' ? input : decodeText(input);
  if (limits) checkJsonLimits(text, limits);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`malformed JSON: ${text.trim() ? (error as Error).message : 'the input is empty'}`);
  }
}

/** Cuts text that quotes a request, which can be of any length. */
export function clipped(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}
