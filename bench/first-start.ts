import { execFile } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Client } from '../dist/client/client.js';
import { type Benchmark, median, repeat, type Setting } from './support/benchmark.ts';
import { MAIN, serve } from './support/server.ts';

const ROUNDS = 9;

/** What a newcomer waits for: from `serve` until the portal shows and `fetch` has saved a summary. */
export const firstStart: Benchmark = async (setting) => {
  // Warms the file cache.
  await untilFetched(setting);
  const [first, later]: [number[], number[]] = [[], []];
  await repeat(ROUNDS, async () => {
    first.push(await untilFetched({ ...setting, certs: mkdtempSync(join(setting.folder, 'certs')) }));
    later.push(await untilFetched(setting));
  });
  return [
    {
      measure: 'First start in an empty folder, to the portal and `fetch`',
      unit: 'ms',
      ours: median(first),
      beside: ['a later start', median(later)],
      target: ['at most', 2],
    },
  ];
};

async function untilFetched(setting: Setting): Promise<number> {
  const launchedAt = performance.now();
  const { server, url } = await serve(setting);
  await new Client(url).text('/portal');
  await promisify(execFile)(process.execPath, [MAIN, 'fetch', '--url', url, '--out', setting.folder]);
  const ms = performance.now() - launchedAt;
  await server.stop();
  return ms;
}
