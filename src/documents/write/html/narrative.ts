import { type Attributes, type Content, el } from '../../../xml/build.ts';
import type { XmlElement } from '../../../xml/element.ts';

/** The only elements that reach the page. Of any other, just the text is shown. */
const TAGS = new Map([
  ['paragraph', 'p'],
  ['content', 'span'],
  ['item', 'li'],
  ['footnote', 'small'],
  ...['table', 'thead', 'tbody', 'tfoot', 'tr', 'th', 'td', 'sub', 'sup', 'br'].map((name) => [name, name] as const),
]);
const STYLE_CODES = ['bold', 'italics', 'underline', 'emphasis'];

/** CDA narrative as HTML. No attribute is copied, and links are shown as text. */
export function narrativeHtml(parent: XmlElement): Content {
  return parent.content.map((item) => (typeof item === 'string' ? item : element(item)));
}

function element(source: XmlElement): Content {
  const content = narrativeHtml(source);
  if (source.name === 'linkHtml') return [content, source.value('@href')?.replace(/^#.*/, '').replace(/.+/, ' <$&>')];
  if (source.name === 'renderMultiMedia') return el('em', '[attachment] ', content);
  const tag = tagOf(source);
  const node = tag ? el(tag, attributesOf(source), content) : content;
  return tag === 'table' ? el('div', { class: 'scroll' }, node) : node;
}

function tagOf(source: XmlElement): string | undefined {
  if (source.name === 'list') return source.value('@listType') === 'ordered' ? 'ol' : 'ul';
  if (source.name === 'caption') return source.parent?.name === 'table' ? 'caption' : 'strong';
  return source.value('@revised') === 'delete' ? 'del' : TAGS.get(source.name);
}

function attributesOf(source: XmlElement): Attributes {
  const styles = source.value('@styleCode')?.toLowerCase().split(/\s+/) ?? [];
  const span = (name: string): string | undefined => source.value(`@${name}`)?.match(/^\d{1,3}$/)?.[0];
  const known = STYLE_CODES.filter((style) => styles.includes(style));
  return { class: known.join(' ') || undefined, colspan: span('colspan'), rowspan: span('rowspan') };
}
