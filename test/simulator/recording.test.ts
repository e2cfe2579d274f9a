import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createLog } from '../../src/monitoring/log.ts';
import { ExchangeRecorder } from '../../src/simulator/recording.ts';
import { Database } from '../../src/store/database.ts';
import { ownProxy } from '../proxy/support.ts';
import { temporaryFolder } from '../support/folders.ts';
import { entitledPatient, ownPair } from '../support/pair.ts';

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

test('country A, the proxy and country B each hold an answer back until it is stored', async () => {
  const a = await ownPair({ role: 'a', countries: ['DE'] });
  const proxy = await ownProxy(a.soapUrl);
  const b = await ownPair({ role: 'b', countryAUrl: proxy.soapUrl });
  const call = await entitledPatient(a.client);
  const events = [];
  const { record } = ExchangeRecorder.prototype;
  const slowly = vi.spyOn(ExchangeRecorder.prototype, 'record').mockImplementation(async function (one) {
    events.push('answered');
    await sleep(200);
    await record.call(this, one);
    events.push('stored');
  });
  onTestFinished(() => slowly.mockRestore());
  await b.client.identify(call);
  expect(events).toEqual(['answered', 'stored', 'answered', 'stored', 'answered', 'stored']);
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
