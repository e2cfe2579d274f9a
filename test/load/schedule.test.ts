import { expect, test } from 'vitest';
import { Recording } from '../../src/load/recording.ts';
import { type Plan, plannedFlows, runPlan } from '../../src/load/schedule.ts';
import { VirtualTime } from './time.ts';

/** Each flow has two requests, which share its time. */
async function simulate(plan: Plan, flowMs: number, { driftMs = 0, stopAfter = -1 } = {}) {
  const [time, stop] = [new VirtualTime(driftMs), new AbortController()];
  const recording = new Recording(time, new Date('2026-01-01T00:00:00Z'), 'NL');
  const starts: number[] = [];
  const running = runPlan(
    plan,
    time,
    ({ index, plannedAt }) =>
      recording.measure('flow', plannedAt, async (ended) => {
        starts.push(time.since());
        if (index === stopAfter) stop.abort();
        for (const useCase of ['first', 'second']) {
          await time.sleep(flowMs / 2);
          ended({ useCase, status: 200 });
        }
      }),
    stop.signal,
  );
  const missed = (await time.run(running)).map(({ plannedAt }) => time.since(plannedAt));
  return { starts, missed, recording, latencies: recording.flows.map(({ durationMs }) => durationMs) };
}

test.each([
  [4, 1000, 4],
  [2.5, 1000, 3],
  [0.01, 1000, 1],
  [1.1, 100_000, 110],
])('%d flows a second for %d ms are %d flows', (rate, durationMs, flows) => {
  expect(plannedFlows(rate, durationMs)).toBe(flows);
});

test('at a rate, flows start on time however slow the answers', async () => {
  const { starts, latencies, missed } = await simulate({ rate: 4, concurrency: 100, durationMs: 1000 }, 3000);
  expect({ starts, latencies, missed }).toEqual({
    starts: [0, 250, 500, 750],
    latencies: Array(4).fill(3000),
    missed: [],
  });
});

test('latency counts from the planned start, so waiting for a free worker is part of it', async () => {
  const { starts, latencies, missed, recording } = await simulate({ rate: 10, concurrency: 1, durationMs: 1000 }, 300);
  expect(starts).toEqual([0, 300, 600, 900]);
  expect(latencies).toEqual([300, 500, 700, 900]);
  expect(missed).toEqual([400, 500, 600, 700, 800, 900]);
  expect(recording.requests.slice(2, 4)).toMatchObject([
    { useCase: 'first', startedAt: '2026-01-01T00:00:00.100Z', durationMs: 350 },
    { useCase: 'second', startedAt: '2026-01-01T00:00:00.450Z', durationMs: 150 },
  ]);
});

test('late timers do not add up, and early ones start nothing too soon', async () => {
  const plan = { rate: 4, concurrency: 1, durationMs: 1000 };
  expect((await simulate(plan, 20, { driftMs: 7 })).starts).toEqual([0, 257, 507, 757]);
  expect((await simulate(plan, 20, { driftMs: -2 })).starts).toEqual([0, 250, 500, 750]);
});

test('without a rate, each worker starts again at once until the time is up', async () => {
  const { starts, latencies, missed } = await simulate({ concurrency: 2, durationMs: 1000 }, 400);
  expect({ starts, latencies, missed }).toEqual({
    starts: [0, 0, 400, 400, 800, 800],
    latencies: Array(6).fill(400),
    missed: [],
  });
});

test('a run that is stopped finishes the flows under way and misses none', async () => {
  const { latencies, missed } = await simulate({ rate: 4, concurrency: 2, durationMs: 9000 }, 100, { stopAfter: 1 });
  expect({ latencies, missed }).toEqual({ latencies: [100, 100], missed: [] });
});
