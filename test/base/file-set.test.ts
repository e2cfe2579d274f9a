import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterAll, expect, test } from 'vitest';
import { openFileSet } from '../../src/base/file-set.ts';
import { writeFile } from '../../src/base/files.ts';

const folder = mkdtempSync(join(tmpdir(), 'file-set-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFile(join(folder, name), content);
  return join(folder, name);
}

test('a folder and its zip list and read alike', async () => {
  saved('rules/top.sch', 'top');
  saved('rules/include/voc.xml', 'voc');
  const zip = zipSync({
    'top.sch': strToU8('top'),
    'include\\voc.xml': strToU8('voc'),
    '__MACOSX/._top.sch': strToU8(''),
  });
  for (const path of [join(folder, 'rules'), saved('rules.zip', zip)]) {
    const files = await openFileSet(path);
    expect(files.names).toEqual(['include/voc.xml', 'top.sch']);
    expect(files.read('include/voc.xml').toString()).toBe('voc');
  }
});

test('what is neither, or is cut short, is refused by name', async () => {
  await expect(openFileSet(join(folder, 'absent'))).rejects.toThrow(/absent: no such file or folder/);
  await expect(openFileSet(saved('a.txt', 'text'))).rejects.toThrow(/a.txt is neither a folder nor a zip file/);
  const cut = zipSync({ a: strToU8('a') }).subarray(0, 40);
  await expect(openFileSet(saved('cut.zip', cut))).rejects.toThrow(/cannot unpack .*cut.zip/);
});
