import { InputError } from '../base/errors.ts';
import { parseJson } from '../base/text.ts';
import type { XmlElement } from '../xml/element.ts';
import { NS } from '../xml/namespaces.ts';
import { DOCUMENT_LIMITS, parseXml } from '../xml/parse.ts';
import { FhirNode } from './node.ts';

/** A resource in XML or JSON, which it tells from the text. */
export function parseFhir(text: string): FhirNode {
  if (!text.trimStart().startsWith('<')) return fhirFromJson(text);
  const root = parseXml(text);
  if (root.namespace !== NS.fhir) throw new InputError(`the root element ${root.name} is not in ${NS.fhir}`);
  return fhirFromXml(root);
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
