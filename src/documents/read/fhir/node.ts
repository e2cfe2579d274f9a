import { parseJson } from '../../../base/text.ts';
import type { XmlElement } from '../../../xml/element.ts';
import { NS } from '../../../xml/namespaces.ts';
import { DOCUMENT_LIMITS } from '../../../xml/parse.ts';
import { jsonLines } from './json-lines.ts';

/** An XML element; or in JSON, the position in an array (0 outside one), and for the root the whole text. */
type Origin = XmlElement | number | string;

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
    for (const step of path.split('.')) {
      const choice = step.endsWith('[x]') ? step.slice(0, -3) : undefined;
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
    return this.values(path)[0];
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

export function fhirFromXml(element: XmlElement, parent?: FhirNode): FhirNode {
  const node = new FhirNode(element.name, element, parent);
  // XML wraps a resource in an element named after its type, where JSON has `resourceType`.
  const resource = parent ? element.children.find(({ name }) => /^[A-Z]/.test(name)) : element;
  node.resourceType = resource?.name;
  node.primitive = element.attr('value')?.trim() || undefined;
  const url = element.attr('url');
  if (url) new FhirNode('url', element, node).primitive = url;
  for (const child of (resource ?? element).children) {
    if (child.name === 'div') node.xhtml = child;
    else if (child.namespace === NS.fhir) fhirFromXml(child, node);
  }
  return node;
}

const INEXACT_NUMBER = /:\s*-?(\d+\.\d*0\s*[,}eE]|[\d.]{16})/;
const STRING_OR_DECIMAL = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)/g;

export function fhirFromJson(text: string): FhirNode {
  let json = parseJson(text, DOCUMENT_LIMITS);
  // In FHIR the zero of 1.50 states a precision, which a JavaScript number would lose, as it would a 17th digit.
  if (INEXACT_NUMBER.test(text)) {
    json = parseJson(text.replace(STRING_OR_DECIMAL, (token, decimal) => (decimal ? `"${decimal}"` : token)));
  }
  const root = new FhirNode('', text);
  fill(root, json);
  return root;
}

function fill(node: FhirNode, json: unknown): void {
  if (json === null || json === undefined) return;
  if (typeof json !== 'object') {
    node.primitive = String(json).trim() || undefined;
    return;
  }
  const members = json as Record<string, unknown>;
  for (const name of new Set(Object.keys(members).map((key) => key.replace(/^_/, '')))) {
    if (name === 'resourceType') node.resourceType = String(members[name]);
    else if (name === 'div') node.xhtml = String(members[name]);
    else if (name !== 'fhir_comments') addChildren(node, name, members);
  }
}

/** `_family` holds the extensions of `family`, position by position if that repeats. */
function addChildren(parent: FhirNode, name: string, members: Record<string, unknown>): void {
  const values = [members[name] ?? []].flat();
  const extras = [members[`_${name}`] ?? []].flat();
  const repeats = Array.isArray(members[name] ?? members[`_${name}`]);
  for (let index = 0; index < Math.max(values.length, extras.length); index++) {
    const child = new FhirNode(name, repeats ? index + 1 : 0, parent);
    fill(child, values[index]);
    fill(child, extras[index]);
  }
}
