import type { XmlElement } from '../../xml/element.ts';
import type { NarrativeBlock } from '../model/summary.ts';

/** The elements of XHTML and of CDA narrative that start a new paragraph. */
const BLOCK = /^(div|p|h[1-6]|ul|ol|li|dl|dt|dd|pre|blockquote|hr|br|paragraph|list|item|caption|table|tr|td|th)$/;
const HIDDEN = /^(script|style)$/;
const IMAGE = /^(img|renderMultiMedia)$/;
const MAX_COLUMN_SPAN = 50;

/** The paragraphs and tables of a FHIR `div` or a CDA `text`. */
export function narrativeBlocks(root: XmlElement | undefined): NarrativeBlock[] {
  const blocks: NarrativeBlock[] = [];
  let line = '';
  const endLine = (): void => {
    if (line.trim()) blocks.push(squeeze(line));
    line = '';
  };
  const visit = (item: XmlElement | string): void => {
    if (typeof item === 'string' || !holdsBlocks(item)) {
      line += inline(item);
      return;
    }
    endLine();
    if (item.name === 'table') blocks.push(...tableBlocks(item));
    else item.content.forEach(visit);
    endLine();
  };
  root?.content.forEach(visit);
  endLine();
  return blocks;
}

/** A line for each paragraph and each row. */
export function blockLines(blocks: NarrativeBlock[]): string[] {
  return blocks.flatMap((block) => (typeof block === 'string' ? block : block.rows.map((row) => row.join(' '))));
}

/** The words of a piece of narrative on one line. */
export function narrativeWords(element: XmlElement): string {
  return squeeze(element.content.map(inline).join(''));
}

function holdsBlocks(element: XmlElement): boolean {
  return BLOCK.test(element.name) || (!isStruckOut(element) && element.children.some(holdsBlocks));
}

function isStruckOut(element: XmlElement): boolean {
  return element.attr('revised') === 'delete' || element.name === 'del';
}

function inline(item: XmlElement | string): string {
  if (typeof item === 'string') return item;
  if (HIDDEN.test(item.name)) return '';
  const words = item.content.map(inline).join('');
  if (IMAGE.test(item.name))
    return ` [image not shown${words || item.attr('alt') ? ': ' : ''}${item.attr('alt') ?? words}] `;
  if (isStruckOut(item)) return ` [deleted: ${words}] `;
  // Without the mark, 10<sup>9</sup> would read as 109.
  if (item.name === 'sup') return `^${words}`;
  return BLOCK.test(item.name) || item.name === 'footnote' ? ` ${words} ` : words;
}

function squeeze(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

function tableBlocks(table: XmlElement): NarrativeBlock[] {
  const lines = table.children.flatMap((part) => (part.name === 'tr' ? [part] : part.findAll('tr')));
  const rows = grid(lines);
  const header = rows.length > 1 && lines[0]?.children.every(({ name }) => name === 'th') ? rows.shift() : undefined;
  const filled = rows.filter((cells) => cells.some(Boolean));
  const captions = table.findAll('caption').map(narrativeWords).filter(Boolean);
  return filled.length > 0 ? [...captions, { header, rows: filled }] : captions;
}

/** Cells by row and column. A cell that spans rows is repeated, so that each value stays under its heading. */
function grid(lines: XmlElement[]): string[][] {
  const spanning: { words: string; lastRow: number }[] = [];
  return lines.map((line, row) => {
    const cells: string[] = [];
    const fillSpanned = (): void => {
      for (let above = spanning[cells.length]; above && above.lastRow >= row; above = spanning[cells.length]) {
        cells.push(above.words);
      }
    };
    for (const cell of line.children) {
      fillSpanned();
      const lastRow = row + (Number(cell.attr('rowspan')) || 1) - 1;
      const columns = Math.min(Math.max(Number(cell.attr('colspan')) || 1, 1), MAX_COLUMN_SPAN);
      for (let column = 0; column < columns; column++) {
        const words = column === 0 ? narrativeWords(cell) : '';
        spanning[cells.length] = { words, lastRow };
        cells.push(words);
      }
    }
    fillSpanned();
    return cells;
  });
}
