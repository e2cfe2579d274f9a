import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { validateCommand } from '../../src/cli/validate.ts';
import { temporaryFolder } from '../support/folders.ts';
import { report } from './cda/documents.ts';
import { remove, set } from './cda/edit.ts';

const FILES = {
  'good.xml': report,
  'fair.xml': set('telecom', 'use')(report),
  'bad.xml': remove('title')(report),
  'junk.xml': '<a>',
};

async function run(...args: string[]) {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
  const [log, error] = (['log', 'error'] as const).map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
  onTestFinished(() => {
    vi.restoreAllMocks();
    process.exitCode = undefined;
  });
  await validateCommand().parseAsync(
    args.map((arg) => (arg.startsWith('--') ? arg : join(folder, arg))),
    { from: 'user' },
  );
  const printed = (spy: typeof log) => (spy?.mock.calls.join('\n') ?? '').replaceAll(`${folder}/`, '');
  return { status: process.exitCode ?? 0, stdout: printed(log), stderr: printed(error) };
}

test('warnings alone leave the status 0', async () => {
  const { status, stdout } = await run('good.xml', 'fair.xml');
  expect(status).toBe(0);
  expect(stdout).toContain('fair.xml: eHDSI original imaging report: valid, 1 warning');
  expect(stdout).toContain('2 files: 2 valid');
});

test('an error gives status 1 and says where and what', async () => {
  expect(await run('bad.xml')).toEqual({
    status: 1,
    stderr: '',
    stdout: [
      'bad.xml: eHDSI original imaging report: 1 error',
      '  bad.xml:1: error CDA-03: Add <title> to <ClinicalDocument>.',
      '    at /ClinicalDocument',
    ].join('\n'),
  });
});

test('unreadable input gives status 2, and the other files are still reported', async () => {
  const { status, stdout, stderr } = await run('gone.xml', 'junk.xml', 'bad.xml', 'good.xml');
  expect(status).toBe(2);
  expect(stderr).toMatch(/^cannot read gone.xml: no such file or folder\ncannot validate junk.xml: malformed XML/);
  expect(stdout).toContain('4 files: 1 valid, 1 invalid, 2 unreadable');
});

test('--json prints one object for each file, and nothing else', async () => {
  expect(JSON.parse((await run('--json', 'good.xml', 'bad.xml', 'junk.xml')).stdout)).toMatchObject([
    { file: 'good.xml', valid: true, findings: [] },
    { file: 'bad.xml', valid: false, findings: [{ rule: 'CDA-03', severity: 'error', line: 1 }] },
    { file: 'junk.xml', valid: false, error: expect.stringContaining('malformed XML') },
  ]);
});

test('a wrong schema folder is reported once, before any file', async () => {
  await expect(run('--schemas', 'nowhere', 'good.xml', 'bad.xml')).rejects.toThrow('there is no such folder');
});
