import { PassThrough } from 'node:stream';
import { onTestFinished } from 'vitest';
import { SimulatedClock } from '../../../src/base/clock.ts';
import { createLog } from '../../../src/monitoring/log.ts';
import { Reporting } from '../../../src/monitoring/performance/reporting.ts';
import { IN_MEMORY } from '../../../src/store/database.ts';

export function exchange(change = {}) {
  return {
    side: 'A',
    correlationId: 'c',
    startedAt: '2025-02-14T17:39:49.855Z',
    durationMs: 16.2,
    useCase: 'NCPeH.UC_1',
    country: 'NL',
    httpStatus: 200,
    request: {},
    backendCalls: [{ operation: 'find documents', offsetMs: 1, durationMs: 11.5 }],
    ...change,
  };
}

export function openReporting(options = {}) {
  const clock = new SimulatedClock();
  const logged = [];
  const stream = new PassThrough().on('data', (line) => logged.push(JSON.parse(line).message));
  const reporting = new Reporting({ file: IN_MEMORY, clock, log: createLog('warn', stream), ...options });
  onTestFinished(() => reporting.close());
  const files = (kind = 'raw-data') =>
    reporting.deliveries.list({ kind }, 1e6).map(({ name }) => reporting.deliveries.get(name));
  const record = (errorCode) => reporting.record(exchange({ startedAt: clock.now().toISOString(), errorCode }));
  /** The error code of each delivered line, by which the tests tell records apart. */
  const marks = () => files().flatMap(({ content }) => [...content.matchAll(/"err":"(\w+)"/g)].map(([, mark]) => mark));
  return { reporting, clock, logged, files, record, marks };
}
