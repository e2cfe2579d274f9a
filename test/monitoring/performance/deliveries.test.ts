import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../../src/base/clock.ts';
import { temporaryFolder } from '../../support/folders.ts';
import { openReporting } from './support.ts';

const SOON = { timeout: 30_000 };

function stopTime() {
  vi.useFakeTimers({ now: Date.parse('2030-01-01T00:00:00Z'), toFake: ['Date', 'setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
}

function onDisk() {
  const data = temporaryFolder();
  return { file: join(data, 'performance.db'), folder: join(data, 'reports') };
}

function expectNoGaps(files) {
  expect(files.slice(1).map(({ startsAt }) => startsAt)).toEqual(files.slice(0, -1).map(({ endsAt }) => endsAt));
}

describe('the schedule', () => {
  test('time alone brings a file every 5 minutes and a self-report every hour', () => {
    stopTime();
    const place = onDisk();
    const { files, record } = openReporting(place);
    record('first');
    vi.advanceTimersByTime(5 * MINUTE - SECOND);
    expect(files()).toEqual([]);
    vi.advanceTimersByTime(55 * MINUTE + SECOND);
    expect(files().map(({ records }) => records)).toEqual([1, ...Array(11).fill(0)]);
    expectNoGaps(files());
    const read = (name) => readFileSync(join(place.folder, `CI-0000000_${name}`), 'utf8');
    expect(read('1893456000000_1893456300000_perf.log')).toMatch(/^1893456000000;17;NCPeH.UC_1;200;/);
    expect(read('1893456300000_1893456600000_perf.log')).toBe('leer');
    expect(read('1893456000000_1893459600000_inf.xml')).toContain('<InformationDate>2030-01-01T01:00:00.000Z<');
    expect(readdirSync(place.folder)).toHaveLength(13);
  });

  test('a record that ends after the period is not in its file, even before the timer has fired', () => {
    stopTime();
    const { files, record, clock } = openReporting();
    vi.setSystemTime(Date.now() + 5 * MINUTE);
    record('late');
    clock.advance(5 * MINUTE);
    expect(files().map(({ records }) => records)).toEqual([0, 1]);
  });

  test('a jump of years leaves no gap, and no flood of files', () => {
    const { files, record, clock } = openReporting();
    record('before');
    clock.advance(3000 * DAY);
    const all = files();
    expect(all.map(({ records }) => records)).toEqual([1, ...Array(289).fill(0)]);
    expect(Date.parse(all[0].endsAt) - Date.parse(all[0].startsAt)).toBe(5 * MINUTE);
    expect(clock.now() - Date.parse(all.at(-1).endsAt)).toBeLessThan(5 * MINUTE);
    expectNoGaps(all);
    expect(files('self-report')).toHaveLength(26);
  });

  test('after the clock is set back, what waited is delivered and the schedule goes on from there', () => {
    const { files, record, clock, marks } = openReporting();
    clock.advance(HOUR);
    record('future');
    clock.setOffset(0);
    expect(marks()).toEqual(['future']);
    clock.advance(10 * MINUTE);
    expect(files()).toHaveLength(12 + 1 + 2);
  });

  test('whatever jumps, resets and restarts come, each record is delivered once and in order', () => {
    stopTime();
    const events = fc.array(fc.constantFrom('record', 'record', 'reset', 'restart', MINUTE, 5 * MINUTE, 31 * MINUTE));
    const property = fc.property(events, (steps) => {
      const place = onDisk();
      let pair = openReporting(place);
      const made = [];
      for (const step of steps) {
        if (step === 'record') pair.record(`r${made.push(`r${made.length + 1}`)}`);
        else if (step === 'reset') pair.clock.setOffset(0);
        else if (step === 'restart') {
          pair.reporting.close();
          pair = openReporting(place);
        } else pair.clock.advance(step);
      }
      pair.clock.advance(5 * MINUTE);
      expect(pair.marks()).toEqual(made);
      expect(readdirSync(place.folder)).toHaveLength(pair.files().length + pair.files('self-report').length);
      pair.reporting.close();
    });
    fc.assert(property, { seed: 3, numRuns: 40, examples: [[[5 * MINUTE, 'reset', 'record', 5 * MINUTE, 'record']]] });
  });

  test('a folder that cannot be written is logged once, and gets its files when it can', async () => {
    stopTime();
    const place = onDisk();
    writeFileSync(place.folder, 'in the way');
    const { clock, record, logged } = openReporting(place);
    record('kept');
    clock.advance(5 * MINUTE);
    vi.advanceTimersByTime(3 * SECOND);
    rmSync(place.folder);
    vi.advanceTimersByTime(SECOND);
    expect(readFileSync(join(place.folder, readdirSync(place.folder)[0]), 'utf8')).toContain('kept');
    await expect.poll(() => logged).toEqual([expect.stringContaining('a file of that name is in the way')]);
  });

  test("clearing removes records, deliveries and their files, but nobody else's", () => {
    const place = onDisk();
    const { reporting, clock, record, marks } = openReporting(place);
    record('old');
    clock.advance(HOUR);
    writeFileSync(join(place.folder, 'notes.txt'), 'mine');
    reporting.clear();
    expect([reporting.records.list(), readdirSync(place.folder)]).toEqual([[], ['notes.txt']]);
    record('new');
    clock.advance(5 * MINUTE);
    expect(marks()).toEqual(['new']);
  });
});

describe('posting', () => {
  async function receiver(answer) {
    const taken = [];
    const server = createServer(async (request, response) => {
      const [body, status] = [await text(request), answer()];
      if (status === 200) taken.push({ name: request.headers.filename, body, login: request.headers.authorization });
      if (status) response.writeHead(status, { Location: '/elsewhere' }).end();
      else request.socket.destroy();
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => void server.close().closeAllConnections());
    return { taken, url: `http://127.0.0.1:${server.address().port}/bde` };
  }

  test('a file is tried until it is taken, and the later ones wait for it', async () => {
    const failures = [503, 0, 302];
    const { taken, url } = await receiver(() => failures.shift() ?? 200);
    const { clock, record, files } = openReporting({ url });
    record('posted');
    clock.advance(15 * MINUTE);
    await expect.poll(() => files().filter(({ postedAt }) => postedAt), SOON).toHaveLength(3);
    expect(taken).toEqual(files().map(({ name, content }) => ({ name, body: content })));
    expect(files()[0].postError).toBeUndefined();
  });

  test('what was not taken is posted after a restart, and nothing twice', async () => {
    const statuses = [200];
    const { taken, url } = await receiver(() => statuses.shift() ?? 500);
    const { file } = onDisk();
    const first = openReporting({ file, url });
    first.clock.advance(10 * MINUTE);
    await expect.poll(() => first.files()[1].postError, SOON).toBe('HTTP 500');
    first.reporting.close();
    statuses.push(200, 200);
    const { files } = openReporting({ file, url });
    await expect.poll(() => files()[1].postedAt, SOON).toBeDefined();
    expect(taken.map(({ name }) => name)).toEqual(files().map(({ name }) => name));
  });

  test('a password in the URL is sent as basic authentication, and is not logged', async () => {
    const statuses = [500];
    const { taken, url } = await receiver(() => statuses.shift() ?? 200);
    const { clock, logged } = openReporting({ url: url.replace('//', '//bde:s%40cret@') });
    clock.advance(5 * MINUTE);
    await expect.poll(() => taken[0]?.login, SOON).toBe(`Basic ${btoa('bde:s@cret')}`);
    expect(logged).toEqual([expect.stringMatching(/could not be posted to http:\/\/127.0.0.1:\d+ \(HTTP 500\)/)]);
  });
});
