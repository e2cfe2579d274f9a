/** Our parsed XML as the nodes that the XPath engine walks. */
import type { XmlElement } from '../../xml/element.ts';

const [ELEMENT, ATTRIBUTE, TEXT, DOCUMENT] = [1, 2, 3, 9];
const XMLNS = 'http://www.w3.org/2000/xmlns/';

export class XPathNode {
  readonly children: XPathNode[] = [];
  readonly attributes: XPathNode[] = [];
  readonly localName: string;
  readonly prefix: string | null;
  /** Among the children of its parent. */
  readonly position: number;
  data = '';

  constructor(
    readonly nodeType: number,
    readonly parent: XPathNode | null,
    /** The element itself, or the nearest one. */
    readonly element: XmlElement,
    readonly nodeName = '',
    readonly namespaceURI: string | null = null,
  ) {
    const colon = nodeName.indexOf(':');
    this.localName = nodeName.slice(colon + 1);
    this.prefix = colon < 0 ? null : nodeName.slice(0, colon);
    this.position = ((nodeType === ATTRIBUTE ? parent?.attributes : parent?.children)?.push(this) ?? 1) - 1;
  }

  /** The engine reads an attribute's name from here. */
  get name(): string {
    return this.nodeName;
  }
}

type Content = (element: XmlElement) => readonly (XmlElement | string)[];

/** `contentOf` may leave parts out. */
export function documentNode(root: XmlElement, contentOf: Content = ({ content }) => content): XPathNode {
  const add = (element: XmlElement, parent: XPathNode): void => {
    const node = new XPathNode(ELEMENT, parent, element, element.qualifiedName, element.namespace || null);
    for (const { name, uri, value } of Object.values(element.attributes)) {
      if (uri !== XMLNS) new XPathNode(ATTRIBUTE, node, element, name, uri || null).data = value;
    }
    for (const item of contentOf(element)) {
      const last = node.children.at(-1);
      if (typeof item !== 'string') add(item, node);
      else if (item) (last?.nodeType === TEXT ? last : new XPathNode(TEXT, node, element)).data += item;
    }
  };
  const document = new XPathNode(DOCUMENT, null, root);
  add(root, document);
  return document;
}

/** The engine's hint at the only nodes that it will look at, such as `name-code` or `type-1`. */
type Bucket = string;

function inBucket(node: XPathNode, bucket?: Bucket | null): boolean {
  if (!bucket) return true;
  if (bucket.startsWith('name-')) return bucket.length === node.localName.length + 5 && bucket.endsWith(node.localName);
  return bucket === 'type-1' || bucket === 'type-1-or-type-2' ? node.nodeType !== TEXT : true;
}

function seek(parent: XPathNode | null, from: number, step: 1 | -1, bucket?: Bucket | null): XPathNode | null {
  for (let index = from; ; index += step) {
    const node = parent?.children[index];
    if (!node || inBucket(node, bucket)) return node ?? null;
  }
}

function sibling(node: XPathNode, step: 1 | -1, bucket?: Bucket | null): XPathNode | null {
  return node.nodeType === ATTRIBUTE ? null : seek(node.parent, node.position + step, step, bucket);
}

export const NODE_FACADE = {
  getAllAttributes: (node: XPathNode, bucket?: Bucket) => node.attributes.filter((one) => inBucket(one, bucket)),
  getAttribute: (node: XPathNode, name: string) => node.element.attributes[name]?.value ?? null,
  getChildNodes: (node: XPathNode, bucket?: Bucket) =>
    bucket ? node.children.filter((one) => inBucket(one, bucket)) : node.children,
  getData: (node: XPathNode) => node.data,
  getFirstChild: (node: XPathNode, bucket?: Bucket) => seek(node, 0, 1, bucket),
  getLastChild: (node: XPathNode, bucket?: Bucket) => seek(node, node.children.length - 1, -1, bucket),
  getNextSibling: (node: XPathNode, bucket?: Bucket) => sibling(node, 1, bucket),
  getPreviousSibling: (node: XPathNode, bucket?: Bucket) => sibling(node, -1, bucket),
  getParentNode: (node: XPathNode) => node.parent,
};
