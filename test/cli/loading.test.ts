import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';

const HOOKS = `import { appendFileSync } from 'node:fs';
export async function resolve(specifier, context, next) {
  const resolved = await next(specifier, context);
  appendFileSync('imports.txt', resolved.url + '\\n');
  return resolved;
}`;

/** The packages that our own files import in a run. */
async function packagesOf(args, cwd = temporaryFolder()) {
  writeFileSync(join(cwd, 'hooks.mjs'), HOOKS);
  writeFileSync(join(cwd, 'watch.mjs'), "(await import('node:module')).register('./hooks.mjs', import.meta.url);");
  expect((await runCli(args, { cwd, nodeFlags: ['--import', './watch.mjs'] })).status).toBe(0);
  const found = readFileSync(join(cwd, 'imports.txt'), 'utf8').matchAll(/node_modules\/([^/]+)/g);
  return [...new Set(Array.from(found, ([, name]) => name))].sort();
}

test('--version loads no command', async () => {
  expect(await packagesOf(['--version'])).toEqual(['commander']);
});

test("the help, and a command beside a configuration file, load the options of all commands but no one's work", async () => {
  const options = ['commander', 'yaml', 'zod'];
  expect(await packagesOf(['--help'])).toEqual(options);
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'ncpeh-sim.yaml'), 'soapPort: 1\nrate: 2\n');
  expect(await packagesOf(['init', '--help'], cwd)).toEqual(options);
});
