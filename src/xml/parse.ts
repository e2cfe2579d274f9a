import { SaxesParser } from 'saxes';
import { InputError } from '../base/errors.ts';
import { decodeText } from '../base/text.ts';
import { XmlElement } from './element.ts';

export interface XmlLimits {
  readonly depth: number;
  /** Elements plus attributes: bounds the memory that a small but dense message can claim. */
  readonly nodes: number;
}

export const DOCUMENT_LIMITS: XmlLimits = { depth: 200, nodes: 2_000_000 };

export class XmlError extends InputError {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

/**
 * saxes adds a property for each handler, and with as many as ours V8 turns a plain instance into a hash table, which
 * parses four times slower. An instance of a subclass gets room for them.
 */
class Parser extends SaxesParser<{ xmlns: true; defaultXMLVersion: '1.0'; forceXMLVersion: true }> {}

/** Parses XML in any common encoding. A DTD is refused, so no entity is ever expanded or fetched. */
export function parseXml(input: string | Uint8Array, limits: XmlLimits = DOCUMENT_LIMITS): XmlElement {
  const text = typeof input === 'string' ? input : decodeText(input);
  // Blank lines before the declaration are a common slip of copy and paste.
  const lead = text.slice(0, /^[\s\uFEFF]*/.exec(text)?.[0].length);
  const document = text.slice(lead.length);
  const linesSkipped = lead.split('\n').length - 1;
  const parser = new Parser({ xmlns: true, defaultXMLVersion: '1.0', forceXMLVersion: true });
  let root: XmlElement | undefined;
  let current: XmlElement | undefined;
  let depth = 0;
  let nodes = 0;
  let line = 1;

  const refuse = (problem: string): never => {
    const at = parser.line + linesSkipped;
    throw new XmlError(`${problem} (line ${at}, column ${parser.column})`, at);
  };
  const countNode = (): void => {
    if (++nodes > limits.nodes) refuse(`the XML has more than the limit of ${limits.nodes} elements and attributes`);
  };
  const addText = (value: string): void => {
    // Text that comments or CDATA sections cut into pieces costs memory as elements do.
    if (typeof current?.content.at(-1) === 'string') countNode();
    current?.content.push(value);
  };

  parser.on('error', (error) => refuse(`malformed XML: ${error.message.replace(/^\d+:\d+: |\.$/g, '')}`));
  parser.on('doctype', () => refuse('a DTD (DOCTYPE) is not allowed'));
  parser.on('processinginstruction', () => {
    if (current) current.holdsProcessingInstruction = true;
  });
  parser.on('opentagstart', () => {
    // The event comes after the character that ends the name; if that was a line end, the tag began a line up.
    line = parser.line + linesSkipped - (parser.column === 0 ? 1 : 0);
    countNode();
    if (++depth > limits.depth) refuse(`the XML is nested deeper than the limit of ${limits.depth} levels`);
  });
  parser.on('attribute', countNode);
  parser.on('opentag', (tag) => {
    const start = document.lastIndexOf('<', parser.position - 1);
    const element = new XmlElement(tag.local, tag.uri, tag.name, tag.attributes, current, line, document, start);
    current?.content.push(element);
    root ??= element;
    current = element;
  });
  parser.on('closetag', () => {
    if (current) current.end = parser.position;
    current = current?.parent;
    depth--;
  });
  parser.on('text', addText);
  parser.on('cdata', addText);

  if (!document) refuse('malformed XML: the input is empty');
  if (!document.startsWith('<')) refuse('malformed XML: the input does not start with "<"');
  parser.write(document).close();
  return root ?? refuse('malformed XML: there is no element');
}
