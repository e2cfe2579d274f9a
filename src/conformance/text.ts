import { printable } from '../client/probe/services.ts';
import type { CheckResult } from '../verdict/report.ts';
import { tally, VERDICTS } from '../verdict/report.ts';

const LABEL = { passed: 'pass', failed: 'FAIL', skipped: 'skip' } as const;
const TITLE_WIDTH = 50;
const MARGIN = ' '.repeat(8);

/** The lines for one result, under a heading if it is the first of its group. */
export function resultLines(result: CheckResult, previous: CheckResult | undefined): string {
  const { id, group, title, verdict } = result;
  const detail = printable(result.detail);
  const sameGroup = previous?.group === group;
  const heading = sameGroup ? [] : ['', group];
  const line = `  ${LABEL[verdict]}  ${title.padEnd(TITLE_WIDTH)} ${id}`;
  // The reason for a run of skipped checks is told once; what a passed check saw is left to the reports.
  const repeated = sameGroup && verdict === 'skipped' && previous.detail === result.detail;
  const told = verdict === 'passed' ? /\d+ warnings?\n/.test(detail) : !repeated;
  return [...heading, line, ...(told ? detail.split('\n').map((text) => MARGIN + text) : [])].join('\n');
}

export function summaryLine(results: readonly CheckResult[]): string {
  const counts = tally(results);
  return `${results.length} checks: ${VERDICTS.map((verdict) => `${counts[verdict]} ${verdict}`).join(', ')}`;
}
