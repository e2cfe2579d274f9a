import { remembered } from '../base/remembered.ts';
import { NS, type Prefix } from './namespaces.ts';

export interface XmlAttribute {
  /** As written, prefix included. */
  readonly name: string;
  readonly local: string;
  readonly uri: string;
  readonly value: string;
}

/**
 * A parsed element. Values stay strings.
 *
 * Queries take a path of child steps such as `recordTarget/patientRole/id`. A step with a prefix from
 * {@link NS} is in that namespace, whatever prefix the document uses; a step without one stays in the
 * namespace of the step before.
 */
export class XmlElement {
  readonly content: (XmlElement | string)[] = [];
  /** Offset in `document` just after the end tag. */
  end = 0;
  holdsProcessingInstruction = false;

  constructor(
    /** The local name. */
    readonly name: string,
    readonly namespace: string,
    readonly qualifiedName: string,
    /** By name as written, namespace declarations included. */
    readonly attributes: Readonly<Record<string, XmlAttribute>>,
    readonly parent: XmlElement | undefined,
    readonly line: number,
    /** The text of the whole document, and this element's offset in it. */
    readonly document: string,
    readonly start: number,
  ) {}

  /** Whether this is the element of a prefixed name such as `hl7:ClinicalDocument`. */
  is(prefixedName: `${Prefix}:${string}`): boolean {
    const [namespace, name] = resolve(prefixedName, this.namespace);
    return this.name === name && this.namespace === namespace;
  }

  get children(): XmlElement[] {
    return this.content.filter((item) => typeof item !== 'string');
  }

  /** An attribute by its plain name, or by a prefixed one such as `xsi:type`. */
  attr(name: string): string | undefined {
    if (!name.includes(':') || name.startsWith('xml')) return this.attributes[name]?.value;
    const [namespace, local] = resolve(name, '');
    return Object.values(this.attributes).find((a) => a.local === local && a.uri === namespace)?.value;
  }

  /** The local part of `xsi:type`. */
  get xsiType(): string | undefined {
    return this.attr('xsi:type')?.trim().replace(/^.*:/, '');
  }

  find(path: string): XmlElement | undefined {
    return this.findAll(path)[0];
  }

  findAll(path: string): XmlElement[] {
    let found: XmlElement[] = [this];
    let context = this.namespace;
    for (const [namespace = context, name] of stepsOf(path)) {
      const next: XmlElement[] = [];
      for (const element of found) {
        for (const item of element.content) {
          if (typeof item !== 'string' && item.name === name && item.namespace === namespace) next.push(item);
        }
      }
      found = next;
      context = namespace;
    }
    return found;
  }

  /** Elements at any depth below this one, in document order: all, or those of one name. */
  descendants(step?: string): XmlElement[] {
    const [namespace, name] = resolve(step ?? '', this.namespace);
    const found: XmlElement[] = [];
    const visit = (element: XmlElement): void => {
      for (const item of element.content) {
        if (typeof item === 'string') continue;
        if (!step || (item.name === name && item.namespace === namespace)) found.push(item);
        visit(item);
      }
    };
    visit(this);
    return found;
  }

  /** The trimmed text at a path, or of the attribute that ends it (`code/@code`). Blank counts as absent. */
  value(path: string): string | undefined {
    const at = path.lastIndexOf('@');
    if (at < 0) return this.find(path)?.text || undefined;
    const element = at === 0 ? this : this.find(path.slice(0, at - 1));
    return element?.attr(path.slice(at + 1))?.trim() || undefined;
  }

  /** All text inside, trimmed. */
  get text(): string {
    return this.untrimmedText.trim();
  }

  get untrimmedText(): string {
    let text = '';
    for (const item of this.content) text += typeof item === 'string' ? item : item.untrimmedText;
    return text;
  }

  /** The element exactly as it was written. */
  get source(): string {
    return this.document.slice(this.start, this.end);
  }

  /** The namespace declarations that this element takes from its ancestors. */
  get inheritedDeclarations(): Record<string, string> {
    const declarations: Record<string, string> = {};
    for (let ancestor = this.parent; ancestor; ancestor = ancestor.parent) {
      for (const { name, value } of Object.values(ancestor.attributes)) {
        if (/^xmlns(:|$)/.test(name) && !this.attributes[name]) declarations[name] ??= value;
      }
    }
    return declarations;
  }

  /** Where the element stands, for messages: `/ClinicalDocument/author[2]/time`. */
  get path(): string {
    const namesakes = this.parent?.children.filter((sibling) => sibling.qualifiedName === this.qualifiedName) ?? [];
    const position = namesakes.length > 1 ? `[${namesakes.indexOf(this) + 1}]` : '';
    return `${this.parent?.path ?? ''}/${this.qualifiedName}${position}`;
  }
}

const stepsOf = remembered((path) => path.split('/').map((step) => resolve(step, undefined)));

function resolve<Context>(step: string, context: Context): [namespace: string | Context, name: string] {
  const colon = step.indexOf(':');
  if (colon < 0) return [context, step];
  const namespace: string | undefined = NS[step.slice(0, colon) as Prefix];
  if (!namespace) throw new Error(`unknown prefix in the query step "${step}"`);
  return [namespace, step.slice(colon + 1)];
}
