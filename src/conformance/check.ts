import { plural } from '../base/text.ts';

export class Failed extends Error {}

/** The check cannot be made, which says nothing about the gateway. */
export class Skipped extends Error {}

/** Fails the check with this problem, unless the condition holds. */
export function failUnless(condition: unknown, problem: string): asserts condition {
  if (!condition) throw new Failed(problem);
}

/** What a check that passes has to tell nevertheless. */
export function withWarnings(warnings: readonly string[]): string {
  return warnings.length > 0 ? [plural(warnings.length, 'warning'), ...warnings].join('\n') : '';
}

export function needed<T>(value: T | undefined, reason: string): T {
  if (value === undefined) throw new Skipped(reason);
  return value;
}
