import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Benchmark, median, type Row, repeat, wallMs } from './support/benchmark.ts';
import { MAIN } from './support/server.ts';

const ROUNDS = 21;

/** Whole runs of commands that have nothing to do, beside a configuration file. */
export const commands: Benchmark = async ({ folder }) => {
  writeFileSync(join(folder, 'ncpeh-sim.yaml'), 'soapPort: 8443\nparallel: 2\n');
  const row = async (flag: string, target?: Row['target']): Promise<Row> => {
    const [ours, bare]: [number[], number[]] = [[], []];
    const node = (...args: string[]): Promise<number> =>
      wallMs(() => execFileSync(process.execPath, args, { cwd: folder }));
    await repeat(ROUNDS, async () => {
      ours.push(await node(MAIN, flag));
      bare.push(await node('-e', '0'));
    });
    return { measure: `\`${flag}\``, unit: 'ms', ours: median(ours), beside: ['`node -e 0`', median(bare)], target };
  };
  return [await row('--version', ['at most', 3]), await row('--help')];
};
