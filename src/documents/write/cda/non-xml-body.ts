import { inflateRawSync } from 'node:zlib';
import { InputError } from '../../../base/errors.ts';
import { attributeText, el, Verbatim, type XmlNode } from '../../../xml/build.ts';
import type { XmlElement } from '../../../xml/element.ts';

export interface EmbeddedFile {
  mediaType: string;
  bytes: Buffer;
}

const MAX_INFLATED_BYTES = 100 * 1024 * 1024;

export function nonXmlBody({ mediaType, bytes }: EmbeddedFile): XmlNode {
  // The eHDSI rules know images as application/png and application/jpeg, which nobody else does.
  const attributes = { mediaType: mediaType.replace(/^image\//, 'application/'), representation: 'B64' };
  // Base64 needs no escaping, and a large image is not worth searching for what cannot be there.
  const text = new Verbatim(`<text${attributeText(attributes)}>${bytes.toString('base64')}</text>`);
  return el('nonXMLBody', { classCode: 'DOCBODY', moodCode: 'EVN' }, text);
}

/** The file that a level 1 or original clinical document wraps, under its usual media type. */
export function embeddedFile(cda: XmlElement): EmbeddedFile | undefined {
  const text = cda.find('component/nonXMLBody/text');
  const content = text?.content.filter((item) => typeof item === 'string').join('');
  if (!text || !content?.trim()) return undefined;
  const mediaType = (text.value('@mediaType') ?? 'text/plain').toLowerCase();
  const bytes = Buffer.from(content, text.value('@representation') === 'B64' ? 'base64' : 'utf8');
  return {
    mediaType: mediaType.replace(/^application\/(png|jpeg)$/, 'image/$1'),
    bytes: text.value('@compression') ? inflated(bytes) : bytes,
  };
}

function inflated(bytes: Buffer): Buffer {
  try {
    return inflateRawSync(bytes, { maxOutputLength: MAX_INFLATED_BYTES });
  } catch {
    throw new InputError('the embedded file is compressed, but not with deflate, or unpacks to more than 100 MiB');
  }
}
