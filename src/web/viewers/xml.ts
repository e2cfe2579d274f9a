import { type Content, el, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import type { Finding } from '../../xml/finding.ts';
import { flag, notice } from '../html/widgets.ts';

/** Elements, attributes and texts. More would make the browser crawl. */
const MAX_NODES = 12_000;
const MAX_TEXT = 2000;
const MAX_BASE64 = 64;
const MAX_MARKS = 100;

/** Folded XML. A finding stands at the element that it is about, and the way there is open. */
export function xmlTree(root: XmlElement, findings: readonly Finding[] = []): Content {
  const tree = new Tree(root, findings.slice(0, MAX_MARKS));
  const content = tree.element(root);
  return [
    el('div', { class: 'xml' }, content),
    tree.isCut && notice('info', 'The XML is too long to show whole. Download it to see the rest.'),
  ];
}

class Tree {
  readonly #marks = new Map<XmlElement, Finding[]>();
  readonly #marked = new Set<XmlElement>();
  #left = MAX_NODES;
  isCut = false;

  constructor(root: XmlElement, findings: readonly Finding[]) {
    for (const finding of findings) {
      const at = elementAt(root, finding.path);
      if (at) this.#marks.set(at, [...(this.#marks.get(at) ?? []), finding]);
      for (let element = at; element; element = element.parent) this.#marked.add(element);
    }
  }

  element(element: XmlElement): Content {
    const marks = this.#marks.get(element)?.map(mark);
    const name = shortened(element.qualifiedName);
    const attributes = this.#some(Object.values(element.attributes), (one) => attribute(one.name, one.value));
    const isEmpty = element.content.length === 0;
    const start = span('tag', `<${name}`, attributes, isEmpty ? '/>' : '>');
    const end = !isEmpty && span('tag', `</${name}>`);
    if (element.children.length === 0) return [el('div', start, shortened(element.untrimmedText), end), marks];

    const items = element.content.filter((item) => typeof item !== 'string' || item.trim());
    const inner = this.#some(items, (item) =>
      typeof item === 'string' ? el('div', shortened(item.trim())) : this.element(item),
    );
    const open = flag(this.#marked.has(element) || !startsFolded(element));
    return el('details', { open }, el('summary', start), marks, el('div', { class: 'inner' }, inner), el('div', end));
  }

  #some<Item>(items: readonly Item[], show: (item: Item) => Content): Content {
    const shown: Content[] = [];
    for (const item of items) {
      if (this.#left-- <= 0) {
        this.isCut = true;
        return [shown, span('more', ' …')];
      }
      shown.push(show(item));
    }
    return shown;
  }
}

/** What is long and seldom the point; assertions are shown decoded elsewhere. */
function startsFolded(element: XmlElement): boolean {
  const bulky = ['saml:Assertion', 'ds:Signature', 'rim:Classification', 'hl7:entry'] as const;
  return element.parent !== undefined && bulky.some((name) => element.is(name));
}

/** The deepest element on a finding's path, which may lead on into a carried document. */
function elementAt(root: XmlElement, path: string): XmlElement | undefined {
  let found: XmlElement | undefined;
  for (const step of path.split('/').slice(1)) {
    const [, name, position = 1] = /^(.*?)(?:\[(\d+)\])?$/.exec(step) ?? [];
    const namesakes = (found?.children ?? [root]).filter(({ qualifiedName }) => qualifiedName === name);
    const next = namesakes[Number(position) - 1];
    if (!next) break;
    found = next;
  }
  return found;
}

function span(style: string, ...content: Content[]): XmlNode {
  return el('span', { class: style }, content);
}

function attribute(name: string, value: string): Content {
  const style = /^xmlns(:|$)/.test(name) ? 'namespace' : 'attribute';
  return [' ', span(style, shortened(name), '=', span('value', '"', shortened(value), '"'))];
}

function shortened(text: string): Content {
  const limit = /^\s*[\w+/]{60}[\w+/\r\n]{140}/.test(text.slice(0, 300)) ? MAX_BASE64 : MAX_TEXT;
  if (text.length <= limit) return text;
  return [text.slice(0, limit), span('more', ` … ${(text.length - limit).toLocaleString('en')} more characters `)];
}

function mark({ severity, rule, message }: Finding): XmlNode {
  return el('p', { class: `mark ${severity === 'error' ? 'bad' : 'warn'}` }, el('strong', rule), ' ', message);
}
