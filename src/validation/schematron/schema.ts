/** Reads a schematron (ISO/IEC 19757-3) into patterns whose expressions stand alone. */
import { posix } from 'node:path';
import type { XmlElement } from '../../xml/element.ts';
import type { Severity } from '../../xml/finding.ts';
import { ContextStep } from './contexts.ts';
import { filesOpenedBy, withExcerpts } from './vocabulary.ts';
import { forEngine } from './xpath.ts';

export const SCHEMATRON_NS = 'http://purl.oclc.org/dsdl/schematron';

export interface SchematronAssertion {
  readonly id: string | undefined;
  readonly severity: Severity;
  /** True of a node that is in order, for a `report` as well. */
  readonly test: string;
  readonly message: readonly (string | { readonly select: string })[];
}

export interface SchematronRule {
  readonly context: string;
  readonly steps: readonly ContextStep[];
  readonly assertions: readonly SchematronAssertion[];
}

/** The root of a file of the package, or why there is none. */
export type LoadFile = (name: string) => XmlElement | string;

interface Variable {
  readonly name: string;
  readonly value: string;
}

export class SchematronSchema {
  readonly namespaces = new Map<string, string>();
  readonly patterns: SchematronRule[][] = [];
  /** What keeps a part of the rules from running, in words. */
  readonly gaps = new Set<string>();
  /** The files that its expressions open. */
  readonly opens = new Set<string>();
  readonly #children = new Map<XmlElement, XmlElement[]>();
  readonly #abstractRules = new Map<string, XmlElement>();
  readonly #documentStep = new ContextStep();

  constructor(
    private readonly file: string,
    root: XmlElement,
    private readonly load: LoadFile,
  ) {
    this.#include(root, [file]);
    for (const ns of this.#within(root, 'ns')) this.namespaces.set(ns.attr('prefix') ?? '', ns.attr('uri') ?? '');
    const phase = this.#within(root, 'phase').find((one) => one.attr('id') === root.attr('defaultPhase'));
    const active = phase && this.#within(phase, 'active').map((one) => one.attr('pattern'));
    const patterns = this.#within(root, 'pattern');
    for (const id of active ?? []) {
      if (!patterns.some((one) => one.attr('id') === id)) this.gaps.add(`the active pattern ${id} is missing`);
    }
    for (const pattern of patterns) {
      if (pattern.attr('abstract') === 'true' || active?.includes(pattern.attr('id')) === false) continue;
      const unsupported = ['is-a', 'documents'].find((name) => pattern.attr(name));
      if (unsupported) this.gaps.add(`a pattern with ${unsupported}="${pattern.attr(unsupported)}" is not supported`);
      else this.patterns.push(this.#rulesOf(pattern, phase ? [root, phase, pattern] : [root, pattern]));
    }
    if (!this.patterns.flat().some(({ assertions }) => assertions.length > 0)) {
      this.gaps.add(`${posix.basename(file)} has no active assertion`);
    }
  }

  #within(element: XmlElement, name?: string): XmlElement[] {
    return (this.#children.get(element) ?? []).filter((child) => !name || child.name === name);
  }

  /** Notes the children of an element, with what it includes in the place of each `include`. */
  #include(element: XmlElement, trail: readonly string[]): XmlElement {
    const children = element.children.flatMap((child) => {
      const href = child.attr('href');
      if (child.namespace !== SCHEMATRON_NS) return [];
      if (href === undefined) return this.#include(child, trail);
      const name = posix.join(posix.dirname(trail.at(-1) ?? this.file), href);
      const included = trail.includes(name) ? `${href} includes itself` : this.load(name);
      if (typeof included === 'string') this.gaps.add(included);
      else if (included.namespace !== SCHEMATRON_NS) this.gaps.add(`${href} is no schematron`);
      else {
        this.#include(included, [...trail, name]);
        return child.name === 'extends' ? this.#within(included) : included;
      }
      return [];
    });
    this.#children.set(element, children);
    if (element.name === 'rule' && element.attr('abstract') === 'true') {
      this.#abstractRules.set(element.attr('id') ?? '', element);
    }
    return element;
  }

  #rulesOf(pattern: XmlElement, scopes: XmlElement[]): SchematronRule[] {
    // Outside a rule, a variable is evaluated on the document node (5.4.5).
    const globals = scopes
      .flatMap((scope) => this.#within(scope, 'let').flatMap(variableOf))
      .map(({ name, value }) => ({ name, value: `root(.) ! (${value})` }));
    const prepare = (step: string): string => this.#standalone(step, globals);
    return this.#within(pattern, 'rule').flatMap((rule) => {
      const context = rule.attr('context');
      if (context === undefined) return [];
      const variables = [...globals];
      const assertions: SchematronAssertion[] = [];
      for (const part of this.#extended(rule, [])) {
        if (part.name === 'let') variables.push(...variableOf(part));
        if (part.name === 'assert' || part.name === 'report') assertions.push(this.#assertion(part, variables, rule));
      }
      return { context, steps: this.#documentStep.resolve(context, prepare), assertions };
    });
  }

  #extended(rule: XmlElement, trail: readonly XmlElement[]): XmlElement[] {
    return this.#within(rule).flatMap((part) => {
      if (part.name !== 'extends') return part;
      const base = this.#abstractRules.get(part.attr('rule') ?? '');
      if (base && !trail.includes(base)) return this.#extended(base, [...trail, base]);
      this.gaps.add(`the abstract rule ${part.attr('rule')} ${base ? 'extends itself' : 'is missing'}`);
      return [];
    });
  }

  #assertion(element: XmlElement, variables: readonly Variable[], rule: XmlElement): SchematronAssertion {
    const test = element.attr('test') ?? '';
    const partsOf = ({ content }: XmlElement): SchematronAssertion['message'] =>
      content.flatMap((part) => {
        if (typeof part === 'string') return part;
        const select = part.name === 'name' ? `name(${part.attr('path') ?? '.'})` : part.attr('select');
        return select ? { select: this.#standalone(`(${select}) ! string()`, variables) } : partsOf(part);
      });
    return {
      id: element.attr('id'),
      severity: /^(warn|info|hint|caution)/i.test(element.attr('role') ?? rule.attr('role') ?? '')
        ? 'warning'
        : 'error',
      test: this.#standalone(element.name === 'report' ? `not((${test}))` : test, variables),
      message: partsOf(element),
    };
  }

  /** Puts the variables that an expression needs in front of it. */
  #standalone(expression: string, variables: readonly Variable[]): string {
    let text = expression;
    for (const { name, value } of text.includes('$') ? variables.toReversed() : []) {
      if (text.includes(`$${name}`)) text = `let $${name} := (${value}) return ${text}`;
    }
    for (const file of filesOpenedBy(text)) this.opens.add(file);
    return forEngine(withExcerpts(text));
  }
}

/** A variable whose value is its content (5.4.5) is left undeclared, so that what uses it is reported as not checked. */
function variableOf(element: XmlElement): Variable[] {
  const value = element.attr('value');
  return value === undefined ? [] : [{ name: element.attr('name') ?? '', value }];
}
