import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { MINUTE } from '../../../src/base/clock.ts';
import { courseOf } from '../../../src/monitoring/performance/course.ts';
import { rawData } from '../../../src/monitoring/performance/files.ts';
import { Records } from '../../../src/monitoring/performance/records.ts';
import { RecordStatistics } from '../../../src/monitoring/performance/statistics.ts';
import { openPerformanceStore } from '../../../src/monitoring/performance/store.ts';
import { figuresOf, requestsOf, summarisePerformance } from '../../../src/monitoring/performance/summary.ts';
import { Database, IN_MEMORY } from '../../../src/store/database.ts';
import { temporaryFolder } from '../../support/folders.ts';
import { ownPair } from '../../support/pair.ts';
import { openReporting } from './support.ts';

const COUNT = 25_000;

/** Varied records, whose times are out of order as after jumps of the clock. */
function fill(database) {
  database.exec(`
    WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${COUNT})
    INSERT INTO records (useCase, startedAt, durationMs, backendMs, status, country, errorCode, correlationId)
    SELECT iif(n % 7 = 0, 'NCPeH.UC_VAU1', 'NCPeH.UC_' || (n % 3 + 1)),
      strftime('%Y-%m-%dT%H:%M:%fZ', '2025-01-01', (n * 37 % 9001) || ' minutes'),
      3 + n * n % 17 + n / 5000, n % 2, iif(n % 101 = 0, 0, 200), iif(n % 11 = 0, NULL, iif(n % 5, 'NL', 'FR')),
      iif(n % 13 = 0, 'E', NULL), 'c'
    FROM numbers`);
  return database;
}

describe('the figures that SQLite counts', () => {
  const database = fill(openPerformanceStore(IN_MEMORY));
  const records = new Records(database);
  const statistics = new RecordStatistics(database, records);

  test.each([
    {},
    { country: 'FR', useCase: 'NCPeH.UC_2' },
    { from: '2025-01-02T00:00:00.000Z', until: '2025-01-03T00:00:00.000Z' },
    { after: 1999, before: 22_001 },
    { after: COUNT - 1 },
    { from: '2026' },
    { country: 'NL' },
    { after: 4096, before: 20_481 },
    { after: 2049, before: 8192 },
    { until: '2025-01-06T00:00:00.000Z', country: 'NL' },
  ])('are those of the records themselves: %j', async (filter) => {
    const listed = records.list(filter);
    const summary = await statistics.summary(filter);
    expect(summary).toEqual(summarisePerformance(listed));
    const course = await statistics.course(filter, summary.total.count);
    if (summary.total.count <= 8192) expect(course).toEqual(courseOf(listed));
    const requests = requestsOf(listed);
    for (const { count, duration } of course) expect(duration).toEqual(figuresOf(requests.splice(0, count)).duration);
    expect(requests).toEqual([]);
    expect(
      [...records.pages(filter)]
        .flat()
        .map(({ sequence }) => sequence)
        .join(),
    ).toBe(listed.map(({ sequence }) => sequence).join());
  });
});

test('a counted block is not read again, and does not outlive its records', async () => {
  const database = fill(openPerformanceStore(IN_MEMORY));
  const records = new Records(database);
  await new RecordStatistics(database, records).catchUp();
  const statistics = new RecordStatistics(database, records);
  const reads = vi.spyOn(database, 'all');
  await statistics.summary({});
  const rowsRead = reads.mock.results.flatMap(({ value }) => value).reduce((sum, { count }) => sum + count, 0);
  expect(rowsRead).toBe(COUNT % 2048);

  records.trim(COUNT - 5000, COUNT);
  expect(await statistics.summary({})).toEqual(summarisePerformance(records.list()));
  statistics.prune();
  expect(database.get('SELECT min(after) AS first FROM blocks')).toEqual({ first: 3 * 2048 });
  records.clear();
  fill(database);
  expect(await statistics.summary({})).toEqual(summarisePerformance(records.list()));
});

test('no route and no delivery loads all records at once', async () => {
  const data = temporaryFolder();
  const database = fill(openPerformanceStore(join(data, 'performance.db')));
  const lines = rawData(new Records(database).list());
  database.close();
  const { client } = await ownPair({ role: 'a', data });
  const reads = vi.spyOn(Database.prototype, 'all');

  expect((await client.json('GET', '/api/performance')).total.count).toBe(COUNT - Math.floor(COUNT / 7));
  expect(await client.text('/performance')).toContain('/performance/report');
  expect(await client.text('/performance/report')).toContain('21,429');
  const rows = await client.json('GET', '/data/api/v1/testsolbde/NCPeH', undefined, { Authorization: 'Bearer any' });
  expect(rows.length).toBe(COUNT);
  await client.advanceClock({ minutes: 5 });
  const [{ name }] = await client.json('GET', '/api/performance/deliveries');
  expect((await client.text(`/api/performance/deliveries/${name}`)) === lines).toBe(true);

  const most = Math.max(...reads.mock.results.map(({ value }) => value.length));
  reads.mockRestore();
  expect(most).toBeLessThan(COUNT / 10);
}, 60_000);

describe('retention', () => {
  const periods = ({ record, clock }, ...marksOfPeriods) => {
    for (const marks of marksOfPeriods) {
      for (const mark of marks) record(mark);
      clock.advance(5 * MINUTE);
    }
  };
  const kept = ({ reporting }) =>
    reporting.records
      .list()
      .map(({ errorCode }) => errorCode)
      .join('');

  test('keeps the newest records and their files, and whatever is not delivered yet', () => {
    const folder = temporaryFolder();
    const open = openReporting({ keep: 3, folder });
    periods(open, 'ab', 'cd', 'ef');
    expect([kept(open), open.marks().join('')]).toEqual(['def', 'cdef']);
    expect(readdirSync(folder)).toEqual(open.files().map(({ name }) => name));
    for (const mark of 'ghij') open.record(mark);
    open.clock.advance(1);
    expect(kept(open)).toBe('ghij');
  });

  test('keeps the files that wait to be posted', () => {
    const post = vi.spyOn(globalThis, 'fetch').mockReturnValue(new Promise(() => {}));
    const open = openReporting({ keep: 1, url: 'http://127.0.0.1/' });
    periods(open, 'ab', 'cd');
    post.mockRestore();
    expect([kept(open), open.marks().join('')]).toEqual(['d', 'abcd']);
  });

  test('is a setting', async () => {
    const data = temporaryFolder();
    fill(openPerformanceStore(join(data, 'performance.db'))).close();
    const { client } = await ownPair({ role: 'a', data, performanceCount: 10 });
    await client.advanceClock({ minutes: 5 });
    expect(await client.json('GET', '/api/performance/records')).toHaveLength(10);
  }, 60_000);
});
