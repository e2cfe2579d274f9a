import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packagePath } from '../../src/base/files.ts';

/** The compiled source, which starts several times quicker than through tsx. `dist` may be in use meanwhile. */
export const BUILD = packagePath('build');

const recipe = ['authority', 'certificate'].map((name) => readFileSync(packagePath(`src/pki/${name}.ts`))).join();

/** A complete certificate folder that tests only read. It is kept between runs, until the code that issues changes. */
export const sharedCertificates = packagePath(
  `node_modules/.cache/ncpeh-sim/certs-${createHash('sha256').update(recipe).digest('hex').slice(0, 12)}`,
);
