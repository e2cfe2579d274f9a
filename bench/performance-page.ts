import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '../dist/client/client.js';
import { Records } from '../dist/monitoring/performance/records.js';
import { RecordStatistics } from '../dist/monitoring/performance/statistics.js';
import { openPerformanceStore } from '../dist/monitoring/performance/store.js';
import { type Benchmark, median, type Row, repeat, type Setting, wallMs } from './support/benchmark.ts';
import { serve } from './support/server.ts';

const [MANY, FEW] = [1_000_000, 100_000];
const VIEWS = 25;

/** The page with its report, from a simulator that is started on the records. */
export const performancePage: Benchmark = async (setting) => {
  const sides = [await opened(setting, MANY), await opened(setting, FEW)] as const;
  await repeat(VIEWS, async () => {
    for (const { view, ms } of sides) ms.push(await wallMs(view));
  });
  const [many, few] = sides;
  const measure = 'Performance page at 1,000,000 records';
  const rows: Row[] = [
    { measure, unit: 'ms', ours: median(many.ms), beside: ['100,000', median(few.ms)], target: ['at most', 3] },
    {
      measure: `${measure}: peak memory`,
      unit: 'MiB',
      ours: many.server.peakMib,
      beside: ['100,000', few.server.peakMib],
      target: ['at most', 1.2],
    },
  ];
  for (const { server } of sides) await server.stop();
  return rows;
};

async function opened(setting: Setting, count: number) {
  const data = mkdtempSync(join(setting.folder, 'data'));
  await fill(join(data, 'performance.db'), count);
  const { server, url } = await serve(setting, '--data', data);
  const client = new Client(url);
  const view = async (): Promise<void> => {
    await client.text('/performance');
    const report = await client.text('/performance/report');
    if (!report.includes(count.toLocaleString('en'))) throw new Error(`the report does not count ${count} requests`);
  };
  return { server, view, ms: [] as number[] };
}

/** Eight use cases and five countries; durations of 5 to 500 ms, the short ones most often; 2% errors. */
async function fill(file: string, count: number): Promise<void> {
  const database = openPerformanceStore(file);
  database.exec(`
    WITH RECURSIVE numbers (n, r) AS (
      SELECT 1, 48271 UNION ALL SELECT n + 1, r * 48271 % 2147483647 FROM numbers WHERE n < ${count})
    INSERT INTO records (useCase, startedAt, durationMs, backendMs, status, country, errorCode, correlationId)
    SELECT 'NCPeH.UC_' || (r % 4 + 1 + 8 * (n % 2)), strftime('%Y-%m-%dT%H:%M:%fZ', '2025-01-01', n || ' seconds'),
      5000 / (10 + r / 7 % 991), 1 + r / 11 % 3, 200, substr('NLFRPTESAT', 1 + r / 13 % 5 * 2, 2),
      iif(r / 17 % 50, NULL, 'ERROR_NO_CONSENT'), 'c'
    FROM numbers`);
  // What a running simulator does each second.
  await new RecordStatistics(database, new Records(database)).catchUp();
  database.close();
}
