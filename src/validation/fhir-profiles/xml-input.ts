/** Turns FHIR XML into the JSON that the validator reads, and checks what only XML can get wrong (xml.html). */
import type { XmlElement } from '../../xml/element.ts';
import type { PlacedBreach } from '../../xml/finding.ts';
import { NS } from '../../xml/namespaces.ts';
import { type Definitions, type ElementRule, isPrimitiveType, memberNamed, upperBound } from './definitions.ts';
import type { JsonObject, ResourceInput } from './instance.ts';

const XHTML = 'http://www.w3.org/1999/xhtml';
const INTEGER = /^(0|[-+]?[1-9]\d*)$/;
const NUMBER_FORMS = new Map([
  ['integer', INTEGER],
  ['positiveInt', INTEGER],
  ['unsignedInt', INTEGER],
  ['decimal', /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/],
]);

export function xmlInput(root: XmlElement, definitions: Definitions): ResourceInput {
  const reader = new FhirXmlReader(definitions);
  reader.places.set('', root);
  return { json: reader.resource(root, ''), placeOf: (path) => reader.places.get(path), breaches: reader.breaches };
}

class FhirXmlReader {
  readonly places = new Map<string, XmlElement>();
  readonly breaches: PlacedBreach[] = [];

  constructor(private readonly definitions: Definitions) {}

  resource(element: XmlElement, path: string): JsonObject {
    const members = this.definitions.type(element.name)?.children;
    return { resourceType: element.name, ...(members && this.#content(element, members, path)) };
  }

  #content(element: XmlElement, members: readonly ElementRule[], path: string): JsonObject {
    const json = this.#attributes(element, members);
    if (element.content.some((item) => typeof item === 'string' && item.trim())) {
      this.#object(element, `Remove the text in <${element.name}>; FHIR keeps a value in the attribute "value".`);
    }
    for (const [name, { rule, type, elements }] of this.#groups(element, members)) {
      const repeats = elements.length > 1 || upperBound(rule.definition.base?.max ?? rule.definition.max) > 1;
      const read = elements.map((child, index) => {
        const childPath = `${path}/${name}${repeats ? `[${index + 1}]` : ''}`;
        this.places.set(childPath, child);
        return this.#valueAndExtras(child, rule, type, childPath);
      });
      for (const [position, key] of [name, `_${name}`].entries()) {
        const values = read.map((pair) => pair[position] ?? null);
        if (values.some((value) => value !== null)) json[key] = repeats ? values : values[0];
      }
    }
    return json;
  }

  #attributes(element: XmlElement, members: readonly ElementRule[]): JsonObject {
    const json: JsonObject = {};
    for (const { name, uri, value } of Object.values(element.attributes)) {
      if (uri || name === 'xmlns') continue;
      if (members.some((rule) => rule.name === name && isAttribute(rule))) json[name] = value;
      else this.#object(element, `Remove the attribute "${name}", which <${element.name}> does not have.`);
    }
    return json;
  }

  #groups(
    element: XmlElement,
    members: readonly ElementRule[],
  ): Map<string, { rule: ElementRule; type: string; elements: XmlElement[] }> {
    const groups = new Map<string, { rule: ElementRule; type: string; elements: XmlElement[] }>();
    let furthest: { name: string; position: number } | undefined;
    for (const child of element.children) {
      const { name } = child;
      const member = memberNamed(members, name);
      const namespace = member?.type === 'xhtml' ? XHTML : NS.fhir;
      if (!member || isAttribute(member.rule)) {
        this.#object(child, `Remove <${name}>, which is no element of <${element.name}>.`);
        continue;
      }
      if (child.namespace !== namespace) this.#object(child, `Put <${name}> into the namespace ${namespace}.`);
      const position = members.indexOf(member.rule);
      if (furthest && position < furthest.position) this.#object(child, `Move <${name}> before <${furthest.name}>.`);
      else furthest = { name, position };
      const group = groups.get(name) ?? { ...member, elements: [] };
      groups.set(name, group);
      group.elements.push(child);
    }
    return groups;
  }

  #valueAndExtras(element: XmlElement, rule: ElementRule, type: string, path: string): [unknown, JsonObject?] {
    if (type === 'xhtml') return [standalone(element)];
    if (type === 'Resource') {
      const [resource, another] = element.children;
      if (another) this.#object(another, `Keep one resource in <${element.name}>.`);
      return [resource ? this.resource(resource, path) : {}];
    }
    const content = this.#content(element, this.definitions.membersOf(rule, type), path);
    if (!isPrimitiveType(type)) return [content];
    const { value, ...extras } = content;
    if (Object.keys(extras).length > 0) return [typed(value, type), extras];
    if (value === undefined) this.#object(element, `Give <${element.name}> a value or an extension.`);
    return [typed(value, type)];
  }

  #object(at: XmlElement, message: string): void {
    this.breaches.push({ rule: 'PROFILE-STRUCTURE', severity: 'error', at, message });
  }
}

function isAttribute(rule: ElementRule): boolean {
  return rule.definition.representation?.includes('xmlAttr') ?? false;
}

/** What is no boolean or number stays text, and is reported as being of the wrong type. */
function typed(value: unknown, type: string): unknown {
  if (type === 'boolean' && (value === 'true' || value === 'false')) return value === 'true';
  return typeof value === 'string' && NUMBER_FORMS.get(type)?.test(value) ? Number(value) : value;
}

/** JSON has the narrative without a prefix, and with its namespace. */
function standalone(div: XmlElement): string {
  const prefix = div.qualifiedName.slice(0, -div.name.length);
  if (!prefix && div.attr('xmlns')) return div.source;
  const plain = div.source.replaceAll(`<${prefix}`, '<').replaceAll(`</${prefix}`, '</');
  return plain.replace(/ xmlns:[\w.-]+=("[^"]*"|'[^']*')/, '').replace('<div', `<div xmlns="${XHTML}"`);
}
