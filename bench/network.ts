import { Client } from '../dist/client/client.js';
import { type Benchmark, median, type Row, type Setting } from './support/benchmark.ts';
import { serve } from './support/server.ts';

const PAIRS = 15;
const KVNR = 'X990000010';

type Cost = Record<'ms' | 'cpuMs' | 'mib', number>;

/** What it costs to host every country, beside Germany alone, up to Germany's first answer. */
export const network: Benchmark = async (setting) => {
  // Warms the file cache.
  await costOf(setting, 'all', 29);
  const pairs: { all: Cost; alone: Cost }[] = [];
  for (let round = 0; round < PAIRS; round++) {
    const early = round % 2 === 0 ? await costOf(setting, 'DE', 1) : undefined;
    const all = await costOf(setting, 'all', 29);
    pairs.push({ all, alone: early ?? (await costOf(setting, 'DE', 1)) });
  }

  // The starts of a pair meet the same load, and the median ratio leaves out the pairs in which it changed.
  const row = (measure: string, unit: string, key: keyof Cost): Row => {
    const ratio = ({ all, alone }: (typeof pairs)[0]): number => all[key] / alone[key];
    const middle = median(pairs.map(ratio));
    const { all, alone } = pairs.find((pair) => ratio(pair) === middle) as (typeof pairs)[0];
    return { measure, unit, ours: all[key], beside: ['Germany alone', alone[key]], target: ['at most', 1.2] };
  };
  return [
    row('All 29 countries: start to first answer', 'ms', 'ms'),
    row('All 29 countries: CPU until then', 'ms', 'cpuMs'),
    row('All 29 countries: resident memory', 'MiB', 'mib'),
  ];
};

async function costOf(setting: Setting, countries: string, expected: number): Promise<Cost> {
  const launchedAt = performance.now();
  const { server, url } = await serve(setting, '--countries', countries);
  const client = new Client(url);
  const { accessCode } = await client.grant(KVNR, 'NL');
  const { outcome, cause } = await client.identify({ country: 'NL', patient: { id: KVNR, accessCode } });
  const cost = { ms: performance.now() - launchedAt, cpuMs: server.cpuMs, mib: server.residentMib };
  const hosted = (await client.countries()).length;
  await server.stop();
  if (outcome !== 'success') throw new Error(`ITI-55 was refused: ${cause}`);
  if (hosted !== expected) throw new Error(`--countries ${countries} hosts ${hosted}, not ${expected}`);
  return cost;
}
