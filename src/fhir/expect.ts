import { InputError } from '../base/errors.ts';
import { resourceName } from './bundle.ts';
import type { FhirNode } from './node.ts';

/** Queries for a reader that refuses a wrong element, where those of `FhirNode` pass over it. */

const DECIMAL = /^-?\d+(\.\d+)?([eE][+-]?\d+)?$/;

/** The elements at a path whose every step is a complex type. */
export function complexElements(node: FhirNode | undefined, path: string): FhirNode[] {
  let found = node ? [node] : [];
  for (const step of path.split('.')) {
    found = found.flatMap((each) => each.all(step));
    const plain = found.find(({ primitive }) => primitive !== undefined);
    if (plain) throw mistakeAt(plain, `expected child elements, found "${plain.primitive}"`);
  }
  return found;
}

export function complexElement(node: FhirNode | undefined, path: string): FhirNode | undefined {
  return complexElements(node, path)[0];
}

export function requiredElement(node: FhirNode, name: string): FhirNode {
  const found = complexElement(node, name);
  if (!found) throw mistakeAt(node, 'missing', name);
  return found;
}

export function requiredValue(node: FhirNode, name: string): string {
  const value = node.value(name);
  if (!value) throw mistakeAt(node, 'missing', name);
  return value;
}

export function numberValue(node: FhirNode | undefined, name: string): number | undefined {
  const found = node?.get(name);
  if (found?.primitive === undefined) return undefined;
  if (!DECIMAL.test(found.primitive)) throw mistakeAt(found, `expected a number, found "${found.primitive}"`);
  return Number(found.primitive);
}

/** `Ingredient/7: substance.code: missing (line 12)` */
function mistakeAt(node: FhirNode, problem: string, ...below: string[]): InputError {
  const steps = [...below];
  let resource = node;
  for (; !resource.resourceType && resource.parent; resource = resource.parent) steps.unshift(resource.name);
  return new InputError(`${resourceName(resource)}: ${steps.join('.')}: ${problem} (line ${node.line})`);
}
