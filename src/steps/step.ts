import type { Client } from '../client/client.ts';
import type { World } from './world.ts';

/** One row of the step table. Both phrases are Cucumber expressions with the same parameters in the same order. */
export interface Step {
  readonly en: string;
  readonly de: string;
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

/** Work at the end of a run, over all workers. */
export interface Closing<Gathered = unknown> {
  /** Runs once for each simulator while it is still up, and returns JSON. `since` is its time when the run began. */
  gather(client: Client, since: string): Promise<Gathered>;
  /** Runs once, with what was gathered. Returns the file it wrote in `folder`, if any. */
  report(gathered: Gathered[], folder: string): string | undefined | Promise<string | undefined>;
}

/** A chapter of the step table. */
export interface Topic {
  readonly title: string;
  readonly steps: readonly Step[];
  readonly parameters?: readonly Parameter[];
  readonly closing?: Closing;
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
