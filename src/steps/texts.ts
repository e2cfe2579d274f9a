import { isUtf8 } from 'node:buffer';
import { decodeText, guessText } from '../base/text.ts';
import { mediaTypeOf } from '../documents/orcd.ts';
import { embeddedFile } from '../documents/write/cda/non-xml-body.ts';
import type { Entity } from '../soap/http-message.ts';
import { apparentBoundary, unpack } from '../soap/mtom.ts';
import type { XmlElement } from '../xml/element.ts';
import { parseXml } from '../xml/parse.ts';

const BASE64 = /^[A-Za-z0-9+/][A-Za-z0-9+/\r\n]*={0,2}$/;
const SHORTEST_BASE64 = 16;
/** Any short word turns up by chance in so much base64, so only what it stands for is searched. */
const LONG_BASE64 = /[A-Za-z0-9+/\r\n]{4000}[A-Za-z0-9+/\r\n]*/g;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };

/** The texts in a document or message, and in every file that it carries. */
export interface Texts {
  /** What a reader gets: the pages of a PDF, the values of XML, other text with its escapes resolved. */
  readonly readable: string[];
  /** XML as it is written, with its names and comments. */
  readonly markup: string[];
}

export async function pdfText(pdf: Buffer): Promise<string> {
  const { extractText } = await import('unpdf');
  return (await extractText(new Uint8Array(pdf))).text.join('\n');
}

/** Follows MIME attachments, the file in a CDA's body, and base64 in any value of XML or JSON. */
export async function textsOf(entity: Entity): Promise<Texts> {
  const texts: Texts = { readable: [], markup: [] };
  const { root, parts } = /^\s*multipart\//i.test(entity.contentType ?? '') ? unpack(entity) : { root: entity };
  // The content itself has to be legible; what it carries is searched as well as it can be.
  if (!mediaTypeOf(root.body)) decodeText(root.body);
  const files = [root.body, ...(parts?.values() ?? [])];
  for (const file of files) files.push(...(await collect(file, texts)));
  return texts;
}

/** Adds the texts of one file, and returns the files inside it. */
async function collect(file: Buffer, { readable, markup }: Texts): Promise<Buffer[]> {
  const mediaType = mediaTypeOf(file);
  if (mediaType === 'application/pdf') readable.push(await pdfText(file));
  if (mediaType) return [];
  const text = guessText(file);
  const xml = /^\s*<(?!!doctype|html)/i.test(text) ? unlessMalformed(() => parseXml(text)) : undefined;
  const values = xml ? xmlValues(xml) : (unlessMalformed(() => jsonValues(text)) ?? []);
  const wholes = xml ? [xml.text] : [text, withoutEntities(text), withoutEntities(text.replace(/<[^<>]*>/g, ''))];
  const short = (one: string): string => one.replace(LONG_BASE64, ' ');
  readable.push([...new Set([...wholes, ...values])].map(short).join('\n'));
  if (xml) markup.push(short(text));
  const wrapped = xml?.is('hl7:ClinicalDocument') ? embeddedFile(xml)?.bytes : undefined;
  const encoded = values.flatMap(fileInBase64).filter((inner) => !wrapped?.equals(inner));
  return [...(wrapped ? [wrapped] : []), ...encoded, ...mimeParts(file, text)];
}

/** Of a message that has lost its headers: a saved one, or one that the trigger interface reports. */
function mimeParts(body: Buffer, text: string): Buffer[] {
  const packed = apparentBoundary(text) ? unlessMalformed(() => unpack({ body })) : undefined;
  return packed?.mtom ? [packed.root.body, ...packed.parts.values()] : [];
}

function unlessMalformed<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function xmlValues(root: XmlElement): string[] {
  return [root, ...root.descendants()].flatMap(({ attributes, content }) => [
    ...Object.values(attributes).map(({ value }) => value),
    ...content.filter((item) => typeof item === 'string').map((text) => text.trim()),
  ]);
}

function jsonValues(text: string): string[] {
  const values: string[] = [];
  JSON.parse(text, (key, value: unknown) => void values.push(key, typeof value === 'string' ? value : ''));
  return values;
}

/** Digests, signatures and ids that look like base64 decode to noise, which is left out. */
function fileInBase64(value: string): Buffer[] {
  const unindented = value.replace(/\n[ \t]+/g, '\n');
  if (value.length < SHORTEST_BASE64 || !BASE64.test(unindented)) return [];
  const bytes = Buffer.from(unindented, 'base64');
  const isFile = mediaTypeOf(bytes) || isUtf8(bytes) || /^\s*(<[?\w]|--\w)/.test(guessText(bytes.subarray(0, 100)));
  return isFile ? [bytes] : [];
}

function withoutEntities(html: string): string {
  return html.replace(/&(?:#(\d{1,6})|#x([\da-f]{1,5})|(\w+));/gi, (whole, decimal, hex, name: string) =>
    name ? (ENTITIES[name] ?? whole) : String.fromCodePoint(decimal ? Number(decimal) : Number.parseInt(hex, 16)),
  );
}
