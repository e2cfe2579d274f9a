/** The resource under validation, as a tree whose elements know their types. */
import { jsonLines } from '../../fhir/json-lines.ts';
import type { PlacedBreach, Severity } from '../../xml/finding.ts';
import { type Definitions, type ElementRule, isPrimitiveType, memberNamed } from './definitions.ts';

export type JsonObject = Record<string, unknown>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A resource as JSON, whichever syntax it came in. Paths are those of {@link jsonLines}. */
export interface ResourceInput {
  readonly json: JsonObject;
  placeOf(path: string): PlacedBreach['at'] | undefined;
  /** What is wrong with it as XML or JSON. */
  readonly breaches: readonly PlacedBreach[];
}

export function jsonInput(json: JsonObject, text: string): ResourceInput {
  const breaches: PlacedBreach[] = [];
  const lines = jsonLines(text, (path, line) => {
    const message = `Give ${path.replace(/^.*\//, '')} once; only its last value was checked.`;
    const at = { line, path: `/${json.resourceType}${path}` };
    breaches.push({ rule: 'PROFILE-STRUCTURE', severity: 'error', at, message });
  });
  const placeOf = (path: string): PlacedBreach['at'] | undefined => {
    const line = lines.get(path);
    return line === undefined ? undefined : { line, path: `/${json.resourceType}${path}` };
  };
  return { json, placeOf, breaches };
}

/** A finding that has no line yet. */
export interface ProfileBreach {
  readonly rule: string;
  readonly severity: Severity;
  readonly path: string;
  readonly message: string;
}

export const UNCHECKED_RULE = 'PROFILE-UNCHECKED';

export function profileBreach(
  { path }: { readonly path: string },
  rule: string,
  message: string,
  severity: Severity = 'error',
): ProfileBreach {
  return { rule: `PROFILE-${rule}`, severity, path, message };
}

export function notChecked({ path }: { readonly path: string }, what: string, why: string): ProfileBreach {
  return { rule: UNCHECKED_RULE, severity: 'warning', path, message: `Not checked, because ${why}: ${what}.` };
}

export function errorsAmong(breaches: readonly ProfileBreach[]): ProfileBreach[] {
  return breaches.filter(({ severity }) => severity === 'error');
}

export interface InstanceElement {
  /** As written: `valueString`. */
  readonly name: string;
  readonly path: string;
  /** Among its namesakes, from 0. */
  readonly index: number;
  readonly value: unknown;
  /** For a resource, its own type. */
  readonly type: string;
  readonly isResource: boolean;
  /** Its element in the base definitions. */
  readonly base: ElementRule;
  readonly parent?: InstanceElement;
  readonly children: InstanceElement[];
}

/** A concrete resource type's definition. */
export function resourceRule(definitions: Definitions, type: unknown): ElementRule | undefined {
  const root = typeof type === 'string' ? definitions.type(type) : undefined;
  return root?.profile.kind === 'resource' && !root.profile.abstract ? root : undefined;
}

/** What the base definitions do not know is left out, and the structure check reports it. */
export function instanceTree(json: JsonObject, base: ElementRule, definitions: Definitions): InstanceElement {
  const { type } = base.profile;
  const root = { name: type, path: '', index: 0, value: json, type, isResource: true, base, children: [] };
  addChildren(root, json, definitions);
  return root;
}

function addChildren(parent: InstanceElement, json: JsonObject, definitions: Definitions): void {
  const members = definitions.membersOf(parent.base, parent.type);
  for (const name of new Set(Object.keys(json).map((key) => key.replace(/^_/, '')))) {
    const member = memberNamed(members, name);
    if (!member) continue;
    const [values = [], extras = []] = [json[name], json[`_${name}`]].map((one) => [one ?? []].flat());
    const repeats = Array.isArray(json[name] ?? json[`_${name}`]);
    for (let index = 0; index < Math.max(values.length, extras.length); index++) {
      const value: unknown = values[index] ?? undefined;
      const isResource = member.type === 'Resource';
      const child: InstanceElement = {
        name,
        path: `${parent.path}/${name}${repeats ? `[${index + 1}]` : ''}`,
        index,
        value,
        type: isResource && isJsonObject(value) ? String(value.resourceType) : member.type,
        isResource,
        base: member.rule,
        parent,
        children: [],
      };
      parent.children.push(child);
      const content: unknown = isPrimitiveType(member.type) ? extras[index] : value;
      if (isJsonObject(content)) addChildren(child, content, definitions);
    }
  }
}

export function childrenNamed(element: InstanceElement | undefined, name: string): InstanceElement[] {
  return (element?.children ?? []).filter((child) => [child.name, child.base.name.replace('[x]', '')].includes(name));
}

/** The text of a primitive child. */
export function textAt(element: InstanceElement | undefined, name: string): string | undefined {
  const value = isJsonObject(element?.value) ? element.value[name] : undefined;
  return typeof value === 'string' ? value : undefined;
}

export function* selfAndDescendants(element: InstanceElement): Generator<InstanceElement> {
  yield element;
  for (const child of element.children) yield* selfAndDescendants(child);
}

/** The resource that an element is, or is part of. */
export function resourceAround(element: InstanceElement): InstanceElement {
  return element.isResource || !element.parent ? element : resourceAround(element.parent);
}

/** As {@link resourceAround}, but for a contained resource the one that contains it. */
export function containerAround(element: InstanceElement): InstanceElement {
  const resource = resourceAround(element);
  return resource.name === 'contained' && resource.parent ? resource.parent : resource;
}
