/** Holds one resource, with all that it contains, against the base definitions and its profiles. */
import { abridged } from '../../base/errors.ts';
import { baseBreaches } from './base-rules.ts';
import { bindingBreaches, unknownCodeBreaches } from './bindings.ts';
import { CORE_URL } from './conformance-resources.ts';
import { type Definitions, type ElementRule, typesOf, upperBound } from './definitions.ts';
import { SliceMatcher } from './discriminators.ts';
import {
  childrenNamed,
  errorsAmong,
  type InstanceElement,
  notChecked,
  type ProfileBreach,
  profileBreach,
  resourceAround,
  selfAndDescendants,
  textAt,
} from './instance.ts';
import type { Invariants } from './invariants.ts';
import { meetsRequired } from './patterns.ts';
import { bundleAround, ReferenceTargets } from './references.ts';
import { cardinalityBreaches, SliceCheck } from './slices.ts';
import type { OfflineValueSets } from './value-sets.ts';

export interface ConformanceTools {
  readonly definitions: Definitions;
  readonly valueSets: OfflineValueSets;
  readonly invariants: Invariants;
}

/** Of references followed in a row. */
const MAX_CHAIN = 40;
const IMPOSE_PROFILE = `${CORE_URL}structuredefinition-imposeProfile`;

export function declaredProfiles(resource: InstanceElement): InstanceElement[] {
  return childrenNamed(childrenNamed(resource, 'meta')[0], 'profile').filter(({ value }) => typeof value === 'string');
}

export class ConformanceRun {
  /** The URLs of the profiles that each resource was held against. */
  readonly applied = new Map<InstanceElement, Set<string>>();
  readonly #targets = new ReferenceTargets();
  readonly #results = new Map<InstanceElement, Map<ElementRule, readonly ProfileBreach[]>>();
  /** The keys of the base invariants, which every snapshot repeats. */
  readonly #baseKeys = new Map<InstanceElement, Set<string>>();
  readonly #slices: SliceCheck;
  #chain = 0;

  constructor(private readonly tools: ConformanceTools) {
    const conforms = (element: InstanceElement, rule: ElementRule): boolean =>
      errorsAmong(this.#check(element, rule)).length === 0;
    const matcher = new SliceMatcher({ ...tools, targets: this.#targets, conforms });
    this.#slices = new SliceCheck(matcher, (element, rule) => this.#check(element, rule));
  }

  /** `assumed` is a profile for the root beside those that it declares. */
  breaches(root: InstanceElement, assumed?: string): ProfileBreach[] {
    const elements = [...selfAndDescendants(root)];
    return [
      ...elements.flatMap((element) => this.#byBase(element)),
      ...elements.flatMap((element) => this.#byOwnClaims(element)),
      ...(assumed ? this.#byProfile(root, assumed, root) : []),
    ];
  }

  #byBase(element: InstanceElement): ProfileBreach[] {
    const { definitions, valueSets, invariants } = this.tools;
    const rules = [element.base, element.base.content ?? [], definitions.type(element.type) ?? []].flat();
    const keys = new Set<string>();
    this.#baseKeys.set(element, keys);
    return [
      ...baseBreaches(element, definitions),
      ...rules.flatMap((rule) =>
        (rule.definition.constraint ?? [])
          .filter(({ key }) => !keys.has(key) && keys.add(key))
          .flatMap((constraint) => invariants.breaches(element, rule, constraint, this.#targets)),
      ),
      ...bindingBreaches(element, element.base, valueSets),
      ...unknownCodeBreaches(element, valueSets),
      ...this.#danglingBreaches(element),
    ];
  }

  /** A resource names its profiles, and an extension its definition. */
  #byOwnClaims(element: InstanceElement): readonly ProfileBreach[] {
    const url = element.type === 'Extension' ? textAt(element, 'url') : undefined;
    return [
      ...this.#byType(element, element.base),
      // The parts of a complex extension have plain names.
      ...(url?.includes(':') ? this.#byProfile(element, url, element) : []),
      ...(element.isResource ? declaredProfiles(element) : []).flatMap((claim) =>
        this.#byProfile(element, String(claim.value), claim),
      ),
    ];
  }

  #byProfile(element: InstanceElement, url: string, claim: InstanceElement): readonly ProfileBreach[] {
    const { definitions } = this.tools;
    const root = definitions.profile(url);
    if (typeof root === 'string') return [notChecked(claim, `this ${element.type} against it`, root)];
    const { type, version } = root.profile;
    if (!definitions.isA(element.type, type)) {
      return [profileBreach(claim, 'TYPE', `Name a profile for ${element.type}; ${url} is for ${type}.`)];
    }
    const wanted = url.split('|')[1];
    const isOther = wanted && version && !`${version}.`.startsWith(`${wanted}.`);
    return [
      ...(isOther ? [notChecked(claim, url, `the packages have version ${version}, which was applied instead`)] : []),
      ...this.#check(element, root),
    ];
  }

  /** What a profile's element asks beyond the base definitions. Where references go round, a check trusts itself. */
  #check(element: InstanceElement, rule: ElementRule): readonly ProfileBreach[] {
    const { url, type } = rule.profile;
    if (url === CORE_URL + type) return [];
    const results = this.#results.get(element) ?? new Map<ElementRule, readonly ProfileBreach[]>();
    this.#results.set(element, results);
    const known = results.get(rule);
    if (known) return known;
    results.set(rule, []);
    if (element.isResource && !rule.id.includes('.')) {
      this.applied.set(element, (this.applied.get(element) ?? new Set<string>()).add(url));
    }
    const breaches = new Set([
      ...(rule.id.includes('.') ? [] : this.#byRoot(element, rule)),
      ...this.#byValue(element, rule),
      ...this.#byType(element, rule),
      ...rule.children.flatMap((child) => this.#byChild(element, child)),
    ]);
    results.set(rule, [...breaches]);
    return [...breaches];
  }

  /** What concerns a profile as a whole. */
  #byRoot(element: InstanceElement, { profile, orphans: [orphan] }: ElementRule): ProfileBreach[] {
    return [
      ...(orphan
        ? [notChecked(element, `a part of ${profile.url}`, `its snapshot lacks the parent of ${orphan.id}`)]
        : []),
      ...(profile.extension ?? []).flatMap(({ url, valueCanonical }) =>
        url === IMPOSE_PROFILE && valueCanonical ? this.#byProfile(element, valueCanonical, element) : [],
      ),
    ];
  }

  #byValue(element: InstanceElement, rule: ElementRule): ProfileBreach[] {
    const { name, value } = element;
    const { required, definition } = rule;
    const { binding } = definition;
    const inherited = element.base.definition.binding;
    const isInherited = binding?.valueSet === inherited?.valueSet && binding?.strength === inherited?.strength;
    const breaches = [
      ...(isInherited ? [] : bindingBreaches(element, rule, this.tools.valueSets)),
      ...(definition.constraint ?? [])
        .filter(({ key }) => !this.#baseKeys.get(element)?.has(key))
        .flatMap((constraint) => this.tools.invariants.breaches(element, rule, constraint, this.#targets)),
    ];
    if (required && !meetsRequired(value, required)) {
      const [id, verb] = required.exact ? ['FIXED', 'exactly'] : ['PATTERN', 'match'];
      const wanted = abridged(JSON.stringify(required.value), 300);
      breaches.push(profileBreach(element, id, `Make ${name} ${verb} ${wanted}, as ${rule.title} says.`));
    }
    return [...breaches, ...limitBreaches(element, rule)];
  }

  #byChild(parent: InstanceElement, rule: ElementRule): ProfileBreach[] {
    // A primitive's own value is no element of the instance.
    if (rule.name === 'value' && /^[a-z]/.test(parent.type)) {
      const isMissing = rule.min > 0 && parent.value === undefined;
      return isMissing ? cardinalityBreaches(parent, [], rule) : [];
    }
    const found = parent.children.filter(({ name, base }) => base.name === rule.name || name === rule.name);
    const { base } = rule.definition;
    // The structure check reports what the base definition already demands.
    const limits = {
      min: rule.min > (base?.min ?? 0) ? rule.min : 0,
      max: base && rule.max >= upperBound(base.max) ? Number.POSITIVE_INFINITY : rule.max,
    };
    return [
      ...cardinalityBreaches(parent, found, rule, limits),
      ...found.flatMap((element) => this.#check(element, rule)),
      ...this.#slices.breaches(parent, found, rule),
    ];
  }

  #byType(element: InstanceElement, rule: ElementRule): readonly ProfileBreach[] {
    const { type: types = [] } = rule.definition;
    const isChoice = element.isResource || element.base.name.endsWith('[x]');
    if (types.length === 0 || !rule.id.includes('.')) return [];
    const fits = (code: string): boolean =>
      !isChoice || code === element.type || (element.isResource && this.tools.definitions.isA(element.type, code));
    const allowed = types.filter(({ code = '' }) => fits(code));
    if (allowed.length === 0) {
      // An unknown resource type has been reported.
      if (rule === element.base) return [];
      const message = `Use ${typesOf(rule).join(' or ')} for ${rule.title}, not ${element.type}.`;
      return [profileBreach(element, 'TYPE', message)];
    }
    const profiles = allowed.some(({ profile }) => !profile) ? [] : allowed.flatMap(({ profile = [] }) => profile);
    const targetProfiles = allowed.flatMap(({ targetProfile = [] }) => targetProfile);
    const [reference] = element.type === 'CodeableReference' ? childrenNamed(element, 'reference') : [element];
    const breaches = nearest(profiles.map((url) => this.#byProfile(element, url, element)));
    if (reference?.type !== 'Reference') return breaches;
    const modes = allowed.some(({ aggregation }) => !aggregation)
      ? []
      : allowed.flatMap(({ aggregation = [] }) => aggregation);
    return [
      ...breaches,
      ...this.#byTarget(reference, targetProfiles),
      ...this.#targets.aggregationBreaches(reference, modes, rule.title),
    ];
  }

  #byTarget(reference: InstanceElement, urls: readonly string[]): readonly ProfileBreach[] {
    const { definitions } = this.tools;
    const target = this.#targets.of(reference);
    const named = /(?:^|\/)([A-Z]\w+)\/[^/]+(?:\/_history\/[^/]+)?$/.exec(textAt(reference, 'reference') ?? '')?.[1];
    const type = target?.type ?? [named, textAt(reference, 'type')].find((one) => one && definitions.type(one));
    const hasTarget = ['reference', 'identifier'].some((name) => childrenNamed(reference, name).length > 0);
    if (urls.length === 0 || !(type || hasTarget)) return [];
    const typeOf = (url: string): string => definitions.structure(url)?.type ?? 'Resource';
    const fitting = urls.filter((url) => !type || definitions.isA(type, typeOf(url)));
    if (fitting.length === 0) {
      const message = `Point ${reference.name} to ${[...new Set(urls.map(typeOf))].join(' or ')}, not to ${type}.`;
      return [profileBreach(reference, 'REFERENCE', message)];
    }
    if (fitting.some((url) => url.replace(/\|.*/, '') === CORE_URL + typeOf(url))) return [];
    if (!target || this.#chain >= MAX_CHAIN) {
      const why = target ? `it lies behind ${MAX_CHAIN} other references` : 'it is not in the input';
      return [notChecked(reference, `the profile of the ${type ?? 'resource'} that is referred to`, why)];
    }
    this.#chain++;
    const breaches = nearest(fitting.map((url) => this.#byProfile(target, url, reference)));
    this.#chain--;
    return breaches;
  }

  /** A URN means nothing outside its bundle, and a document holds all that its Composition refers to. */
  #danglingBreaches(element: InstanceElement): ProfileBreach[] {
    const address = element.type === 'Reference' ? textAt(element, 'reference') : undefined;
    const bundle = address && !address.startsWith('#') ? bundleAround(element) : undefined;
    if (textAt(bundle, 'type') !== 'document' || this.#targets.of(element)) return [];
    const isNeeded = address?.startsWith('urn:') || resourceAround(element).type === 'Composition';
    const message = `Add ${address} to the bundle, or correct the reference.`;
    return [profileBreach(element, 'REFERENCE', message, isNeeded ? 'error' : 'warning')];
  }
}

/** One of several profiles must be met. If none is, the nearest tells what to change. */
function nearest(attempts: readonly (readonly ProfileBreach[])[]): readonly ProfileBreach[] {
  return attempts.toSorted((a, b) => errorsAmong(a).length - errorsAmong(b).length || a.length - b.length)[0] ?? [];
}

/** `maxLength`, and `minValue[x]` and `maxValue[x]` of numbers. */
function limitBreaches(element: InstanceElement, rule: ElementRule): ProfileBreach[] {
  const { value, name } = element;
  return Object.entries(rule.definition).flatMap(([key, limit]) => {
    if (!/^(maxLength|m(in|ax)Value)/.test(key) || value === undefined) return [];
    const amount = key === 'maxLength' ? [...String(value)].length : value;
    if (typeof amount !== 'number' || typeof limit !== 'number') {
      return [notChecked(element, `${key} of ${rule.title}`, 'only numbers are compared')];
    }
    if (key.startsWith('min') ? amount >= limit : amount <= limit) return [];
    const bound = `${key.startsWith('min') ? 'at least' : 'at most'} ${limit}${key === 'maxLength' ? ' characters' : ''}`;
    return [profileBreach(element, 'LIMIT', `Make ${name} ${bound}, as ${rule.title} says.`)];
  });
}
