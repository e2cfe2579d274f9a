import type { Model } from 'fhirpath';
import { InputError } from '../../base/errors.ts';
import { decodeText, parseJson } from '../../base/text.ts';
import type { XmlElement } from '../../xml/element.ts';
import { NS } from '../../xml/namespaces.ts';
import { parseXml } from '../../xml/parse.ts';

const NUMBERS = ['integer', 'decimal', 'positiveInt', 'unsignedInt'];

/** A FHIR resource, XML or JSON, as FHIRPath needs it. Each member of an XML one is a list, which FHIRPath allows. */
export function fhirJson(content: Buffer, model: Model): unknown {
  const text = decodeText(content);
  if (!text.trimStart().startsWith('<')) return parseJson(text);
  const root = parseXml(text);
  if (root.namespace !== NS.fhir) throw new InputError(`FHIRPath needs a FHIR resource, which ${root.name} is not`);
  return resourceOf(root, model);
}

function resourceOf(element: XmlElement, model: Model): object {
  return { resourceType: element.name, ...membersOf(element, element.name, model) };
}

/** `path` is the element's type, or its path in a resource if its type has no name. */
function membersOf(element: XmlElement, path: string, model: Model): object {
  const members: Record<string, unknown[]> = {};
  const add = (name: string, value: unknown): void => {
    members[name] ??= [];
    members[name].push(value);
  };
  for (const child of element.children) {
    const childPath = model.pathsDefinedElsewhere[`${path}.${child.name}`] ?? `${path}.${child.name}`;
    const type = model.path2Type[childPath] ?? '';
    const [first] = child.children;
    if (child.namespace === NS.xhtml) add(child.name, child.source);
    else if (first && /^[A-Z]/.test(first.name)) add(child.name, resourceOf(first, model));
    else if (child.attr('value') !== undefined || /^[a-z]/.test(type)) {
      add(child.name, primitive(child.attr('value'), type));
      add(`_${child.name}`, first ? membersOf(child, 'Element', model) : null);
    } else add(child.name, membersOf(child, /^(Backbone)?Element$|^$/.test(type) ? childPath : type, model));
  }
  const attributes = ['id', 'url'].filter((name) => element.attr(name)).map((name) => [name, element.attr(name)]);
  return { ...members, ...Object.fromEntries(attributes) };
}

function primitive(value: string | undefined, type: string): unknown {
  if (value === undefined) return null;
  if (type === 'boolean') return value === 'true';
  return NUMBERS.includes(type) ? Number(value) : value;
}
