import type { XmlElement } from '../../../xml/element.ts';
import type { Remark } from '../../model/remark.ts';
import { narrativeWords } from '../narrative.ts';

export type Element = XmlElement | undefined;

/**
 * The elements at a path of local names, where `a|b` is either. Namespaces are ignored because producers mix
 * the v3, `pharm` and `epsos` ones freely inside a product.
 */
export function all(from: Element, path: string): XmlElement[] {
  let found = from ? [from] : [];
  for (const step of path.split('/')) {
    const names = step.split('|');
    const next: XmlElement[] = [];
    for (const { content } of found) {
      for (const item of content) if (typeof item !== 'string' && names.includes(item.name)) next.push(item);
    }
    found = next;
  }
  return found;
}

export function first(from: Element, path: string): Element {
  return all(from, path)[0];
}

export function hasTemplate(element: Element, ...roots: string[]): boolean {
  return all(element, 'templateId').some((id) => roots.includes(id.value('@root') ?? ''));
}

export function isNegated(statement: Element): boolean {
  return statement?.value('@negationInd') === 'true';
}

export const CCD = { code: '34133-9', template: '2.16.840.1.113883.10.20.22.1.2' };

/** A CDA document being read: resolves references into its narrative, and collects remarks. */
export class CdaDocument {
  readonly remarks: Remark[] = [];
  readonly #doubted = new Set<XmlElement>();
  readonly #byId = new Map<string, XmlElement>();
  /** Some producers point every entry at the whole table. */
  readonly #wordsOf = new Map<XmlElement, string>();

  constructor(readonly root: XmlElement) {
    for (const element of root.descendants()) {
      const id = element.attr('ID');
      if (id) this.#byId.set(id, element);
    }
  }

  remark(kind: Remark['kind'], message: string): void {
    this.remarks.push({ kind, message });
  }

  /** Remarks, once, that a statement is not coded and why. */
  doubt(statement: XmlElement, reason: string): void {
    if (this.#doubted.has(statement)) return;
    this.#doubted.add(statement);
    this.remark(
      'skipped-resource',
      `the ${statement.name} in line ${statement.line} ${reason}, and is kept as narrative only`,
    );
  }

  isDoubted(statement: XmlElement): boolean {
    return this.#doubted.has(statement);
  }

  /** The words of a `text` or `originalText`, written in place or in the narrative. */
  words(text: Element): string | undefined {
    return inlineWords(text) ?? this.#wordsAt(this.target(text));
  }

  /** The piece of narrative that a `text` or `originalText` points to. */
  target(text: Element): Element {
    return this.#byId.get(first(text, 'reference')?.value('@value')?.replace(/^#/, '') ?? '');
  }

  #wordsAt(target: Element): string | undefined {
    if (target && !this.#wordsOf.has(target)) this.#wordsOf.set(target, narrativeWords(target));
    return (target && this.#wordsOf.get(target)) || undefined;
  }
}

/** Only the words written in place. */
export function inlineWords(text: Element): string | undefined {
  if (text?.value('@representation') !== 'B64') return (text && narrativeWords(text)) || undefined;
  const type = text.value('@mediaType') ?? 'text/plain';
  return type === 'text/plain' ? Buffer.from(text.text, 'base64').toString() : `[${type} not included]`;
}
