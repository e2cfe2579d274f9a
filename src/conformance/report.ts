import type { CheckResult } from './check.ts';

export interface CheckReport {
  /** Who was checked, in words. */
  readonly subject: string;
  readonly startedAt: Date;
  readonly results: readonly CheckResult[];
}

export function groupsOf({ results }: CheckReport): [title: string, results: CheckResult[]][] {
  const titles = [...new Set(results.map(({ group }) => group))];
  return titles.map((title) => [title, results.filter(({ group }) => group === title)]);
}
