import type { Model } from 'fhirpath';
import { InputError } from '../base/errors.ts';
import { decodeText, parseJson } from '../base/text.ts';
import { NS } from '../xml/namespaces.ts';
import { parseXml } from '../xml/parse.ts';
import type { FhirNode } from './node.ts';
import { fhirFromXml } from './parse.ts';

const NUMBERS = ['integer', 'decimal', 'positiveInt', 'unsignedInt'];

/** A FHIR resource, XML or JSON, as FHIRPath needs it. Each member of an XML one is a list, which FHIRPath allows. */
export function fhirPathInput(content: Buffer, model: Model): unknown {
  const text = decodeText(content);
  if (!text.trimStart().startsWith('<')) return parseJson(text);
  const root = parseXml(text);
  if (root.namespace !== NS.fhir) throw new InputError(`FHIRPath needs a FHIR resource, which ${root.name} is not`);
  return resourceOf(fhirFromXml(root), model);
}

function resourceOf(node: FhirNode, model: Model): object {
  return { resourceType: node.resourceType, ...membersOf(node, node.resourceType ?? '', model) };
}

/** `path` is the element's type, or its path in a resource if its type has no name. */
function membersOf(node: FhirNode, path: string, model: Model): object {
  const { element, xhtml } = node;
  const members: Record<string, unknown[]> = {};
  const add = (name: string, value: unknown): void => {
    members[name] ??= [];
    members[name].push(value);
  };
  for (const child of node.children.filter((each) => each.element !== element)) {
    const childPath = model.pathsDefinedElsewhere[`${path}.${child.name}`] ?? `${path}.${child.name}`;
    const type = model.path2Type[childPath] ?? '';
    // Untrimmed, since an expression may ask about blanks.
    const value = child.element?.attr('value');
    if (child.resourceType) add(child.name, resourceOf(child, model));
    else if (value !== undefined || /^[a-z]/.test(type)) {
      add(child.name, primitive(value, type));
      add(`_${child.name}`, child.children.length > 0 ? membersOf(child, 'Element', model) : null);
    } else add(child.name, membersOf(child, /^(Backbone)?Element$|^$/.test(type) ? childPath : type, model));
  }
  if (typeof xhtml === 'object') add('div', xhtml.source);
  const attributes = ['id', 'url'].filter((name) => element?.attr(name)).map((name) => [name, element?.attr(name)]);
  return { ...members, ...Object.fromEntries(attributes) };
}

function primitive(value: string | undefined, type: string): unknown {
  if (value === undefined) return null;
  if (type === 'boolean') return value === 'true';
  return NUMBERS.includes(type) ? Number(value) : value;
}
