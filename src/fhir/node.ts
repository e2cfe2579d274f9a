import { remembered } from '../base/remembered.ts';
import type { XmlElement } from '../xml/element.ts';
import { jsonLines } from './json-lines.ts';

/** An XML element; or in JSON, the position in an array (0 outside one), and for the root the whole text. */
type Origin = XmlElement | number | string;

const stepsOf = remembered((path) =>
  path.split('.').map((step) => ({ step, choice: step.endsWith('[x]') ? step.slice(0, -3) : undefined })),
);

/**
 * An element of a FHIR resource, the same whether it was XML or JSON. Paths are dotted, as in `code.coding.system`;
 * a step such as `onset[x]` matches each type of a choice.
 */
export class FhirNode {
  readonly children: FhirNode[] = [];
  /** A primitive's value, trimmed. Blank counts as absent. */
  primitive?: string;
  resourceType?: string;
  /** The markup of a narrative `div`, parsed or not. */
  xhtml?: XmlElement | string;
  #jsonLines?: Map<string, number>;

  constructor(
    readonly name: string,
    private readonly origin: Origin,
    readonly parent?: FhirNode,
  ) {
    parent?.children.push(this);
  }

  /** What this was read from, if that was XML. The node of an attribute shares its parent's element. */
  get element(): XmlElement | undefined {
    return typeof this.origin === 'object' ? this.origin : undefined;
  }

  /** Where the element stands, for messages: `/Bundle/entry[2]/resource`. */
  get path(): string {
    if (typeof this.origin === 'object') return this.origin.path;
    return this.parent
      ? `${this.parent.path}/${this.name}${this.origin ? `[${this.origin}]` : ''}`
      : `/${this.resourceType}`;
  }

  /** `JSON.parse` keeps no positions, so the text is scanned for them once a line is asked for. */
  get line(): number {
    return typeof this.origin === 'object' ? this.origin.line : this.#lineInJson(this.path);
  }

  #lineInJson(path: string): number {
    if (this.parent) return this.parent.#lineInJson(path);
    this.#jsonLines ??= jsonLines(String(this.origin));
    return this.#jsonLines.get(path.slice(this.path.length)) ?? 1;
  }

  all(path: string): FhirNode[] {
    let found: FhirNode[] = [this];
    for (const { step, choice } of stepsOf(path)) {
      const next: FhirNode[] = [];
      for (const { children } of found) {
        for (const child of children)
          if (choice ? child.name.startsWith(choice) : child.name === step) next.push(child);
      }
      found = next;
    }
    return found;
  }

  get(path: string): FhirNode | undefined {
    return this.all(path)[0];
  }

  value(path: string): string | undefined {
    return this.all(path).find(({ primitive }) => primitive !== undefined)?.primitive;
  }

  values(path: string): string[] {
    return this.all(path).flatMap(({ primitive }) => primitive ?? []);
  }

  /** The last part of an extension's URL. */
  get extensionName(): string | undefined {
    return this.value('url')?.replace(/^.*[/#]|\|.*$/g, '');
  }

  extension(name: string): FhirNode | undefined {
    return this.all('extension').find(({ extensionName }) => extensionName === name);
  }

  extensionValue(name: string): string | undefined {
    return this.extension(name)?.value('value[x]');
  }
}
