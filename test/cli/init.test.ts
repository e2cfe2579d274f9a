import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';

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
