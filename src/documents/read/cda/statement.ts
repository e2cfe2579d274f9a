import type { XmlElement } from '../../../xml/element.ts';
import type { Entry } from '../../model/entries.ts';
import type { Concept, Period } from '../../model/values.ts';
import { present } from '../common.ts';
import { absenceConcept } from '../sections.ts';
import { detail, inWords, STATEMENTS } from './describe.ts';
import { all, type CdaDocument, type Element, first, isNegated } from './document.ts';
import { doubtAboutStatement } from './understood.ts';
import { concept, identifier, isExcluded, period } from './values.ts';

type Read<T> = (element: XmlElement) => T | undefined;

export interface NoneKnown {
  code: string;
  /** SNOMED CT's words for any one of the kind, such as "Problem". */
  generic: string[];
}

const SAYS_NONE =
  /^(none\b|nk[dfe]?a\b|no ((known|active|current|drug|food|medication|implanted) )*(allerg|problem|medication|procedure|device))/i;

export function isGeneric(concept: Concept | undefined, codes: string[]): boolean {
  const [main] = concept?.codings ?? [];
  return main ? codes.includes(main.code) : !concept?.text || SAYS_NONE.test(concept.text);
}

/** Whether a statement may be coded. If not, a remark says why, unless the statement is a mere placeholder. */
export function isUnderstood(
  document: CdaDocument,
  statement: XmlElement,
  ownDoubt?: string,
  readAs?: string,
): boolean {
  const doubt = ownDoubt ?? doubtAboutStatement(statement, readAs);
  if (doubt && inWords(document, statement)) document.doubt(statement, doubt);
  return !doubt;
}

/**
 * The children of a clinical statement, taken one by one into the model. A child counts as taken only if it was
 * understood, and all others end up as notes, so that a reader cannot lose what it does not know of.
 */
export class Statement {
  readonly #taken = new Set<XmlElement>();
  readonly #parts: Statement[] = [];

  constructor(
    readonly document: CdaDocument,
    readonly element: XmlElement,
  ) {}

  /** The first child of that name that `read` understands. */
  take<T>(name: string, read: Read<T>): T | undefined {
    for (const child of all(this.element, name)) {
      const value = this.#read(child, read);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  takeAll<T>(name: string, read: Read<T>): T[] {
    return present(all(this.element, name).map((child) => this.#read(child, read)));
  }

  skip(name: string): void {
    this.takeAll(name, () => true);
  }

  concept(name: string): Concept | undefined {
    return this.take(name, (child) => concept(this.document, child));
  }

  period(): Period {
    return (
      this.take('effectiveTime', (child) =>
        first(child, 'width|period|event|comp') || isExcluded(child) ? undefined : period(child),
      ) ?? {}
    );
  }

  /** An element further in, to be read in the same way. What is left of it joins this statement's notes. */
  part(element: XmlElement): Statement {
    const part = new Statement(this.document, element);
    this.#parts.push(part);
    return part;
  }

  /** Reads the statements that hang off this one. */
  related<T>(read: (statement: XmlElement, typeCode: string | undefined) => T | undefined): T[] {
    return this.takeAll('entryRelationship|component', (relationship) => {
      const statement = first(relationship, STATEMENTS);
      if (!statement || isNegated(relationship) || !isUnderstood(this.document, statement)) return undefined;
      return read(statement, relationship.value('@typeCode'));
    });
  }

  /** The value of a related observation with one of these codes, such as a status or a severity. */
  qualifier<T>(codes: string[], read: (value: Element) => T | undefined): T | undefined {
    return this.take('entryRelationship', (relationship) => {
      const observation = first(relationship, 'observation');
      if (!observation || !codes.includes(first(observation, 'code')?.value('@code') ?? '')) return undefined;
      const holds = !isNegated(observation) && !isNegated(relationship) && !doubtAboutStatement(observation);
      return holds ? read(first(observation, 'value')) : undefined;
    });
  }

  /** The statement's own words, which have to do where a code is missing. Not if the code says there is nothing. */
  fallback(code: Element): Concept {
    const isEmpty = [code, this.element].some((each) => /^(NA|NI)$/.test(each?.value('@nullFlavor') ?? ''));
    return { codings: [], text: isEmpty ? undefined : this.take('text', (text) => this.document.words(text)) };
  }

  /**
   * What the statement is about. C-CDA says "there are none" by negating a statement about nothing in particular,
   * which becomes the IPS code for that.
   */
  about(stated: Concept | undefined, code: Element, none: NoneKnown): Concept {
    const found = stated ?? this.fallback(code);
    if (isNegated(this.element)) return isGeneric(found, none.generic) ? absenceConcept(none.code) : found;
    // Words such as "No medication data" fill an empty section, and name nothing.
    return isGeneric(found, []) ? { codings: [] } : found;
  }

  /** The children of these names that were not taken. */
  unread(name: string): XmlElement[] {
    return all(this.element, name).filter((child) => !this.#taken.has(child));
  }

  /** In words, all that was not taken. */
  rest(): string[] {
    const left = this.element.children.filter((child) => !this.#taken.has(child));
    const words = present(left.map((child) => detail(this.document, child)));
    return [...new Set([...words, ...this.#parts.flatMap((part) => part.rest())])];
  }

  /** Finishes an entry. Call it last. */
  entry(): Entry {
    return {
      id: identifier(first(this.element, 'id')),
      negated: isNegated(this.element) || undefined,
      notes: this.rest(),
    };
  }

  #read<T>(child: XmlElement, read: Read<T>): T | undefined {
    const value = this.#taken.has(child) ? undefined : read(child);
    if (value !== undefined) this.#taken.add(child);
    return value;
  }
}
