/** Tells whether a code is in a value set, as far as the packages allow without a terminology server. */
import { isUcumUnit } from '../../documents/terminology/ucum.ts';
import {
  allHold,
  anyHolds,
  type CodeSystemConcept,
  type CodeSystemResource,
  type Decision,
  type ExpandedCode,
  type ValueSetPart,
  type ValueSetResource,
} from './conformance-resources.ts';
import type { Definitions } from './definitions.ts';
import { childrenNamed, type InstanceElement, textAt } from './instance.ts';

export const UCUM_URL = 'http://unitsofmeasure.org';

/** A `code` has no system of its own, and takes any. A Coding without one has the system `''`. */
export interface StatedCode {
  readonly system?: string;
  readonly code: string;
}

/** Undefined for a type that bindings do not apply to. */
export function codesOf(element: InstanceElement): StatedCode[] | undefined {
  const { type, value } = element;
  if (['code', 'string', 'uri'].includes(type)) return typeof value === 'string' ? [{ code: value }] : undefined;
  if (type === 'CodeableReference') return childrenNamed(element, 'concept').map(codesOf)[0];
  if (type === 'CodeableConcept') return childrenNamed(element, 'coding').flatMap((coding) => codesOf(coding) ?? []);
  if (!['Coding', 'Quantity', 'Age', 'Duration', 'Distance', 'Count'].includes(type)) return undefined;
  const code = textAt(element, 'code');
  return code ? [{ system: textAt(element, 'system') ?? '', code }] : [];
}

export class OfflineValueSets {
  /** For each code of a code system, its parents. */
  readonly #hierarchies = new Map<CodeSystemResource, Map<string, string[]>>();

  constructor(private readonly definitions: Definitions) {}

  hasAny(canonical: string, codes: readonly StatedCode[]): Decision {
    return anyHolds(codes.map((code) => this.#has(canonical, code, [])));
  }

  /** Whether a code system defines a code. */
  defines(system: string, code: string): Decision {
    // Published examples have blanks in annotations, which mean nothing anyway (UCUM §6).
    if (system === UCUM_URL) return isUcumUnit(code.replace(/\{[^{}]*\}/g, '{a}'));
    const known = this.definitions.codeSystem(system);
    if (known && this.#hierarchy(known).has(this.#spelled(known, code))) return true;
    const isWhole = known?.content === 'complete' && known.concept !== undefined;
    return isWhole ? false : `the packages do not list the codes of ${system}`;
  }

  #has(canonical: string, code: StatedCode, within: readonly string[]): Decision {
    const valueSet = this.definitions.valueSet(canonical);
    if (!valueSet) return `the value set ${canonical} is in none of the packages`;
    if (within.includes(valueSet.url)) return `the value set ${canonical} includes itself`;
    const composed = this.#composes(valueSet, code, [...within, valueSet.url]);
    const { contains, total, extension } = valueSet.expansion ?? {};
    if (typeof composed === 'boolean' || !Array.isArray(contains)) return composed;
    const expanded = flattened(contains);
    if (expanded.some((one) => one.code === code.code && (code.system ?? one.system) === one.system)) return true;
    // An extension marks an expansion as cut short.
    return extension || (total ?? 0) > expanded.length ? composed : false;
  }

  #composes({ url, compose }: ValueSetResource, code: StatedCode, within: readonly string[]): Decision {
    if (!compose?.include) return `the value set ${url} does not say what it includes`;
    const inAny = (parts: readonly ValueSetPart[] = []): Decision =>
      anyHolds(parts.map((part) => this.#inPart(part, code, within)));
    const excluded = inAny(compose.exclude);
    return allHold([inAny(compose.include), typeof excluded === 'string' ? excluded : !excluded]);
  }

  #inPart(part: ValueSetPart, stated: StatedCode, within: readonly string[]): Decision {
    const { system, concept, filter = [], valueSet = [] } = part;
    if (system && (stated.system ?? system) !== system) return false;
    const decisions = valueSet.map((url) => this.#has(url, stated, within));
    const known = system ? this.definitions.codeSystem(system) : undefined;
    const code = this.#spelled(known, stated.code);
    if (concept) decisions.push(concept.some((one) => this.#spelled(known, one.code ?? '') === code));
    else if (system) {
      const defined = this.defines(system, code);
      decisions.push(defined);
      if (defined === true) decisions.push(...filter.map((one) => this.#passes(known, code, one)));
    }
    return allHold(decisions);
  }

  #passes(
    system: CodeSystemResource | undefined,
    code: string,
    { property, op, value = '' }: NonNullable<ValueSetPart['filter']>[number],
  ): Decision {
    const unknown = `the filter "${property} ${op} ${value}" needs a terminology server`;
    if (system?.content !== 'complete' || property !== 'concept') return unknown;
    const lineage = new Set([code]);
    for (const one of lineage) for (const parent of this.#hierarchy(system).get(one) ?? []) lineage.add(parent);
    const ancestor = this.#spelled(system, value);
    if (op === 'is-a') return lineage.has(ancestor);
    if (op === 'is-not-a') return !lineage.has(ancestor);
    return op === 'descendent-of' ? lineage.has(ancestor) && code !== ancestor : unknown;
  }

  #spelled(system: CodeSystemResource | undefined, code: string): string {
    return system?.caseSensitive === false ? code.toLowerCase() : code;
  }

  #hierarchy(system: CodeSystemResource): Map<string, string[]> {
    const known = this.#hierarchies.get(system);
    if (known) return known;
    const parents = new Map<string, string[]>();
    const link = (code = '', parent?: string): void => {
      const key = this.#spelled(system, code);
      parents.set(key, [...(parents.get(key) ?? []), ...(parent ? [this.#spelled(system, parent)] : [])]);
    };
    const add = ({ code, concept = [], property = [] }: CodeSystemConcept, parent?: string): void => {
      link(code, parent);
      for (const { code: name, valueCode } of property) {
        if (name === 'child') link(valueCode, code);
        else if (name === 'parent' || name === 'subsumedBy') link(code, valueCode);
      }
      for (const child of concept) add(child, code);
    };
    for (const concept of system.concept ?? []) add(concept);
    this.#hierarchies.set(system, parents);
    return parents;
  }
}

function flattened(codes: readonly ExpandedCode[]): ExpandedCode[] {
  return codes.flatMap((one) => [one, ...flattened(one.contains ?? [])]);
}
