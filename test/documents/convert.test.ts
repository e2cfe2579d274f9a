import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { packagePath } from '../../src/base/files.ts';
import { convertCommand } from '../../src/cli/convert.ts';
import { convert } from '../../src/documents/convert.ts';
import { writeLevel1 } from '../../src/documents/write/cda/level1.ts';
import { temporaryFolder } from '../support/folders.ts';
import { options, summaryWith } from './write/summaries.ts';

const DEMO = packagePath('profiles/documents/erika-musterfrau.xml');
const run = (...args: string[]) => convertCommand().parseAsync(args, { from: 'user' });

afterEach(() => vi.restoreAllMocks());

test('--out - is standard output', async () => {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  await run(DEMO, '--to', 'ips', '--out', '-');
  expect(String(write.mock.calls[0]?.[0])).toContain('"resourceType": "Bundle"');
});

test.each([
  ['cda-l3', '<structuredBody>'],
  ['cda-l1', '<nonXMLBody'],
  ['pdf', '%PDF-1.4'],
  ['html', '<h2>Medication summary</h2>'],
  ['ips', '"resourceType": "Bundle"'],
] as const)('an ePKA converts to %s', async (to, expected) => {
  expect((await convert(readFileSync(DEMO), to, options)).content.toString()).toContain(expected);
});

test.each(['erika-musterfrau.xml', 'max-mustermann.xml', 'eleni-beispiel.json'])(
  'the tables cover %s',
  async (name) => {
    const { remarks } = await convert(readFileSync(packagePath(`profiles/documents/${name}`)), 'cda-l3', options);
    // An ePKA's recipe has no status.
    expect(remarks.filter(({ message }) => !/^Salicylsäure.*has an unknown status/.test(message))).toEqual([]);
  },
);

test('a level 1 gives up its PDF and is refused for level 3', async () => {
  const { xml, pdf } = await writeLevel1(summaryWith(), options);
  expect((await convert(Buffer.from(xml), 'pdf', options)).content).toEqual(pdf);
  await expect(convert(Buffer.from(xml), 'cda-l3', options)).rejects.toMatchObject({
    exitStatus: 1,
    message: expect.stringContaining('converts to pdf, html but not to cda-l3'),
  });
});

test('the command writes the translated file and prints remarks to standard error', async () => {
  const [input, out] = [join(temporaryFolder(), 'in.xml'), join(temporaryFolder(), 'new/out.html')];
  writeFileSync(input, readFileSync(DEMO, 'utf8').replace('E78.0', 'U99.0'));
  const stderr = vi.spyOn(console, 'error').mockImplementation(() => {});
  await run(input, '--to', 'html', '--language', 'fr', '--out', out);
  expect(readFileSync(out, 'utf8')).toContain('Allergies et intolérances');
  expect(stderr.mock.calls).toEqual([[expect.stringMatching(/^unmapped-code: ICD-10-GM U99.0/)]]);
});

test.each([
  [['--to', 'html', '--language', 'xx'], 'use one of de, en, fr, nl'],
  [['--to', 'ips', '--language', 'nl'], 'does not apply to ips'],
  [['--to', 'html', '--terminology', 'no-such-folder'], 'no such file or folder'],
])('the command refuses %j', async (args, message) => {
  await expect(run(DEMO, ...args)).rejects.toMatchObject({ exitStatus: 2, message: expect.stringContaining(message) });
});

test('the command names the file that it cannot convert, and never overwrites its input', async () => {
  const file = join(temporaryFolder(), 'note.txt');
  writeFileSync(file, 'hello');
  await expect(run(file, '--to', 'html')).rejects.toThrow(
    `cannot convert ${file}: the document is neither XML nor JSON`,
  );
  await expect(run(file, '--to', 'html', '--out', file)).rejects.toThrow('would overwrite the input');
});
