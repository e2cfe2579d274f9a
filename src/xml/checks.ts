/** The vocabulary that rules are written in. Each function makes a check from a few values or from other checks. */
import type { XmlElement } from './element.ts';
import { type Breach, breach, type RuleBreach } from './finding.ts';

export type Check<Context = unknown> = (element: XmlElement, context: Context) => Breach[];

export interface Rule<Context> {
  readonly id: string;
  /** The elements that the rule is about. */
  readonly on: (context: Context) => readonly XmlElement[];
  readonly checks: readonly Check<Context>[];
}

export function applyRules<Context>(rules: readonly Rule<Context>[], context: Context): RuleBreach[] {
  return rules.flatMap(({ id, on, checks }) =>
    on(context)
      .flatMap((element) => all(...checks)(element, context))
      .map((found) => ({ ...found, rule: id })),
  );
}

/** Children that a path alone cannot pick, with the words that name them. */
export interface Selector {
  readonly label: string;
  select(element: XmlElement): XmlElement[];
}

export function where(path: string, description: string, test: (element: XmlElement) => boolean): Selector {
  return { label: `${tags(path)} ${description}`, select: (element) => element.findAll(path).filter(test) };
}

function selectorOf(target: string | Selector): Selector {
  return typeof target === 'string' ? { label: tags(target), select: (element) => element.findAll(target) } : target;
}

/** As in HL7's tables: a required (R) element may carry a nullFlavor, a mandatory (M) one may not. */
type Cardinality = '0..0' | '0..1' | '1..1 R' | '1..* R' | '1..1 M' | '1..* M';

/** Counts the children, then checks each. Nothing is demanded inside an empty null. */
export function has<C>(target: string | Selector, cardinality: Cardinality, ...checks: Check<C>[]): Check<C> {
  const { label, select } = selectorOf(target);
  const most = cardinality[3] === '*' ? Number.POSITIVE_INFINITY : Number(cardinality[3]);
  const checkChild: Check<C> = (child, context) =>
    cardinality.endsWith('M') && isNull(child)
      ? breach(child, `Give ${tag(child)} a value; a nullFlavor is not allowed here.`)
      : all(...checks)(child, context);
  return (element, context) => {
    const found = select(element);
    if (isEmptyNull(element)) return [];
    if (found.length === 0 && cardinality[0] === '1') return breach(element, `Add ${label} to ${tag(element)}.`);
    const surplus = found[most];
    const advice = most === 0 ? `Remove ${label} from ${tag(element)}.` : `Keep only one ${label} in ${tag(element)}.`;
    return [...(surplus ? breach(surplus, advice) : []), ...found.flatMap((child) => checkChild(child, context))];
  };
}

/** Checks however many there are. */
export function each<C>(target: string | Selector, ...checks: Check<C>[]): Check<C> {
  const { select } = selectorOf(target);
  return (element, context) => select(element).flatMap((child) => all(...checks)(child, context));
}

export function all<C>(...checks: Check<C>[]): Check<C> {
  return (element, context) => checks.flatMap((check) => check(element, context));
}

/** Stops at the first check that objects, where the later ones would only repeat it. */
export function firstOf<C>(...checks: Check<C>[]): Check<C> {
  return (element, context) => {
    for (const check of checks) {
      const found = check(element, context);
      if (found.length > 0) return found;
    }
    return [];
  };
}

type Test<C> = (element: XmlElement, context: C) => unknown;

export function when<C>(applies: Test<C>, ...checks: Check<C>[]): Check<C> {
  return (element, context) => (applies(element, context) ? all(...checks)(element, context) : []);
}

export function unlessNull<C>(...checks: Check<C>[]): Check<C> {
  return when((element) => !isNull(element), ...checks);
}

/** Makes warnings of what the checks find. */
export function should<C>(...checks: Check<C>[]): Check<C> {
  return (element, context) => all(...checks)(element, context).map((found) => ({ ...found, severity: 'warning' }));
}

export function must<C>(holds: Test<C>, advice: string): Check<C> {
  return (element, context) => (isNull(element) || holds(element, context) ? [] : breach(element, advice));
}

/** A fixed value, a choice of values, or a form with the words that describe it. */
type Expected = string | readonly string[] | Form;

export interface Form {
  readonly description: string;
  test(value: string): boolean;
}

export function form(pattern: RegExp, description: string): Form {
  return { description, test: (value) => pattern.test(value) };
}

function formOf(expected: Expected): Form {
  if (typeof expected === 'string') return formOf([expected]);
  if ('test' in expected) return expected;
  return { description: alternatives(expected), test: (value) => expected.includes(value) };
}

export function attribute(name: string, expected?: Expected): Check {
  const wanted = expected === undefined ? undefined : formOf(expected);
  return (element) => {
    const value = element.value(`@${name}`);
    if (isNull(element) || (value !== undefined && (wanted?.test(value) ?? true))) return [];
    if (!wanted) return breach(element, `Add the attribute ${name} to ${tag(element)}.`);
    return breach(element, `Set ${name} of ${tag(element)} to ${wanted.description}; it is ${quoted(value)}.`);
  };
}

export function optionalAttribute(name: string, expected: Expected): Check {
  return when((element) => element.attr(name) !== undefined, attribute(name, expected));
}

export function text(expected?: Expected): Check {
  const wanted = expected === undefined ? undefined : formOf(expected);
  return (element) => {
    const value = element.text || undefined;
    if (isNull(element) || (value !== undefined && (wanted?.test(value) ?? true))) return [];
    if (!wanted) return breach(element, `Fill in ${tag(element)}; it is empty.`);
    return breach(element, `Set ${tag(element)} to ${wanted.description}; it is ${quoted(value)}.`);
  };
}

export function xsiType(...types: string[]): Check {
  return (element) =>
    types.includes(element.xsiType ?? '')
      ? []
      : breach(element, `Set xsi:type of ${tag(element)} to ${alternatives(types)}; it is ${quoted(element.xsiType)}.`);
}

export function nullFlavors(...allowed: string[]): Check {
  return (element) => {
    const flavor = element.attr('nullFlavor');
    if (flavor === undefined || allowed.includes(flavor)) return [];
    return breach(element, `Set nullFlavor of ${tag(element)} to ${alternatives(allowed)}; it is ${quoted(flavor)}.`);
  };
}

export function isNull(element: XmlElement): boolean {
  return element.attr('nullFlavor') !== undefined;
}

/** In a CDA, a null that stands for the whole element. Whether it may is for the rule of its parent to say. */
export function isEmptyNull(element: XmlElement): boolean {
  if (!isNull(element) || element.children.length > 0) return false;
  for (let above = element.parent; above; above = above.parent) if (above.is('hl7:ClinicalDocument')) return true;
  return false;
}

export function tag(element: XmlElement): string {
  return `<${element.qualifiedName}>`;
}

function tags(path: string): string {
  return `<${path.replaceAll('hl7:', '').replaceAll('/', '><')}>`;
}

export function alternatives(values: readonly string[]): string {
  return values.length > 1 ? `${values.slice(0, -1).join(', ')} or ${values.at(-1)}` : values.join('');
}

/** A value from the input, on one line and of bounded length. */
export function quoted(value: string | undefined): string {
  if (value === undefined) return 'missing';
  return JSON.stringify(value.length > 120 ? `${value.slice(0, 120)}…` : value);
}
