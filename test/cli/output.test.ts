import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Client } from '../../src/client/client.ts';
import { launch, MAIN, serve } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';

it('serve goes on answering when nobody reads its log', async () => {
  const { url, child, ended } = await serve([], { cwd: temporaryFolder() });
  child.stdout.destroy();
  child.stderr.destroy();
  const call = { country: 'NL', patient: { id: 'X990000010', accessCode: 'WRONG1' } };
  for (let round = 0; round < 3; round++) expect((await new Client(url).identify(call)).outcome).toBe('refused');
  child.kill('SIGTERM');
  expect((await ended).status).toBe(0);
}, 120_000);

it.each([
  [['--help'], 0],
  [['convert', 'missing.xml', '--to', 'cda-l3'], 2],
])('%j keeps its status when both pipes are closed', async (args, status) => {
  const { child, ended } = launch(args, {});
  child.stdout.destroy();
  child.stderr.destroy();
  expect((await ended).status).toBe(status);
});

it.runIf(existsSync('/dev/full'))('a result that does not fit on the disk ends in status 2 and one line', async () => {
  const full = openSync('/dev/full', 'w');
  const child = spawn(process.execPath, [MAIN, '--help'], { stdio: ['ignore', full, 'pipe'] });
  closeSync(full);
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  expect([status, stderr.join('')]).toEqual([2, 'ncpeh-sim: cannot write the output: the disk is full\n']);
});
