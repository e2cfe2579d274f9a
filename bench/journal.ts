import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Exchange } from '../dist/exchange/exchange.js';
import { type ExchangeFilter, Journal } from '../dist/monitoring/journal/journal.js';
import { type Benchmark, median, type Row, repeat, wallMs, worstOf } from './support/benchmark.ts';

const [MANY, FEW] = [100_000, 1000];
const PAGE = 50;
const RUNS = 300;

const timeOf = (index: number): string => new Date(Date.UTC(2026, 0) + index * 1000).toISOString();

/** By the size of the journal. What is rare lies among the oldest exchanges, where a scan gets last. */
const FILTERS: Record<string, (size: number) => ExchangeFilter> = {
  'no filter': () => ({}),
  patient: () => ({ patientId: 'P1' }),
  country: () => ({ country: 'MT' }),
  transaction: () => ({ transaction: 'ITI-41' }),
  outcome: () => ({ outcome: 'fault' }),
  scenario: () => ({ scenario: 'S1' }),
  from: (size) => ({ from: timeOf(size - 10) }),
  until: (size) => ({ until: timeOf(size / 2) }),
  'from and until': (size) => ({ from: timeOf(size / 2), until: timeOf(size / 2 + 20) }),
  'a later page': (size) => ({ before: size / 2 }),
};

/** One page of the journal's list, read from the store on disk. */
export const journal: Benchmark = async ({ folder }) => {
  const [large, small] = [filled(join(folder, 'large.db'), MANY), filled(join(folder, 'small.db'), FEW)];
  const rows: Row[] = [];
  for (const [name, filter] of Object.entries(FILTERS)) {
    const [many, few]: [number[], number[]] = [[], []];
    const found = [large.list(filter(MANY), PAGE).length, small.list(filter(FEW), PAGE).length];
    if (!found[0] || found[0] !== found[1]) throw new Error(`${name} finds ${found.join(' and ')} exchanges`);
    await repeat(RUNS, async () => {
      many.push(await wallMs(() => large.list(filter(MANY), PAGE)));
      few.push(await wallMs(() => small.list(filter(FEW), PAGE)));
    });
    rows.push({
      measure: `A page of a journal of 100,000, with the worst filter (${name})`,
      unit: 'ms',
      ours: median(many),
      beside: ['1,000', median(few)],
    });
  }
  large.close();
  small.close();
  return worstOf(rows);
};

function filled(file: string, count: number): Journal {
  const store = new Journal(file, { count, bytes: Number.POSITIVE_INFINITY });
  for (let index = 0; index < count; index++) store.record(exchangeAt(index));
  return store;
}

function exchangeAt(index: number): Exchange {
  const rare = index < PAGE;
  return {
    side: 'A',
    correlationId: randomUUID(),
    startedAt: timeOf(index),
    durationMs: 1,
    patientId: `P${Math.floor(index / 4)}`,
    scenario: `S${Math.floor(index / 10)}`,
    country: rare ? 'MT' : 'NL',
    transaction: rare ? 'ITI-41' : 'ITI-38',
    outcome: rare ? 'fault' : 'success',
    documentIds: [],
    checks: [],
    backendCalls: [],
    remarks: [],
    injected: [],
  };
}
