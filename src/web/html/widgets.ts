import { type Content, el, flatten, type XmlNode } from '../../xml/build.ts';

export type Tone = 'good' | 'warn' | 'bad' | 'info' | 'plain';
export type LabelledValue = readonly [label: string, value: Content];

/** A frame keeps our origin only so that the page can measure its height. */
export const SANDBOX = 'allow-same-origin allow-downloads';

/** The value of a boolean attribute. */
export function flag(on: unknown): '' | undefined {
  return on ? '' : undefined;
}

function isBlank(content: Content): boolean {
  return flatten([content], []).length === 0;
}

export function link(href: string, ...content: Content[]): XmlNode {
  return el('a', { href }, content);
}

export function code(text: string | undefined): Content {
  return text && el('code', text);
}

export function badge(tone: Tone, text: string): XmlNode {
  return el('span', { class: `badge ${tone}` }, text);
}

/** A second, quieter line. */
export function aside(...content: Content[]): Content {
  return !isBlank(content) && el('small', { class: 'aside' }, content);
}

export function notice(tone: Tone, ...content: Content[]): XmlNode {
  return el('div', { class: `notice ${tone}` }, content);
}

export function empty(...content: Content[]): XmlNode {
  return el('p', { class: 'empty' }, content);
}

export function anchorOf(title: string): string {
  return title.toLowerCase().replace(/\W+/g, '-');
}

export function card(title: string, ...content: Content[]): XmlNode {
  return el('section', { class: 'card', id: anchorOf(title), 'aria-label': title }, el('h2', title), content);
}

/** Side by side where there is room. */
export function columns(...content: Content[]): XmlNode {
  return el('div', { class: 'columns' }, content);
}

export function row(...content: Content[]): Content {
  return !isBlank(content) && el('div', { class: 'row' }, content);
}

export function fold(summary: Content, content: Content, open = false): XmlNode {
  return el('details', { class: 'fold', open: flag(open) }, el('summary', summary), content);
}

/** Other people's HTML, in a sandbox that lets no script run. */
export function frame(src: string, title: string): XmlNode {
  return el('iframe', { src, title, sandbox: SANDBOX });
}

export function bullets(items: readonly Content[]): Content {
  const listed = items.map((item) => el('li', item));
  return listed.length > 0 && el('ul', listed);
}

/** Facts without a value are left out. */
export function facts(all: readonly LabelledValue[], style: 'facts' | 'strip' = 'facts'): XmlNode {
  const known = all.filter(([, value]) => !isBlank(value));
  const items = known.map(([label, value]) => el('div', el('dt', label), el('dd', value)));
  return el('dl', { class: style }, items);
}

export type TableColumn<Item> = readonly [heading: string, cell: (item: Item) => Content, style?: 'number' | 'tight'];

export function table<Item>(
  items: readonly Item[],
  layout: readonly TableColumn<Item>[],
  whenEmpty?: Content,
): Content {
  if (items.length === 0) return whenEmpty && empty(whenEmpty);
  const headings = layout.map(([heading, , style]) => el('th', { scope: 'col', class: style }, heading));
  const cells = (item: Item): Content => layout.map(([, cell, style]) => el('td', { class: style }, cell(item)));
  const rows = items.map((item) => el('tr', cells(item)));
  return el('div', { class: 'scroll' }, el('table', el('thead', el('tr', headings)), el('tbody', rows)));
}

export function tabs(
  label: string,
  all: readonly (readonly [text: string, href: string])[],
  current?: string,
): XmlNode {
  const links = all.map(([text, href]) =>
    el('a', { href, 'aria-current': href === current ? 'page' : undefined }, text),
  );
  return el('nav', { class: 'tabs', 'aria-label': label }, links);
}

/** Stands in for what only country A keeps, where country B has no way to it. */
export function keptByCountryA(what: string): XmlNode {
  return empty(
    `Country A keeps ${what}. If it is an ncpeh-sim too, name its control port with --country-a-control-url.`,
  );
}
