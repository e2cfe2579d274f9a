import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { createLog } from '../../src/monitoring/log.ts';
import { ExchangeRecorder } from '../../src/simulator/recording.ts';
import { Database } from '../../src/store/database.ts';
import { temporaryFolder } from '../support/folders.ts';

const exchange = (correlationId) => ({ correlationId, outcome: 'success' });

test('the exchanges of one turn are stored together before any is released, and a bad one alone is lost', async () => {
  const [stored, bugs] = [[], []];
  const record = (exchanges) => {
    const ids = exchanges.map(({ correlationId }) => correlationId);
    if (ids.includes('bad')) throw new Error('a bug');
    stored.push(ids.join());
  };
  const recorder = new ExchangeRecorder([{ record }], createLog('silent', process.stderr), (bug) => bugs.push(bug));
  const released = (id) => recorder.record(exchange(id)).then(() => stored.join(' '));
  expect(await Promise.all(['a', 'b'].map(released))).toEqual(['a,b', 'a,b']);
  await Promise.all(['c', 'bad', 'd'].map(released));
  expect([stored, bugs.length]).toEqual([['a,b', 'c', 'd'], 1]);
});

test('the log of a busy store reaches its file without a further call', async () => {
  const file = join(temporaryFolder(), 'busy.db');
  const database = new Database(file, ['CREATE TABLE t (b)'], { writtenByEachRequest: true });
  const megabytes = 8;
  database.transaction(() => database.run('INSERT INTO t VALUES (zeroblob(?))', megabytes << 20));
  expect(statSync(file).size).toBeLessThan(1 << 20);
  await vi.waitUntil(() => statSync(file).size > megabytes << 20, 20_000);
  database.close();
});
