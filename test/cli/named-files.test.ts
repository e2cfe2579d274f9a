import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { writeFile } from '../../src/base/files.ts';
import { namedFiles } from '../../src/cli/named-files.ts';
import { runCli } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';

function folder() {
  const root = join(temporaryFolder(), 'out (copy)');
  for (const name of ['a.xml', 'b[1].xml', 'notes.txt', 'deep/C.XML', 'deep/d.xml', '.hidden/e.xml', 'text/f.txt'])
    writeFile(join(root, name), '<ClinicalDocument xmlns="urn:hl7-org:v3"/>');
  return root;
}

test.each([
  [['.'], ['a.xml', 'b[1].xml', 'deep/C.XML', 'deep/d.xml']],
  [['*.xml'], ['a.xml', 'b[1].xml']],
  [['**/d.*'], ['deep/d.xml']],
  [['b[1].xml'], ['b[1].xml']],
  [
    ['a.xml', '{a,notes}.*'],
    ['a.xml', 'notes.txt'],
  ],
])('%j stands for %j', async (names, expected) => {
  const root = folder();
  const files = await namedFiles(
    names.map((name) => join(root, name)),
    ['.xml'],
  );
  expect(files.map((file) => relative(root, file))).toEqual(expected.map((name) => join(name)));
});

test.each([
  ['text', 'has no file that ends in .xml'],
  ['*.json', 'no file matches'],
])('%s is refused, since it stands for nothing', async (name, message) => {
  await expect(namedFiles([join(folder(), name)], ['.xml'])).rejects.toThrow(message);
});

test('validate takes a folder and a pattern', async () => {
  const { stdout } = await runCli(['validate', 'deep', '../*/*.xml'], { cwd: folder() });
  expect(stdout).toContain('4 files: 4 invalid');
});
