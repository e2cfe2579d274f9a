import { expect, test } from 'vitest';
import { showProgress } from '../../src/load/progress.ts';
import { Recording } from '../../src/load/recording.ts';
import { loadReport, reportText } from '../../src/load/report.ts';

/** 100 flows that took 1 to 100 ms, of which the first 7 failed, 2 s into a run. */
async function hundredFlows() {
  let now = 0;
  const recording = new Recording({ now: () => now, sleep: async () => {} }, new Date(0), 'NL');
  now = 2000;
  for (let ms = 1; ms <= 100; ms++) {
    const failure = ms <= 7 && { errorCode: '4103', problem: '4103: down' };
    await recording.measure('flow', now - ms, (ended) => ended({ useCase: 'NCPeH.UC_2', status: 200, ...failure }));
  }
  return recording;
}

test('a limit that is reached is kept, and one that is passed is not', async () => {
  const recording = await hundredFlows();
  const kept = (limits: object) => loadReport(recording, limits).thresholds.map((one) => one.kept);
  expect(kept({ maxP50: 50, maxP95: 95, maxP99: 99, maxErrorRate: 7 })).toEqual([true, true, true, true]);
  expect(kept({ maxP50: 49, maxP95: 94, maxP99: 98, maxErrorRate: 6.9 })).toEqual([false, false, false, false]);
});

test('the text names figures, errors and limits', async () => {
  const text = reportText(loadReport(await hundredFlows(), { maxP95: 90, maxErrorRate: 10 }));
  expect(text).toContain('100 flows in 2.0 s: 7 failed, 46.5 succeeded a second');
  expect(text).toMatch(/Whole flows +100 +7 +50 +95 +99 +100/);
  expect(text).toContain('7 x Find summary: 4103\n  The first: 4103: down');
  expect(text).toContain('FAIL  p95: 95 ms (limit 90 ms)\npass  error rate: 7 % (limit 10 %)');
});

test('the progress bar is drawn on a terminal only, and wiped', async () => {
  const recording = await hundredFlows();
  const drawn = (isTTY: boolean) => {
    const written: string[] = [];
    showProgress(recording, 8000, { isTTY, columns: 80, write: (text) => written.push(text) })();
    return written;
  };
  expect(drawn(false)).toEqual([]);
  expect(drawn(true)).toEqual([`\r\x1b[K${'█'.repeat(6)}${'░'.repeat(18)} 2/8 s, 100 flows, 7 failed`, '\r\x1b[K']);
});
