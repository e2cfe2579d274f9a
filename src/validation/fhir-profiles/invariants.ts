/** Evaluates the invariants of definitions with fhirpath.js. */
import fhirpath, { type Model, type UserInvocationTable } from 'fhirpath';
import { abridged, messageOf } from '../../base/errors.ts';
import { CORE_URL, type ElementConstraint } from './conformance-resources.ts';
import { type ElementRule, isPrimitiveType } from './definitions.ts';
import {
  containerAround,
  type InstanceElement,
  isJsonObject,
  notChecked,
  type ProfileBreach,
  profileBreach,
  resourceAround,
} from './instance.ts';
import type { ReferenceTargets } from './references.ts';
import type { OfflineValueSets, StatedCode } from './value-sets.ts';

type Compiled = (data: unknown, variables: Record<string, unknown>) => unknown[];

/** `ele-1` is on every element, and is checked without FHIRPath. `dom-6` only recommends a narrative. */
const LEFT_OUT = ['ele-1', 'dom-6'];
/** The constants of fhirpath.html#vars. */
const CONSTANTS = { sct: 'http://snomed.info/sct', loinc: 'http://loinc.org' };

const NARRATIVE = 'Make div well-formed XHTML with some content, and only basic formatting (txt-1, txt-2).';

export class Invariants {
  readonly #compiled = new Map<string, Compiled>();
  #current: { readonly element: InstanceElement; readonly targets: ReferenceTargets } | undefined;

  constructor(
    private readonly model: Model,
    private readonly valueSets: OfflineValueSets,
  ) {}

  breaches(
    element: InstanceElement,
    rule: ElementRule,
    constraint: ElementConstraint,
    targets: ReferenceTargets,
  ): ProfileBreach[] {
    const { key, human, expression, severity } = constraint;
    if (LEFT_OUT.includes(key)) return [];
    if (!expression) return [notChecked(element, `the invariant ${key}`, 'it has no FHIRPath expression')];
    this.#current = { element, targets };
    try {
      // R4's dom-3 applies as() to a collection, which FHIRPath forbids; R5 has ofType().
      const result = this.#evaluate(element, key === 'dom-3' ? expression.replaceAll('.as(', '.ofType(') : expression);
      // An invariant must be true, but several of the specification's own are empty where they do not apply.
      const isBase = rule.profile.url === CORE_URL + rule.profile.type;
      if (result.length === 0 ? isBase : !result.includes(false)) return [];
    } catch (error) {
      return [notChecked(element, `the invariant ${key}`, abridged(messageOf(error), 200))];
    } finally {
      this.#current = undefined;
    }
    // txt-1 and txt-2 have one expression, so which of them is broken cannot be told.
    if (element.type === 'xhtml' && /^txt-[12]$/.test(key)) return [profileBreach(element, 'INVARIANT', NARRATIVE)];
    const message = `Make ${element.name} meet ${key}: ${(human ?? expression).replace(/\.$/, '')}.`;
    return [profileBreach(element, 'INVARIANT', message, severity === 'error' ? 'error' : 'warning')];
  }

  #evaluate(element: InstanceElement, expression: string): unknown[] {
    const { parent, base, index } = element;
    const variables = {
      ...CONSTANTS,
      resource: resourceAround(element).value,
      rootResource: containerAround(element).value,
    };
    if (!isPrimitiveType(element.type) || !parent) return this.#compile(element, expression)(element.value, variables);
    // Only through its parent does a primitive come with its extensions.
    const selection = `\`${base.name.replace('[x]', '')}\`[${index}].select(${expression})`;
    // The library's htmlChecks() refuses xml:lang, which narrative.html asks for.
    const div = element.type === 'xhtml' && String(element.value).replace(/\sxml:(lang|space)=("[^"]*"|'[^']*')/g, '');
    return this.#compile(parent, selection)(div ? { div } : parent.value, variables);
  }

  #compile({ base, type }: InstanceElement, expression: string): Compiled {
    const context = base.children.length > 0 ? (base.content ?? base).definition.path : type;
    const key = `${context} ${expression}`;
    let compiled = this.#compiled.get(key);
    if (!compiled) {
      const options = { traceFn: () => {}, userInvocationTable: this.#offlineFunctions() };
      compiled = fhirpath.compile({ base: context, expression }, this.model, options) as Compiled;
      this.#compiled.set(key, compiled);
    }
    return compiled;
  }

  /** The library's own versions of these would ask a server. */
  #offlineFunctions(): UserInvocationTable {
    return {
      resolve: { arity: { 0: [] }, fn: (references: unknown[]) => references.flatMap((one) => this.#resolve(one)) },
      memberOf: { arity: { 1: ['String'] }, fn: (values: unknown[], url: string) => this.#memberOf(values, url) },
    };
  }

  #resolve(reference: unknown): unknown[] {
    const address = isJsonObject(reference) ? reference.reference : reference;
    if (typeof address !== 'string' || !this.#current) return [];
    const target = this.#current.targets.at(address, this.#current.element);
    if (!target) throw new Error('it follows a reference to a resource that is not in the input');
    return fhirpath.evaluate(target.value, '$this', {}, this.model, { resolveInternalTypes: false }) as unknown[];
  }

  #memberOf(values: unknown[], url: string): boolean[] {
    return values.map((value) => {
      const codes = isJsonObject(value) ? [value.coding ?? value].flat() : [{ code: String(value) }];
      const decision = this.valueSets.hasAny(
        url,
        (codes as StatedCode[]).filter(({ code }) => code),
      );
      if (typeof decision === 'string') throw new Error(decision);
      return decision;
    });
  }
}
