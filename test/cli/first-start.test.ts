import { X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { MEMBER_COUNTRIES } from '../../src/base/countries.ts';
import { runCli, serve } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';

const countriesIn = (cwd) => readdirSync(join(cwd, 'certs')).filter((name) => /^(?!ca)\w\w$/.test(name));

test('a first start answers before all keys are made, and is healthy only afterwards', async () => {
  const cwd = temporaryFolder();
  const { url, output } = await serve([], { cwd });
  const early = await fetch(`${url}/health`);
  expect([early.status, await early.json()]).toMatchObject([503, { status: 'starting' }]);
  expect(countriesIn(cwd)).toEqual(expect.arrayContaining(['de', 'nl']));
  expect(output.stdout).toContain('more are being generated');

  // The last two in the queue.
  expect(await runCli(['fetch', '--url', url, '--country-a', 'SK', '--country', 'SI'], { cwd })).toMatchObject({
    status: 0,
  });
  await vi.waitUntil(async () => (await fetch(`${url}/health`)).ok, { timeout: 150_000, interval: 200 });
  expect(countriesIn(cwd)).toHaveLength(Object.keys(MEMBER_COUNTRIES).length);
  const files = countriesIn(cwd).flatMap((code) =>
    ['tls', 'seal'].map((use) => join(cwd, 'certs', code, `${use}.pem`)),
  );
  const keys = files.map((file) => new X509Certificate(readFileSync(file)).publicKey.export({ format: 'jwk' }).n);
  expect(new Set(keys).size).toBe(files.length);
}, 180_000);

test('a stop does not wait for the other keys, and leaves only whole countries', async () => {
  const cwd = temporaryFolder();
  const { child, ended } = await serve([], { cwd });
  child.kill('SIGTERM');
  expect((await ended).status).toBe(0);
  const made = countriesIn(cwd);
  expect(made.length).toBeLessThan(Object.keys(MEMBER_COUNTRIES).length);
  expect(readdirSync(join(cwd, 'certs')).sort()).toEqual(['ca', 'ca.pem', ...made].sort());
  for (const code of made) expect(readdirSync(join(cwd, 'certs', code))).toHaveLength(4);
});

test('a folder that cannot be completed ends the simulator with the cause', async () => {
  const cwd = temporaryFolder();
  const { ended } = await serve([], { cwd });
  renameSync(join(cwd, 'certs'), join(cwd, 'gone'));
  writeFileSync(join(cwd, 'certs'), '');
  expect(await ended).toMatchObject({ status: 2, stderr: expect.stringMatching(/ncpeh-sim: cannot \w+ certs/) });
});
