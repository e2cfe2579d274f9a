import type { Pki } from '../../dist/pki/pki.js';

export interface Setting {
  /** Scratch space, removed afterwards. */
  readonly folder: string;
  readonly certs: string;
  readonly pki: Pki;
  /** Where the simulators leave their CPU profiles. */
  readonly profile?: string;
}

export interface Row {
  readonly measure: string;
  readonly unit: string;
  readonly ours: number;
  readonly beside: readonly [what: string, value: number];
  /** For the ratio of ours to the other. */
  readonly target?: readonly ['at most' | 'at least', number];
}

export type Benchmark = (setting: Setting) => Promise<Row[]>;

/** What these rows compare with cannot be had on this machine. That fails no run. */
export class MissingPeer extends Error {
  constructor(
    readonly measures: readonly string[],
    reason: string,
  ) {
    super(reason.split('\n')[0]);
  }

  get markdown(): string {
    return this.measures.map((measure) => `| ${measure} | | ${this.message} | | not measured |`).join('\n');
  }
}

/** Of rows that measure variants of one thing, the one with the highest ratio. */
export function worstOf(rows: readonly Row[]): Row[] {
  return rows.toSorted((a, b) => a.ours / a.beside[1] - b.ours / b.beside[1]).slice(-1);
}

export const HEADER = '| Measure | ncpeh-sim | Beside | Ratio | Target |\n|---|---|---|---|---|';

export function markdown({ measure, unit, ours, beside: [what, theirs], target }: Row): string {
  const figure = (value: number): string => `${value.toLocaleString('en', { maximumSignificantDigits: 3 })} ${unit}`;
  const ratio = ours / theirs;
  const met = target && (target[0] === 'at most' ? ratio <= target[1] : ratio >= target[1]);
  const verdict = target ? `${target.join(' ')}: ${met ? 'met' : '**missed**'}` : '';
  return `| ${measure} | ${figure(ours)} | ${what}: ${figure(theirs)} | ${ratio.toFixed(2)} | ${verdict} |`;
}

export function percentile(values: readonly number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1] ?? Number.NaN;
}

export function median(values: readonly number[]): number {
  return percentile(values, 50);
}

export async function wallMs(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const LOOP_LIMIT_MS = 600_000;

/** Does the work for each index below `count`, so many at a time. */
export async function repeat(count: number, work: (index: number) => unknown, concurrency = 1): Promise<void> {
  const deadline = performance.now() + LOOP_LIMIT_MS;
  let next = 0;
  const worker = async (): Promise<void> => {
    while (next < count) {
      if (performance.now() > deadline) throw new Error(`gave up after ${next} of ${count} repetitions`);
      await work(next++);
    }
  };
  await Promise.all(Array.from({ length: concurrency }, worker));
}
