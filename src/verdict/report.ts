import type { Exchange } from '../exchange/exchange.ts';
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

export interface CheckReport {
  /** Who was checked, in words. */
  readonly subject: string;
  readonly startedAt: Date;
  readonly results: readonly CheckResult[];
  /** What limits the results. */
  readonly notes?: readonly string[];
}

export function groupsOf({ results }: CheckReport): [title: string, results: CheckResult[]][] {
  const titles = [...new Set(results.map(({ group }) => group))];
  return titles.map((title) => [title, results.filter(({ group }) => group === title)]);
}

export function tally(results: readonly CheckResult[]): Record<CheckVerdict, number> {
  const count = (verdict: CheckVerdict): number => results.filter((result) => result.verdict === verdict).length;
  return { passed: count('passed'), failed: count('failed'), skipped: count('skipped') };
}
