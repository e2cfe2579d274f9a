import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { OPEN_CHANNEL } from '../../../src/exchange/exchange.ts';
import { rawData } from '../../../src/monitoring/performance/files.ts';
import { performanceHtml } from '../../../src/monitoring/performance/html.ts';
import { recordsOf } from '../../../src/monitoring/performance/record.ts';
import { summarisePerformance } from '../../../src/monitoring/performance/summary.ts';
import { exchange } from './support.ts';

const record = (change = {}) => ({ ...recordsOf(exchange())[0], ...change });

describe('records', () => {
  test('a line of raw data has the five fields, with null for a missing error', () => {
    expect(rawData([record()])).toBe('1739554789855;17;NCPeH.UC_1;200;{"reqc":"NL","err":null,"bkdur":12}\r\n');
  });

  test("a caller's text adds no field and no line", () => {
    const fields = rawData([record({ country: 'N;\r\n"' })]).split(';');
    expect(JSON.parse(fields[4]).reqc).toBe('N;\r\n"');
    expect(fields).toHaveLength(5);
  });

  test('durations are rounded up, and back end and gateway both keep a share', () => {
    const ms = fc.double({ min: 0, max: 50, noNaN: true });
    const property = fc.property(fc.array(ms, { minLength: 1, maxLength: 5 }), ms, (calls, own) => {
      const spent = calls.reduce((sum, call) => sum + call);
      const backendCalls = calls.map((durationMs) => ({ durationMs }));
      const [{ durationMs, backendMs }] = recordsOf(exchange({ durationMs: spent + own, backendCalls }));
      expect(backendMs).toBeGreaterThanOrEqual(Math.max(1, spent));
      expect(durationMs).toBeGreaterThan(backendMs);
      expect(durationMs).toBeGreaterThanOrEqual(spent + own);
      expect(durationMs).toBeLessThanOrEqual(spent + own + 2);
    });
    fc.assert(property, { seed: 1 });
  });

  test('opening a channel is a record of its own, which starts when the call did', () => {
    const backendCalls = [{ operation: OPEN_CHANNEL, offsetMs: 5, durationMs: 2.5 }];
    expect(recordsOf(exchange({ backendCalls, errorCode: 'E' }))).toMatchObject([
      { useCase: 'NCPeH.UC_VAU1', startedAt: '2025-02-14T17:39:49.860Z', backendMs: 3, durationMs: 4, status: 200 },
      { useCase: 'NCPeH.UC_1', errorCode: 'E' },
    ]);
  });

  test('an unreadable request that got no answer is recorded; country B and a failed handshake are not', () => {
    const lost = exchange({ useCase: undefined, httpStatus: undefined, backendCalls: [] });
    expect(recordsOf(lost)).toMatchObject([{ useCase: 'Other', status: 0, backendMs: 0 }]);
    expect(recordsOf(exchange({ side: 'B' }))).toEqual([]);
    expect(recordsOf(exchange({ request: undefined }))).toEqual([]);
  });
});

describe('the summary', () => {
  test('percentiles are by nearest rank', () => {
    const records = Array.from({ length: 200 }, (_, index) => record({ durationMs: 201 - index, backendMs: 1 }));
    const { total } = summarisePerformance(records);
    expect(total.gateway).toEqual({ p50: 100, p95: 190, p99: 198, max: 200, mean: 100.5 });
    expect([total.duration.p50, total.backend.p99]).toEqual([101, 1]);
  });

  test('groups by use case and country, and does not count a channel as a request', () => {
    const summary = summarisePerformance([
      record({ useCase: 'NCPeH.UC_10', country: 'BE', errorCode: 'ERROR_NO_CONSENT' }),
      record({ useCase: 'NCPeH.UC_9', country: 'BE' }),
      record({ useCase: 'NCPeH.UC_9', status: 503 }),
      record({ useCase: 'NCPeH.UC_9', status: 503 }),
      record({ useCase: 'NCPeH.UC_VAU1' }),
    ]);
    const brief = (groups) =>
      groups.map(({ useCase, country, count, errors }) => [useCase, country, count, errors].join());
    expect(summary.total).toMatchObject({ count: 4, errorRate: 0.75 });
    expect(brief(summary.useCases)).toEqual(['NCPeH.UC_9,,3,2', 'NCPeH.UC_10,,1,1', 'NCPeH.UC_VAU1,,1,0']);
    expect(brief(summary.countries)).toEqual([',BE,2,1', ',NL,2,2']);
    expect(brief(summary.useCasesByCountry).slice(0, 2)).toEqual(['NCPeH.UC_9,BE,1,0', 'NCPeH.UC_9,NL,2,2']);
    expect(summary.errors[0]).toEqual({ useCase: 'NCPeH.UC_9', error: 'HTTP 503', count: 2 });
  });
});

describe('the page', () => {
  test("has charts, loads nothing, and keeps other people's text as text", () => {
    const html = performanceHtml([record(), record({ errorCode: '<script>', country: '<b>', useCase: '"<i>' })]);
    expect(html.match(/<svg /g)).toHaveLength(3);
    expect(html).toContain('&lt;script&gt;');
    expect(html).not.toMatch(/<script|<b>|<i>|src=|href=|url\(|NaN|undefined/);
  });

  test('does not grow with the number of records, and does not round a rare error away', () => {
    const html = performanceHtml([record({ errorCode: 'E' }), ...Array(200_000).fill(record())]);
    expect(html.length).toBeLessThan(50_000);
    expect(html).toContain('&lt; 0.1 %');
  });

  test('says so if there is nothing to show', () => {
    expect(performanceHtml([])).toContain('No request has been recorded.');
  });
});
