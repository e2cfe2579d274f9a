/** Cucumber imports this file ahead of step files that are written in TypeScript. */
import { register as registerRequire } from 'tsx/cjs/api';
import { register as registerImport } from 'tsx/esm/api';

registerImport();
registerRequire();
