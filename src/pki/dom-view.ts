import type { XmlElement } from '../xml/element.ts';

const [ELEMENT_NODE, TEXT_NODE] = [1, 3];

/** xml-crypto tells a node by these members. */
abstract class DomNode {
  abstract readonly nodeType: number;
  abstract readonly nodeName: string;

  appendChild(): never {
    throw new Error('a view cannot be changed');
  }

  removeChild(): never {
    return this.appendChild();
  }
}

/** As much of a DOM element as xml-crypto's canonicalisers read. Building a real DOM would cost more than all the rest. */
export class DomView extends DomNode {
  readonly nodeType = ELEMENT_NODE;
  readonly attributes: readonly DomAttribute[];
  readonly childNodes: readonly (DomView | DomText)[];

  /** `leftOut` is not shown, as the enveloped-signature transform has it. */
  constructor(
    private readonly element: XmlElement,
    leftOut?: XmlElement,
  ) {
    super();
    this.attributes = Object.values(element.attributes).map(({ name, local, uri, value }) => ({
      name,
      value,
      localName: local,
      prefix: prefixOf(name),
      namespaceURI: uri || null,
    }));
    this.childNodes = element.content
      .filter((item) => item !== leftOut && item !== '')
      .map((item) => (typeof item === 'string' ? new DomText(item) : new DomView(item)));
  }

  get tagName(): string {
    return this.element.qualifiedName;
  }

  get nodeName(): string {
    return this.tagName;
  }

  get localName(): string {
    return this.element.name;
  }

  get prefix(): string | null {
    return prefixOf(this.tagName);
  }

  get namespaceURI(): string | null {
    return this.element.namespace || null;
  }

  getAttributeNode(name: string): DomAttribute | undefined {
    return this.attributes.find((attribute) => attribute.name === name);
  }
}

interface DomAttribute {
  readonly name: string;
  readonly value: string;
  readonly localName: string;
  readonly prefix: string | null;
  readonly namespaceURI: string | null;
}

class DomText extends DomNode {
  readonly nodeType = TEXT_NODE;
  readonly nodeName = '#text';

  constructor(readonly data: string) {
    super();
  }
}

function prefixOf(name: string): string | null {
  const colon = name.indexOf(':');
  return colon < 0 ? null : name.slice(0, colon);
}
