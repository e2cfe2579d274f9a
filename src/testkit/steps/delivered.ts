import { decodeText } from '../../base/text.ts';
import { mediaTypeOf } from '../../documents/orcd.ts';
import { embeddedFile } from '../../documents/write/cda/non-xml-body.ts';
import { decode } from '../../ihe/transaction.ts';
import { ITI_41 } from '../../ihe/transactions.ts';
import { SoapMessage } from '../../soap/read.ts';
import type { XmlElement } from '../../xml/element.ts';
import { parseXml } from '../../xml/parse.ts';
import { expectThat } from './expect.ts';
import { Found } from './topics/summary.ts';
import type { World } from './world.ts';

/** A retrieved document, and the file inside it if it is a wrapper. `--compat gematik` delivers a PDF bare. */
interface Delivered {
  readonly content: Buffer;
  readonly file?: Buffer;
}

function delivered(world: World, expected: string, fits: (file?: Buffer) => boolean): Delivered {
  const { documents } = world.state(Found);
  const found = documents
    .map(({ content }) => ({ content, file: mediaTypeOf(content) ? content : embeddedFile(parseXml(content))?.bytes }))
    .find(({ file }) => fits(file));
  const ids = documents.map(({ documentUniqueId }) => documentUniqueId);
  expectThat(found, `a retrieved ${expected}`, ids.join(', ') || 'no document');
  return found;
}

/** The coded document (level 3) of the latest retrieval. */
export function deliveredCda(world: World): Buffer {
  return delivered(world, 'level 3 CDA', (file) => !file).content;
}

/** The document of the latest retrieval that wraps a PDF (level 1). */
export function deliveredPdf(world: World): Delivered {
  return delivered(world, 'PDF', (file) => file !== undefined && mediaTypeOf(file) === 'application/pdf');
}

export function deliveredFile(world: World): Buffer | undefined {
  return delivered(world, 'document that wraps a file', (file) => file !== undefined).file;
}

/** The first document of the latest request, which has to be a submission. */
export function sentDispensation({ last: { sent } }: World): Buffer {
  const message = sent && new SoapMessage(sent);
  const [document] = message?.payload.is(ITI_41.request.element) ? decode(ITI_41.request, message).documents : [];
  expectThat(document?.content, 'the latest request to carry an eDispensation', 'none');
  return document.content;
}

/** What a reader sees: the text on a PDF's pages, the text and attribute values of XML, or else the text itself. */
export async function textOf(content: Buffer): Promise<string> {
  if (mediaTypeOf(content) === 'application/pdf') {
    const { extractText } = await import('unpdf');
    return (await extractText(new Uint8Array(content))).text.join('\n');
  }
  const text = decodeText(content);
  return /^\s*<(?!!doctype|html)/i.test(text) ? xmlText(parseXml(text)) : text;
}

function xmlText(root: XmlElement): string {
  const attributes = [root, ...root.descendants()].flatMap((element) => Object.values(element.attributes));
  return [root.text, ...attributes.map(({ value }) => value)].join('\n');
}
