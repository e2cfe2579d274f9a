/** Turns an R5 resource, as it was sent in either syntax, into JSON that can be written in both. */
import { createRequire } from 'node:module';
import type { Model } from 'fhirpath';
import { unlessBroken } from '../base/errors.ts';
import { clipped } from '../base/text.ts';
import { standalone } from '../xml/build.ts';
import { parseXml } from '../xml/parse.ts';
import type { FhirNode } from './node.ts';
import { errorIssue, type OutcomeIssue } from './outcome.ts';
import { R5_ELEMENTS } from './r5-elements.ts';
import type { FhirJson } from './write.ts';

const OF_RESOURCES = ['id', 'meta', 'implicitRules', 'language', 'text', 'contained', 'extension', 'modifierExtension'];
const OF_ELEMENTS = ['id', 'extension', 'modifierExtension'];

const DATE = '\\d{4}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\\d|3[01]))?)?';
const INSTANT =
  '\\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])T([01]\\d|2[0-3])(:[0-5]\\d){2}(\\.\\d+)?(Z|[+-]\\d\\d:\\d\\d)';
const FORMS = new Map([
  ['boolean', /^(true|false)$/],
  ['integer', /^-?\d{1,10}$/],
  ['unsignedInt', /^\d{1,10}$/],
  ['positiveInt', /^[1-9]\d{0,9}$/],
  ['decimal', /^-?\d{1,18}(\.\d+)?([eE][+-]?\d{1,2})?$/],
  ['date', new RegExp(`^${DATE}$`)],
  ['dateTime', new RegExp(`^(${DATE}|${INSTANT})$`)],
  ['instant', new RegExp(`^${INSTANT}$`)],
]);

/** Its tables are large, and a start does not need them. */
function model(): Model {
  return createRequire(import.meta.url)('fhirpath/fhir-context/r5');
}

function ownElements(type: string): string[] | undefined {
  return Object.hasOwn(R5_ELEMENTS, type) ? R5_ELEMENTS[type]?.split(/\s+/) : undefined;
}

/** A resource with its members in the specification's order. */
export function inR5Order(resource: FhirJson): FhirJson {
  const order = ['resourceType', ...OF_RESOURCES, ...(ownElements(String(resource.resourceType)) ?? [])];
  const position = (key: string): number => order.findIndex((name) => name.replace('!', '') === key.replace(/^_/, ''));
  return Object.fromEntries(Object.entries(resource).sort(([a], [b]) => position(a) - position(b)));
}

/** Adds to `issues` what is unknown, missing, repeated or of the wrong form. */
export function r5Json(resource: FhirNode, issues: OutcomeIssue[]): FhirJson {
  const { resourceType = '' } = resource;
  if (model().type2Parent[resourceType] === 'DomainResource' && ownElements(resourceType)) {
    return { resourceType, ...membersOf(resource, resourceType, OF_RESOURCES, issues) };
  }
  const text = resourceType ? `this service takes no ${clipped(resourceType, 60)}` : 'resourceType is missing';
  issues.push(errorIssue('structure', text, resource));
  return {};
}

function membersOf(node: FhirNode, path: string, inherited: readonly string[], issues: OutcomeIssue[]): FhirJson {
  const { path2Type, path2Repeating, pathsDefinedElsewhere, choiceTypePaths } = model();
  const json: Record<string, FhirJson[string]> = {};
  const unknown = new Set(node.children);
  for (const entry of [...inherited, ...(ownElements(path) ?? [])]) {
    const stem = entry.replace(/\[x\]|!/g, '');
    const names = choiceTypePaths[`${path}.${stem}`]?.map((type) => stem + type) ?? [stem];
    const found = node.children.filter(({ name }) => names.includes(name));
    const [first, second] = found;
    if (stem === 'div' && node.xhtml) json.div = narrativeOf(node, issues);
    else if (!first && entry.endsWith('!')) issues.push(errorIssue('required', `${path}.${stem} is missing`, node));
    const member = `${path}.${first?.name}`;
    const target = pathsDefinedElsewhere[member] ?? member;
    const type = path2Type[target];
    if (!first || !type) continue;
    for (const child of found) unknown.delete(child);
    const repeats = path2Repeating[member] ?? path2Repeating[target];
    if (second && !repeats) issues.push(errorIssue('structure', `${path}.${stem} must not repeat`, second));
    const read = found.map((child) => contentOf(child, /Element$/.test(type) ? target : type, issues));
    for (const [index, key] of [first.name, `_${first.name}`].entries()) {
      const values = read.map((pair) => pair[index]);
      if (values.some((value) => value !== undefined)) json[key] = repeats ? values : values[0];
    }
  }
  for (const child of unknown) {
    issues.push(errorIssue('structure', `${path} has no element ${clipped(child.name, 60)} in FHIR R5`, child));
  }
  return json;
}

function contentOf(
  node: FhirNode,
  type: string,
  issues: OutcomeIssue[],
): [(FhirJson | string | number | boolean)?, FhirJson?] {
  const { name, primitive } = node;
  const wrong = (code: string, text: string): [] => {
    issues.push(errorIssue(code, `${name} ${text}`, node));
    return [];
  };
  if (type === 'Resource') return [r5Json(node, issues)];
  if (primitive === undefined && node.children.length === 0) return wrong('structure', 'is empty');
  if (!/^([a-z]|System\.)/.test(type)) {
    if (primitive !== undefined) return wrong('structure', `is a ${type}, not a plain value`);
    if (!ownElements(type)) return wrong('not-supported', `is a ${type}, which this service does not take`);
    return [membersOf(node, type, OF_ELEMENTS, issues)];
  }
  const extras = node.children.length > 0 ? membersOf(node, 'Element', OF_ELEMENTS, issues) : undefined;
  const form = FORMS.get(type);
  if (primitive === undefined || !form) return [primitive, extras];
  if (!form.test(primitive)) return wrong('value', `is no ${type}: "${clipped(primitive, 60)}"`);
  if (type === 'boolean') return [primitive === 'true', extras];
  return [/int$|integer|decimal/i.test(type) ? Number(primitive) : primitive, extras];
}

function narrativeOf(node: FhirNode, issues: OutcomeIssue[]): string {
  const markup = typeof node.xhtml === 'object' ? standalone(node.xhtml) : (node.xhtml ?? '');
  const div = unlessBroken(() => parseXml(markup));
  if (div?.name !== 'div' || div.namespace !== 'http://www.w3.org/1999/xhtml') {
    issues.push(errorIssue('structure', 'the narrative is no well-formed XHTML div', node));
  }
  return markup;
}
