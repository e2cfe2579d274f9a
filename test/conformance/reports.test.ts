import { expect, test } from 'vitest';
import { resultLines } from '../../src/conformance/text.ts';
import { htmlReport } from '../../src/verdict/html.ts';
import { junitReport } from '../../src/verdict/junit.ts';
import type { CheckResult } from '../../src/verdict/report.ts';
import { parseXml } from '../../src/xml/parse.ts';

const HOSTILE = '<script>alert("&")</script>\x1b[2J';
const response = { startLine: 'HTTP/1.1 200 OK', headers: [], body: Buffer.from(HOSTILE) };
const common = { group: 'Group', title: 'Title', durationMs: 1.2, evidence: [] };
const results: CheckResult[] = [
  { ...common, id: 'a', verdict: 'passed', detail: '' },
  { ...common, id: 'b', verdict: 'failed', detail: `${HOSTILE}\nsecond line`, evidence: [{ response }] },
  { ...common, id: 'c', verdict: 'skipped', detail: 'no key', group: 'Other' },
];
const report = { subject: 'country A', startedAt: new Date('2026-01-02T03:04:05Z'), results };

test('JUnit counts each verdict and keeps the words of a failure', () => {
  const root = parseXml(junitReport(report));
  expect(['tests', 'failures', 'skipped'].map((name) => root.attr(name))).toEqual(['3', '1', '1']);
  expect(root.findAll('testsuite').map((suite) => suite.attr('tests'))).toEqual(['2', '1']);
  expect(root.descendants('failure')[0]?.text).toBe(`${HOSTILE.replace('\x1b', '\uFFFD')}\nsecond line`);
  expect(root.descendants('skipped')[0]?.attr('message')).toBe('no key');
});

test("a gateway's words stay text in the page and on the terminal", () => {
  const html = htmlReport(report);
  expect(html).not.toContain('<script');
  expect(html.match(/&lt;script&gt;/g)).toHaveLength(2);
  expect(resultLines(results[1] as CheckResult, results[0])).toMatch(
    /^ {2}FAIL {2}Title +b\n +<script>.* \[2J\n +second line$/,
  );
});
