import type { FhirNode } from '../../../fhir/node.ts';
import type { Entry } from '../../model/entries.ts';
import type { Concept } from '../../model/values.ts';
import { present } from '../common.ts';
import { Describer, narrativeLines } from './describe.ts';
import type { DocumentBundle } from './document-bundle.ts';
import { listsElement } from './understood.ts';
import { concept, identifier, statesOf } from './values.ts';

type Read<T> = (node: FhirNode) => T | undefined;

/**
 * The elements of a resource, taken one by one into the model. An element counts as taken only if it was
 * understood, and all others end up as notes, so that a reader cannot lose what it does not know of.
 */
export class Fields {
  readonly #taken = new Set<FhirNode>();

  constructor(
    readonly bundle: DocumentBundle,
    readonly node: FhirNode,
  ) {}

  /** The first element of that name that `read` understands. */
  take<T>(name: string, read: Read<T>): T | undefined {
    for (const child of this.node.all(name)) {
      const value = this.#read(child, read);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  takeAll<T>(name: string, read: Read<T>): T[] {
    return present(this.node.all(name).map((child) => this.#read(child, read)));
  }

  text(name: string): string | undefined {
    return this.take(name, ({ primitive }) => primitive);
  }

  code<const T extends string>(name: string, allowed: readonly T[]): T | undefined {
    return this.take(name, (node) => allowed.find((each) => statesOf(node).includes(each)));
  }

  concept(name: string): Concept | undefined {
    return this.take(name, concept);
  }

  /** What an entry is about. Without a code, the resource's narrative has to say it. */
  subject(name: string): Concept {
    return this.concept(name) ?? { codings: [], text: narrativeLines(this.node).join(' ') || undefined };
  }

  extension(name: string): string | undefined {
    return this.take('extension', (node) => (node.extensionName === name ? node.value('value[x]') : undefined));
  }

  /** Marks elements that add nothing to what the model holds. */
  skip(...names: string[]): void {
    for (const name of names) this.takeAll(name, () => true);
  }

  /** The names of the elements that say something and were not taken, except those in the list `plain`. */
  unread(plain: string): string[] {
    const describer = new Describer(this.bundle);
    return this.node.children
      .filter((child) => !this.#taken.has(child) && !listsElement(plain, child.name) && describer.detail(child))
      .map((child) => child.extensionName ?? child.name);
  }

  /** The notes, and in words all that was not taken. */
  rest(): string[] {
    const describer = new Describer(this.bundle);
    const notes = this.takeAll('note', (note) => note.value('text'));
    const details = this.node.children
      .filter((child) => !this.#taken.has(child))
      .map((child) => describer.detail(child));
    const hasOwnWords = this.node.value('text.status') === 'additional';
    return [...notes, ...present(details), ...(hasOwnWords ? narrativeLines(this.node) : [])];
  }

  /** Finishes an entry. Call it last, with the notes that its parts gave. */
  entry(notes: string[] = []): Entry {
    return { id: identifier(this.node.get('identifier')), notes: [...this.rest(), ...notes] };
  }

  #read<T>(child: FhirNode, read: Read<T>): T | undefined {
    const value = this.#taken.has(child) ? undefined : read(child);
    if (value !== undefined) this.#taken.add(child);
    return value;
  }
}
