import { SECOND } from '../base/clock.ts';
import { type Attributes, el, type XmlNode, xmlDocument } from '../xml/build.ts';
import type { CheckResult } from './report.ts';
import { type CheckReport, groupsOf, tally } from './report.ts';

export function junitReport(report: CheckReport): string {
  const timestamp = report.startedAt.toISOString().slice(0, 19);
  const suites = groupsOf(report).map(([name, results]) =>
    el('testsuite', { name, timestamp, ...totals(results) }, results.map(testCase)),
  );
  const root = el('testsuites', { name: `ncpeh-sim check: ${report.subject}`, ...totals(report.results) }, suites);
  return `${xmlDocument(root, { indent: true })}\n`;
}

function totals(results: readonly CheckResult[]): Attributes {
  const { failed, skipped } = tally(results);
  const time = seconds(results.reduce((sum, { durationMs }) => sum + durationMs, 0));
  return { tests: results.length, failures: failed, errors: 0, skipped, time };
}

function testCase({ id, title, verdict, detail, durationMs }: CheckResult): XmlNode {
  const message = detail.split('\n')[0];
  return el(
    'testcase',
    { classname: id, name: title, time: seconds(durationMs) },
    verdict === 'failed' && el('failure', { message }, detail),
    verdict === 'skipped' && el('skipped', { message }),
    verdict === 'passed' && detail !== '' && el('system-out', detail),
  );
}

function seconds(ms: number): string {
  return (Math.ceil(ms) / SECOND).toFixed(3);
}
