import { mediaTypeOf } from '../documents/orcd.ts';
import { embeddedFile } from '../documents/write/cda/non-xml-body.ts';
import { decode } from '../ihe/transaction.ts';
import { ITI_41 } from '../ihe/transactions.ts';
import { SoapMessage } from '../soap/read.ts';
import { parseXml } from '../xml/parse.ts';
import { expectThat } from './expect.ts';
import { Found } from './found.ts';
import type { World } from './world.ts';

/** A retrieved document, and the file inside it if it is a wrapper. `--compat gematik` delivers a PDF bare. */
interface ReceivedDocument {
  readonly content: Buffer;
  readonly file?: Buffer;
}

function delivered(world: World, expected: string, fits: (file?: Buffer) => boolean): ReceivedDocument {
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
export function deliveredPdf(world: World): ReceivedDocument {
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
