import {
  type CanonicalResource,
  CORE_URL,
  type CodeSystemResource,
  type ElementDefinition,
  type StructureDefinition,
  type ValueSetResource,
  withoutVersion,
} from './conformance-resources.ts';

/** An element of a snapshot, in the tree that the elements' ids spell. */
export class ElementRule {
  readonly slices: ElementRule[] = [];
  readonly ownChildren: ElementRule[] = [];
  /** Of a root: the elements whose parent the snapshot lacks. */
  readonly orphans: ElementRule[] = [];
  /** The element that a `contentReference` names. */
  content?: ElementRule;
  /** The last step of the path: `code`, `value[x]`. */
  readonly name: string;
  readonly id: string;
  /** The `fixed[x]` or `pattern[x]`. */
  readonly required?: { readonly value: unknown; readonly exact: boolean };

  constructor(
    readonly definition: ElementDefinition,
    readonly profile: StructureDefinition,
  ) {
    this.name = definition.path.replace(/^.*\./, '');
    this.id = definition.id ?? definition.path;
    const [key, value] = Object.entries(definition).find(([name]) => /^(fixed|pattern)[A-Z]/.test(name)) ?? [];
    if (key) this.required = { value, exact: key.startsWith('fixed') };
  }

  get children(): readonly ElementRule[] {
    return this.ownChildren.length > 0 ? this.ownChildren : (this.content?.ownChildren ?? []);
  }

  get min(): number {
    return this.definition.min ?? 0;
  }

  get max(): number {
    return upperBound(this.definition.max);
  }

  /** For messages. */
  get title(): string {
    return `${this.id} of ${this.profile.name ?? this.profile.url}`;
  }
}

export function upperBound(max = '*'): number {
  return max === '*' ? Number.POSITIVE_INFINITY : Number(max);
}

/** The definitions of one FHIR release, by canonical URL. Of two with one URL and version, the later one counts. */
export class Definitions {
  readonly #byUrl = new Map<string, CanonicalResource>();
  readonly #roots = new Map<StructureDefinition, ElementRule | undefined>();

  constructor(resources: Iterable<CanonicalResource>) {
    for (const resource of resources) {
      this.#byUrl.set(`${resource.resourceType} ${resource.url}`, resource);
      this.#byUrl.set(`${resource.resourceType} ${resource.url}|${resource.version}`, resource);
    }
  }

  structure(canonical: string): StructureDefinition | undefined {
    return this.#find('StructureDefinition', canonical);
  }

  valueSet(canonical: string): ValueSetResource | undefined {
    return this.#find('ValueSet', canonical);
  }

  codeSystem(canonical: string): CodeSystemResource | undefined {
    return this.#find('CodeSystem', canonical);
  }

  #find<T>(resourceType: string, canonical: string): T | undefined {
    const key = `${resourceType} ${canonical}`;
    return (this.#byUrl.get(key) ?? this.#byUrl.get(withoutVersion(key))) as T | undefined;
  }

  /** The root of a profile's snapshot, or why there is none. */
  profile(canonical: string): ElementRule | string {
    const profile = this.structure(canonical);
    if (!profile) return `the profile ${canonical} is in none of the packages`;
    if (!this.#roots.has(profile)) this.#roots.set(profile, this.#treeOf(profile));
    return this.#roots.get(profile) ?? `the profile ${canonical} has no snapshot`;
  }

  /** The specification's own definition of a data type or resource. */
  type(code: string): ElementRule | undefined {
    const root = this.profile(CORE_URL + code);
    return typeof root === 'object' && root.profile.type === code ? root : undefined;
  }

  /** Whether a type is another, or specialises it, as `Patient` does `Resource`. */
  isA(code: string, ancestor: string): boolean {
    const seen = new Set<string>();
    for (let url: string | undefined = CORE_URL + code; url && !seen.has(url); ) {
      if (url === CORE_URL + ancestor) return true;
      seen.add(url);
      url = this.structure(url)?.baseDefinition;
    }
    return false;
  }

  #treeOf(profile: StructureDefinition): ElementRule | undefined {
    const rules = (profile.snapshot?.element ?? []).map((element) => new ElementRule(element, profile));
    const byId = new Map(rules.map((rule) => [rule.id, rule]));
    for (const rule of rules) {
      // `a.b:c` is a slice of `a.b`, and `a.b:c/d` a slice of that.
      const [, parentId = '', separator] = /^(.*)([.:/])[^.:/]+$/.exec(rule.id) ?? [];
      const siblings = byId.get(parentId)?.[separator === '.' ? 'ownChildren' : 'slices'];
      if (rule !== rules[0]) (siblings ?? rules[0]?.orphans)?.push(rule);
      const reference = rule.definition.contentReference;
      // With a URL, it names the unconstrained element, which the base definition covers.
      if (reference?.startsWith('#')) rule.content = byId.get(reference.slice(1));
      else if (reference?.startsWith(`${profile.url}#`)) rule.content = byId.get(reference.replace(/^.*#/, ''));
    }
    return rules[0];
  }

  /** What an element of this type may contain, by the base definitions. */
  membersOf(rule: ElementRule, type: string): readonly ElementRule[] {
    return rule.children.length > 0 ? rule.children : (this.type(type)?.children ?? []);
  }
}

/** The types that an element allows. Snapshots give `id` and `url` a type of FHIRPath's, and FHIR's in an extension. */
export function typesOf(rule: ElementRule): string[] {
  return ((rule.content ?? rule).definition.type ?? []).map(({ code = '', extension }) =>
    code.startsWith('http://hl7.org/fhirpath/')
      ? (extension?.find(({ url }) => url?.endsWith('-fhir-type'))?.valueUrl ?? 'string')
      : code,
  );
}

/** The element and type that a name in an instance stands for: `valueString` is `value[x]` as a string. */
export function memberNamed(
  members: readonly ElementRule[],
  name: string,
): { rule: ElementRule; type: string } | undefined {
  for (const rule of members) {
    if (rule.name === name) return { rule, type: typesOf(rule)[0] ?? 'Element' };
    if (!rule.name.endsWith('[x]') || !name.startsWith(rule.name.slice(0, -3))) continue;
    const suffix = name.slice(rule.name.length - 3);
    const type = typesOf(rule).find((code) => code.charAt(0).toUpperCase() + code.slice(1) === suffix);
    if (type) return { rule, type };
  }
  return undefined;
}

export function isPrimitiveType(type: string): boolean {
  return /^[a-z]/.test(type);
}
