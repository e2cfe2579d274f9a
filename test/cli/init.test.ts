import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { runCli } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { BUILD } from '../support/prepared.ts';

test('writes what is missing, keeps what is there, and says what to run next', async () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'ncpeh-sim.yaml'), 'parallel: 3\n');
  const { status, stdout, stderr } = await runCli(['init'], { cwd });
  expect(status).toBe(0);
  expect(stdout).toContain('kept    ncpeh-sim.yaml');
  expect(stdout).toContain(`created ${join('features', 'testdata.yaml')}`);
  expect(stderr).toContain('npx ncpeh-sim test');
  expect(readFileSync(join(cwd, 'ncpeh-sim.yaml'), 'utf8')).toBe('parallel: 3\n');
  expect(readFileSync(join(cwd, 'features/patient-summary.feature'), 'utf8')).toContain('Scenario:');
});

test('names a file that is in the way of a folder', async () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'features'), '');
  const { status, stderr } = await runCli(['init'], { cwd });
  expect(stderr).toMatch(/^ncpeh-sim: cannot \w+ features/);
  expect(status).toBe(2);
});

test('the project passes with another home country than Germany', async () => {
  const cwd = temporaryFolder();
  await runCli(['init'], { cwd });
  // The package is not installed there.
  const steps = join(cwd, 'features/support/steps.mjs');
  const library = pathToFileURL(join(BUILD, 'steps.js')).href;
  writeFileSync(steps, readFileSync(steps, 'utf8').replace('ncpeh-sim/steps', library));
  writeFileSync(
    join(cwd, 'features/support/browser.mjs'),
    `import '${pathToFileURL(join(BUILD, 'browser-steps.js'))}';`,
  );
  const dry = await runCli(['test', 'examples', '--dry-run'], { cwd });
  expect(dry).toMatchObject({ status: 0, stdout: expect.stringContaining('2 scenarios (2 skipped)') });
  const { status, stdout } = await runCli(['test', '--country-a', 'PT'], { cwd });
  expect(stdout).toContain('4 scenarios (4 passed)');
  expect(status).toBe(0);
}, 120_000);
