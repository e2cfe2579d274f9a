import { mediaTypeOf } from '../../../documents/orcd.ts';
import { attribute, type Check, firstOf, has, must, type Rule, should } from '../../../xml/checks.ts';
import type { XmlElement } from '../../../xml/element.ts';
import { breach } from '../../../xml/finding.ts';
import { statement } from '../datatypes.ts';
import type { EhdsiCda } from '../document.ts';

/** The official rules ask for application/png and application/jpeg; real documents say image/. */
const IMAGE_TYPES = ['image/png', 'image/jpeg', 'application/png', 'application/jpeg'];

export function isBase64(text: string): boolean {
  return text !== '' && !/[^\sA-Za-z\d+/=]|=\s*[^\s=]/.test(text);
}

const matchesMediaType: Check = (body) => {
  const format = body.attr('mediaType')?.split('/')[1] ?? '';
  const start = Buffer.from(body.text.slice(0, 200), 'base64');
  if (body.attr('compression') || mediaTypeOf(start)?.endsWith(`/${format}`)) return [];
  return breach(body, `Embed a ${format.toUpperCase()} file in <text>; the content does not begin like one.`);
};

function embedded(mediaTypes: string[]): Check {
  const content = firstOf(
    attribute('mediaType', mediaTypes),
    attribute('representation', 'B64'),
    has('reference', '0..0'),
    should(must((body: XmlElement) => isBase64(body.text), 'Fill <text> with the file, encoded as base64.')),
    should(matchesMediaType),
  );
  return has('component/nonXMLBody', '1..1 M', statement('DOCBODY', 'EVN'), has('text', '1..1 M', content));
}

export const ATTACHMENT_RULES: readonly Rule<EhdsiCda>[] = [
  {
    id: 'CDA-12',
    on: ({ root, type }) => (type.body === 'pdf' ? [root] : []),
    checks: [embedded(['application/pdf'])],
  },
  { id: 'CDA-12', on: ({ root, type }) => (type.body === 'image' ? [root] : []), checks: [embedded(IMAGE_TYPES)] },
];
