/** Tells whether an element belongs to a slice (profiling.html#discriminator). */
import { allHold, anyHolds, type Decision, type Discriminator, withoutVersion } from './conformance-resources.ts';
import { type Definitions, type ElementRule, typesOf } from './definitions.ts';
import { childrenNamed, type InstanceElement, isJsonObject, textAt } from './instance.ts';
import { meetsRequired } from './patterns.ts';
import type { ReferenceTargets } from './references.ts';
import { codesOf, type OfflineValueSets } from './value-sets.ts';

export interface SliceContext {
  readonly definitions: Definitions;
  readonly valueSets: OfflineValueSets;
  readonly targets: ReferenceTargets;
  conforms(element: InstanceElement, rule: ElementRule): boolean;
}

/** A discriminator's path has only names, `extension(url)`, `ofType(type)` and `resolve()` (fhirpath.html#simple). */
interface PathStep {
  readonly name: string;
  readonly argument?: string;
}

type ValueTest = (elements: readonly InstanceElement[]) => Decision;

export class SliceMatcher {
  constructor(private readonly context: SliceContext) {}

  matches(element: InstanceElement, slice: ElementRule, discriminators: readonly Discriminator[]): Decision {
    if (discriminators.length === 0) return this.context.conforms(element, slice);
    const decisions: Decision[] = [];
    for (const discriminator of discriminators) {
      decisions.push(this.#meets(element, slice, discriminator));
      if (decisions.includes(false)) break;
    }
    return allHold(decisions);
  }

  /** The profiles that a slice asks of an element, or of what it refers to, where the type is right. */
  candidates(element: InstanceElement, slice: ElementRule, path: string): [InstanceElement, ElementRule][] {
    const steps = stepsOf(path);
    const profiles = this.#profilesAt(slice, steps).filter((one) => typeof one !== 'string');
    return this.#elementsAt([element], steps).flatMap((found) =>
      profiles
        .filter(({ profile }) => this.context.definitions.isA(found.type, profile.type))
        .map((profile): [InstanceElement, ElementRule] => [found, profile]),
    );
  }

  #meets(element: InstanceElement, slice: ElementRule, { type, path }: Discriminator): Decision {
    const steps = stepsOf(path);
    const found = this.#elementsAt([element], steps);
    const resolves = steps.findIndex(({ name }) => name === 'resolve');
    if (resolves >= 0 && found.length === 0) {
      const references = this.#elementsAt([element], steps.slice(0, resolves));
      const isOutside = references.some((one) => textAt(one, 'reference') && !this.context.targets.of(one));
      if (isOutside) return 'a reference points to a resource that is not in the input';
    }
    const unknown = `the discriminator "${type}" at ${path} cannot be applied`;
    if (type === 'value' || type === 'pattern') {
      const tests = this.#valueTests(slice, steps);
      return tests.length > 0 ? allHold(tests.map((test) => test(found))) : unknown;
    }
    if (type === 'profile') {
      const candidates = this.candidates(element, slice, path);
      if (candidates.some(([one, profile]) => this.context.conforms(one, profile))) return true;
      return anyHolds(this.#profilesAt(slice, steps).filter((one) => typeof one === 'string'));
    }
    const rules = this.#rulesAt(slice, steps);
    const [first] = rules;
    if (first === undefined || typeof first === 'string') return first ?? unknown;
    if (type === 'exists') return first.max === 0 ? found.length === 0 : first.min === 0 || found.length > 0;
    if (type !== 'type') return unknown;
    const { definitions } = this.context;
    const fits = (one: InstanceElement, code: string): boolean =>
      one.isResource ? definitions.isA(one.type, code) : one.type === code;
    return anyHolds(
      rules.map((rule) => {
        if (typeof rule === 'string') return rule;
        const codes = rule.id.includes('.') ? typesOf(rule) : [rule.profile.type];
        return found.some((one) => codes.some((code) => fits(one, code)));
      }),
    );
  }

  #elementsAt(start: readonly InstanceElement[], steps: readonly PathStep[]): readonly InstanceElement[] {
    return steps.reduce(
      (found, { name, argument }) =>
        found.flatMap((element) => {
          if (name === 'resolve') return this.context.targets.of(element) ?? [];
          if (name === 'ofType') return element.type === argument ? [element] : [];
          return childrenNamed(element, name).filter((child) => !argument || textAt(child, 'url') === argument);
        }),
      start,
    );
  }

  /** The definitions that a path leads to, or why one is not at hand. */
  #rulesAt(rule: ElementRule | string, [step, ...rest]: readonly PathStep[]): (ElementRule | string)[] {
    if (!step || typeof rule === 'string') return [rule];
    return this.#follow(rule, step).flatMap((next) => this.#rulesAt(next, rest));
  }

  #follow(rule: ElementRule, { name, argument }: PathStep): (ElementRule | string)[] {
    if (name === 'resolve') return this.#typeProfiles(rule, 'targetProfile');
    if (name === 'ofType') return [rule.slices.find((slice) => typesOf(slice).includes(argument ?? '')) ?? rule];
    const child = rule.children.find((one) => one.name.replace('[x]', '') === name);
    if (child && argument) return child.slices.filter((slice) => extensionUrl(slice) === argument);
    if (child) return [child, ...child.slices.filter((slice) => slice.min > 0 || child.name.endsWith('[x]'))];
    return this.#typeProfiles(rule, 'profile').flatMap((profile) => this.#rulesAt(profile, [{ name, argument }]));
  }

  #typeProfiles(rule: ElementRule, kind: 'profile' | 'targetProfile'): (ElementRule | string)[] {
    const urls = (rule.definition.type ?? []).flatMap((type) => type[kind] ?? []);
    return urls.map((url) => this.context.definitions.profile(url));
  }

  #profilesAt(slice: ElementRule, steps: readonly PathStep[]): (ElementRule | string)[] {
    return this.#rulesAt(slice, steps).flatMap((rule) => {
      if (typeof rule === 'string' || steps.at(-1)?.name === 'resolve') return [rule];
      const profiles = this.#typeProfiles(rule, 'profile');
      return profiles.length > 0
        ? profiles
        : typesOf(rule).flatMap((code) => this.context.definitions.type(code) ?? []);
    });
  }

  /** The value may be stated at the path's end, or as part of a pattern on the way there. */
  #valueTests(rule: ElementRule | string, steps: readonly PathStep[]): ValueTest[] {
    if (typeof rule === 'string') return [() => rule];
    const [step, ...rest] = steps;
    const { required } = rule;
    const wanted = required ? valuesAt(required.value, steps) : [];
    if (required && wanted.length > 0) {
      return wanted.map((value) => (found) => found.some((one) => meetsRequired(one.value, { ...required, value })));
    }
    // An extension's URL is that of its definition, even where that is not at hand.
    const url = step?.name === 'url' ? extensionUrl(rule) : undefined;
    if (url) return [(found) => found.some(({ value }) => value === url)];
    if (step) {
      const branches = this.#follow(rule, step).map((next) => this.#valueTests(next, rest));
      if (step.name !== 'resolve') return branches.flat();
      const stated = branches.filter((tests) => tests.length > 0);
      if (stated.length === 0) return [];
      return [(found) => anyHolds(stated.map((tests) => allHold(tests.map((test) => test(found)))))];
    }
    const { strength, valueSet } = rule.definition.binding ?? {};
    if (strength === 'required' && valueSet) {
      return [(found) => anyHolds(found.map((one) => this.context.valueSets.hasAny(valueSet, codesOf(one) ?? [])))];
    }
    return [
      ...this.#testsOfParts(rule),
      ...this.#typeProfiles(rule, 'profile').flatMap((one) => this.#valueTests(one, [])),
    ];
  }

  /** Some profiles fix a value part by part: the system, and the code. */
  #testsOfParts(rule: ElementRule): ValueTest[] {
    return rule.ownChildren
      .filter((child) => !child.definition.binding || child.required)
      .flatMap((child) =>
        [child, ...child.slices.filter(({ min }) => min > 0)]
          .flatMap((part) => (part.required ? this.#valueTests(part, []) : this.#testsOfParts(part)))
          .map(
            (test): ValueTest =>
              (found) =>
                test(this.#elementsAt(found, [{ name: child.name.replace('[x]', '') }])),
          ),
      );
  }
}

function stepsOf(path: string): PathStep[] {
  return [...path.matchAll(/([$\w]+)(?:\(\s*['"]?([^'")]*)['"]?\s*\))?/g)]
    .filter(([, name]) => name !== '$this')
    .map(([, name = '', argument]) => ({ name: name === 'as' ? 'ofType' : name, argument }));
}

function valuesAt(value: unknown, [step, ...rest]: readonly PathStep[]): unknown[] {
  if (!step) return [value];
  return isJsonObject(value) ? [value[step.name] ?? []].flat().flatMap((part) => valuesAt(part, rest)) : [];
}

function extensionUrl(slice: ElementRule): string | undefined {
  const fixed = slice.ownChildren.find(({ name }) => name === 'url')?.required?.value;
  const profile = slice.definition.type?.find(({ code }) => code === 'Extension')?.profile?.[0];
  return typeof fixed === 'string' ? fixed : profile && withoutVersion(profile);
}
