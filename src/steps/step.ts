import type { ClosingTopic } from './closing.ts';
import type { World } from './world.ts';

/** One row of the step table. Both phrases are Cucumber expressions with the same parameters in the same order. */
export interface Step {
  readonly en: string;
  /** A main clause, from which the word orders after "Wenn" and "Dann" are derived. */
  readonly de: string;
  /** Those orders, for a phrase with two clauses. */
  readonly deOrders?: readonly string[];
  /** One line for the reference. */
  readonly doc: string;
  /** It changes what all scenarios share, such as the clock, so its scenario runs alone on a shared simulator. */
  readonly exclusive?: boolean;
  /** Declares each parameter, then the table or doc string if the step takes one. */
  run(world: World, ...args: never[]): unknown;
}

/** A `{name}` that phrases can use. */
export interface Parameter {
  readonly name: string;
  /** Without capturing groups. */
  readonly pattern: RegExp;
  /** What it accepts, for the reference. */
  readonly doc: string;
  read(text: string): unknown;
}

/** A chapter of the step table. */
export interface Topic extends ClosingTopic {
  readonly steps: readonly Step[];
  readonly parameters?: readonly Parameter[];
}

/** A parameter that takes one of a few wordings, in either language, and yields what the wording stands for. */
export function choice<Value>(name: string, wordings: Readonly<Record<string, Value>>): Parameter {
  const words = Object.keys(wordings);
  return {
    name,
    pattern: anyOf(words),
    doc: words.map((word) => `\`${word}\``).join(', '),
    read: (text) => wordings[text],
  };
}

export function anyOf(words: readonly string[]): RegExp {
  // In classes, because Cucumber would count an escaped bracket as a group.
  return new RegExp(words.map((word) => word.replace(/[.*+?$(){}|]/g, '[$&]')).join('|'));
}
