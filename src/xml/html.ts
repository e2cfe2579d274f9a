import { attributeText, escapeText, flatten, Verbatim, type XmlNode } from './build.ts';

const VOID_ELEMENTS = new Set(['br', 'col', 'hr', 'img', 'input', 'link', 'meta']);

/** Writes a tree made with `el` as HTML. Style sheets go in as {@link Verbatim}. */
export function serialiseHtml(node: XmlNode): string {
  const open = `<${node.name}${attributeText(node.attributes)}>`;
  if (VOID_ELEMENTS.has(node.name)) return open;
  const content = flatten(node.content, []).map((item) => {
    if (typeof item === 'string') return escapeText(item);
    return item instanceof Verbatim ? item.markup : serialiseHtml(item);
  });
  return `${open}${content.join('')}</${node.name}>`;
}

export function htmlDocument(html: XmlNode): string {
  return `<!doctype html>\n${serialiseHtml(html)}\n`;
}
