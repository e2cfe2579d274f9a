/** Cucumber imports this file ahead of step files that are written in TypeScript. */
import { register } from 'node:module';
import { extname } from 'node:path';
import { register as registerTypeScript } from 'tsx/esm/api';

registerTypeScript();
register(`./typescript-hook${extname(import.meta.url)}`, import.meta.url);
