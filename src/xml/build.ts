import type { XmlElement } from './element.ts';

export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** What an element can hold. Lists are flattened; `undefined`, `false` and `''` are left out. */
export type Content = XmlNode | Verbatim | string | number | undefined | false | readonly Content[];

/** An element to be written. Text and attribute values are escaped when it is serialised. */
export class XmlNode {
  constructor(
    readonly name: string,
    readonly attributes: Attributes,
    readonly content: readonly Content[],
  ) {}
}

/** Finished markup that must not change, such as a signed assertion. Never for users' text. */
export class Verbatim {
  constructor(readonly markup: string) {}
}

/** `el('id', { root, extension })`, `el('title', text)` or `el('code', { code }, child, child)`. */
export function el(name: string, first?: Attributes | Content, ...rest: Content[]): XmlNode {
  return isAttributes(first) ? new XmlNode(name, first, rest) : new XmlNode(name, {}, [first, ...rest]);
}

function isAttributes(value: Attributes | Content): value is Attributes {
  return typeof value === 'object' && Object.getPrototypeOf(value) === Object.prototype;
}

/** A parsed element as one to be written. `replace` may return a substitute for any descendant. */
export function rebuild(element: XmlElement, replace?: (descendant: XmlElement) => Content): XmlNode {
  const attributes = Object.fromEntries(Object.values(element.attributes).map(({ name, value }) => [name, value]));
  const content = element.content.map((item) =>
    typeof item === 'string' ? item : (replace?.(item) ?? rebuild(item, replace)),
  );
  return new XmlNode(element.qualifiedName, attributes, content);
}

/** The element as it was written, plus the namespace declarations it inherits, so that it can stand alone. */
export function standalone(element: XmlElement, source: string = element.source): string {
  const nameEnd = 1 + element.qualifiedName.length;
  return source.slice(0, nameEnd) + attributeText(element.inheritedDeclarations) + source.slice(nameEnd);
}

export interface SerialiseOptions {
  /** Indents elements that hold only elements. Mixed content is never touched. */
  readonly indent?: boolean;
}

export function serialise(node: XmlNode, { indent = false }: SerialiseOptions = {}): string {
  return write(node, indent ? '\n' : '');
}

/** A whole document, with its declaration. */
export function xmlDocument(root: XmlNode | Verbatim, options?: SerialiseOptions): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root instanceof Verbatim ? root.markup : serialise(root, options)}`;
}

function write(node: XmlNode, margin: string): string {
  const items = flatten(node.content, []);
  const open = `<${node.name}${attributeText(node.attributes)}`;
  if (items.length === 0) return `${open}/>`;
  const inner = margin && items.every((item) => typeof item !== 'string') ? `${margin}  ` : '';
  let text = `${open}>`;
  for (const item of items) {
    if (typeof item === 'string') text += escapeText(item);
    else text += inner + (item instanceof Verbatim ? item.markup : write(item, inner));
  }
  return `${text}${inner && margin}</${node.name}>`;
}

type Item = XmlNode | Verbatim | string;

export function flatten(content: readonly Content[], items: Item[]): Item[] {
  for (const item of content) {
    if (item instanceof XmlNode || item instanceof Verbatim) items.push(item);
    else if (typeof item === 'object') flatten(item, items);
    else if (item || item === 0) items.push(String(item));
  }
  return items;
}

export function attributeText(attributes: Attributes): string {
  let text = '';
  for (const name in attributes) {
    const value = attributes[name];
    if (value !== undefined) text += ` ${name}="${escaped(String(value), IN_ATTRIBUTE)}"`;
  }
  return text;
}

// The three Unicode line ends are written as references because some parsers turn them into line feeds.
const NOT_PLAIN = '[^\\t\\n\\x20-\\x84\\x86-\\u2027\\u202a-\\ud7ff\\ue000-\\ufffd\\u{10000}-\\u{10ffff}]';
const IN_TEXT = new RegExp(`[&<>]|${NOT_PLAIN}`, 'gu');
const IN_ATTRIBUTE = new RegExp(`[&<>"\\t\\n]|${NOT_PLAIN}`, 'gu');
const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
  '\u0085': '&#133;',
  '\u2028': '&#8232;',
  '\u2029': '&#8233;',
};

/** What XML 1.0 cannot carry at all (control characters, lone surrogates) becomes U+FFFD. */
function reference(character: string): string {
  return REFERENCES[character] ?? '\uFFFD';
}

export function escapeText(text: string): string {
  return escaped(text, IN_TEXT);
}

/** Most values need nothing, which the simple pattern tells sooner. */
function escaped(text: string, special: RegExp): string {
  return /[^ !#-%'-;=?-~]/.test(text) ? text.replace(special, reference) : text;
}
