/** The files that expressions open with `doc()`: value sets of up to tens of thousands of codes. */
import { LRUCache } from 'lru-cache';
import type { XmlElement } from '../../xml/element.ts';
import { documentNode, type XPathNode } from './nodes.ts';

/** The elements that make these files long, and the attribute by which each is looked up. */
const KEYS = new Map([
  ['concept', 'code'],
  ['ucum', 'unit'],
]);

const DOC = String.raw`doc(?:ument)?\((?<file>'[^']*')\)`;
const SET = String.raw`(?://valueSet\[1\]|/\*/valueSet)`;
const OPERAND = String.raw`(?<=(?:^|[(\[]|\bor |\band )\s*)`;
const CODED = String.raw`concat\((?<key>@code), ?@codeSystem\)`;

/** ART-DECOR's ways to ask for one code. None can tell whether the file holds other codes as well. */
const LOOKUPS = [
  String.raw`${OPERAND}${CODED} = ${DOC}(?=${SET}/conceptList/concept/concat\(@code, ?@codeSystem\))`,
  String.raw`${OPERAND}(?<key>@\w+|\.) = \(?${DOC}(?=${SET}/conceptList/(?:concept|\*)/@code\b)`,
  String.raw`(?<=exists\()${DOC}(?=${SET}[/\[]conceptList/concept\[@code = (?<key>\$\w+)\])`,
  String.raw`${DOC}(?=/\*/ucum\[@unit ?= ?(?<key>\$\w+)\])`,
].map((source) => new RegExp(source, 'g'));

/** Makes each such lookup open an excerpt that has only the code in question, instead of scanning the file. */
export function withExcerpts(expression: string): string {
  if (!expression.includes('doc')) return expression;
  return LOOKUPS.reduce(
    (text, lookup) =>
      text.replace(lookup, (match, ...rest) => {
        const { file, key } = rest.at(-1);
        return match.replace(new RegExp(DOC), () => `excerpt(${file}, ${key} ! string())`);
      }),
    expression,
  );
}

export function filesOpenedBy(expression: string): string[] {
  return [...expression.matchAll(new RegExp(DOC, 'g'))].map(([, file = '']) => file.slice(1, -1));
}

export class VocabularyFile {
  readonly #entries = new Map<string, XmlElement[]>();
  /** The children of each element that are no entries. */
  readonly #frame = new Map<XmlElement, XmlElement[]>();
  readonly #excerpts = new LRUCache<string, XPathNode>({ max: 2000 });
  #whole: XPathNode | undefined;

  constructor(private readonly root: XmlElement) {
    this.#index(root);
  }

  get whole(): XPathNode {
    this.#whole ??= documentNode(this.root);
    return this.#whole;
  }

  excerpt(codes: readonly string[]): XPathNode {
    const key = codes.join('\0');
    const known = this.#excerpts.get(key);
    if (known) return known;
    const entries = [...new Set(codes)].flatMap((code) => this.#entries.get(code) ?? []);
    const excerpt = documentNode(this.root, (element) => [
      ...(this.#frame.get(element) ?? []),
      ...entries.filter(({ parent }) => parent === element),
    ]);
    this.#excerpts.set(key, excerpt);
    return excerpt;
  }

  #index(element: XmlElement): void {
    const frame: XmlElement[] = [];
    for (const child of element.children) {
      const code = child.attr(KEYS.get(child.name) ?? '');
      if (code === undefined) frame.push(child);
      else this.#entries.set(code, [...(this.#entries.get(code) ?? []), child]);
    }
    this.#frame.set(element, frame);
    for (const child of frame) this.#index(child);
  }
}
