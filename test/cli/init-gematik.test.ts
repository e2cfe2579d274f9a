import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { runCli } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';

test('init --gematik writes one file that names no outside host, and prints the command of the manual', async () => {
  const cwd = temporaryFolder();
  const { status, stderr } = await runCli(['init', '--gematik'], { cwd });
  expect([status, readdirSync(cwd)]).toEqual([0, ['tiger-ncpeh-sim.yaml']]);
  const text = readFileSync(join(cwd, 'tiger-ncpeh-sim.yaml'), 'utf8');
  const { servers, dwh, additionalConfigurationFiles: files } = parse(text);
  expect(new Set(text.match(/https?:\/\/[^/"\s]+/g))).toEqual(
    new Set(['http://127.0.0.1:8082', `http://${dwh.hostname}`]),
  );
  expect(Object.values(servers).filter(({ active }) => active)).toHaveLength(6);
  expect(files.map(({ filename }) => filename)).toEqual(['tiger/testdata.yaml', 'tiger-ncpeh-sim.yaml']);

  const manual = readFileSync(join(import.meta.dirname, '../../docs/gematik-suite.md'), 'utf8').replace(/\\\n */g, '');
  expect(manual).toContain(/mvn .*/.exec(stderr)[0]);
  expect(stderr).toContain('there is no tiger/testdata.yaml');
});
