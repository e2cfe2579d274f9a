import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { messageOf } from '../dist/base/errors.js';
import { packagePath } from '../dist/base/files.js';
import { type Benchmark, MissingPeer, wallMs } from './support/benchmark.ts';

const RELEASE = '95c9c7c';
const MEASURE = '`npm test`';

/** `npm test` in a fresh clone of the last commit, beside one of the release. */
export const tests: Benchmark = async ({ folder }) => {
  const cloned = (commit: string): (() => unknown) => {
    const cwd = join(folder, commit);
    execFileSync('git', ['clone', '--quiet', packagePath('.'), cwd]);
    execFileSync('git', ['checkout', '--quiet', commit], { cwd });
    execFileSync('npm', ['ci'], { cwd, stdio: 'pipe' });
    return () => execFileSync('npm', ['test'], { cwd, stdio: 'pipe', maxBuffer: 1 << 28 });
  };
  let release: () => unknown;
  try {
    release = cloned(RELEASE);
  } catch (error) {
    throw new MissingPeer([MEASURE], `${RELEASE} cannot be installed: ${messageOf(error)}`);
  }
  const ours = await wallMs(cloned('HEAD'));
  const beside = [`the release ${RELEASE}`, (await wallMs(release)) / 1000] as const;
  return [{ measure: MEASURE, unit: 's', ours: ours / 1000, beside, target: ['at most', 0.5] }];
};
