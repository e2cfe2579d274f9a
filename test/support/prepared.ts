import { packagePath } from '../../src/base/files.ts';

/** The compiled source, which starts several times quicker than through tsx. `dist` may be in use meanwhile. */
export const BUILD = packagePath('build');

/** A complete certificate folder that tests and scenarios only read. It is kept between runs. */
export const sharedCertificates = packagePath('node_modules/.cache/ncpeh-sim/certs');
