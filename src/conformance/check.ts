import { plural } from '../base/text.ts';
import type { Exchange } from '../exchange/exchange.ts';

export class Failed extends Error {}

/** The check cannot be made, which says nothing about the gateway. */
export class Skipped extends Error {}

export const VERDICTS = ['passed', 'failed', 'skipped'] as const;
export type CheckVerdict = (typeof VERDICTS)[number];

/** A request and its answer; either may be missing if the connection failed. */
export type CheckEvidence = Pick<Exchange, 'request' | 'response'>;

export interface CheckResult {
  readonly id: string;
  readonly group: string;
  readonly title: string;
  readonly verdict: CheckVerdict;
  /** What was seen, or why the check failed or was skipped. It may have several lines. */
  readonly detail: string;
  readonly durationMs: number;
  /** Of a failed check. */
  readonly evidence: readonly CheckEvidence[];
}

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

export function tally(results: readonly CheckResult[]): Record<CheckVerdict, number> {
  const count = (verdict: CheckVerdict): number => results.filter((result) => result.verdict === verdict).length;
  return { passed: count('passed'), failed: count('failed'), skipped: count('skipped') };
}
