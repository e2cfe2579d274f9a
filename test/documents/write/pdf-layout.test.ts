import { extractText } from 'unpdf';
import { expect, test } from 'vitest';
import { layOut } from '../../../src/documents/write/pdf/layout.ts';

const lines = (count: number, word: string) => Array.from({ length: count }, () => word);

test.each([
  ['a heading', []],
  ['a lead-in', ['The source says:']],
])('%s stays on the page of the tall row below it', async (_, lead) => {
  const table = { header: ['Column'], rows: [{ cells: [lines(12, 'content')] }] };
  // The filler moves the heading down the foot of the page.
  for (const filler of [40, 44, 48, 52]) {
    const sections = [
      { title: 'First', blocks: [lines(filler, 'filler').join('\n')] },
      { title: 'Heading', blocks: [...lead, table] },
    ];
    const printout = {
      title: 'T',
      subtitle: '',
      subject: 'S',
      language: 'en',
      created: new Date(0),
      facts: [],
      sections,
    };
    const { text } = await extractText(new Uint8Array((await layOut(printout)).pdf));
    const page = text.find((one) => one.includes('Heading'));
    for (const part of [...lead, 'content']) expect(page).toContain(part);
  }
});
