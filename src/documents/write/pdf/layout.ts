import type { Remark } from '../../model/remark.ts';
import type { Block, Line, Table } from '../narrative/table.ts';
import { codesText, conceptText, joined, linePrefix } from '../narrative/words.ts';
import type { Printout } from './printout.ts';
import { lineHeight, PAGE, Sheet, type Style, TEXT_WIDTH, type TextLine } from './sheet.ts';

const COLOURS = { ink: '#1c2430', muted: '#5b6675', accent: '#17498f', tint: '#edf2f9', rule: '#d3dae4' };
const STYLES = {
  title: { font: 'bold', size: 20, colour: COLOURS.accent },
  heading: { font: 'bold', size: 11.5, colour: COLOURS.accent },
  label: { font: 'bold', size: 8.5, colour: COLOURS.muted },
  body: { font: 'regular', size: 9, colour: COLOURS.ink },
  small: { font: 'regular', size: 7.5, colour: COLOURS.muted },
} satisfies Record<string, Style>;

const PADDING = { x: 5, y: 3.5 };
const PARAGRAPH_GAP = 3;
const LABEL_WIDTH = 110;
/** Rows up to this height move to the next page whole; taller ones are split. */
const UNBROKEN_HEIGHT = 200;
const MAX_COLUMNS = 8;
/** A word wider than this may be broken. */
const LONG_WORD = 100;

/** Turns the page unless so much height fits below the headings that wait, and draws them. */
type MakeRoom = (height: number) => Promise<void>;

export async function layOut(printout: Printout): Promise<{ pdf: Buffer; remarks: Remark[] }> {
  const sheet = new Sheet(`${printout.title}: ${printout.subject}`, printout.language, printout.created);
  await paragraph(sheet, printout.title, STYLES.title);
  await paragraph(sheet, printout.subtitle, STYLES.small);
  sheet.band(sheet.y + 2, 1.5, COLOURS.accent);
  sheet.y += 6;
  await facts(sheet, printout.facts);
  for (const { title, blocks } of printout.sections) await section(sheet, title, blocks);
  const pdf = await sheet.finish((page, pages) => footer(sheet, printout, `Page ${page} of ${pages}`));
  return { pdf, remarks: sheet.remarks };
}

async function facts(sheet: Sheet, all: Printout['facts']): Promise<void> {
  const widths = [LABEL_WIDTH, TEXT_WIDTH - LABEL_WIDTH];
  for (const [label, value] of all) {
    if (!value) continue;
    const cells = [
      sheet.wrap(label, STYLES.label, LABEL_WIDTH),
      sheet.wrap(value, STYLES.body, TEXT_WIDTH - LABEL_WIDTH - 2 * PADDING.x),
    ];
    await row(sheet, cells, widths);
    sheet.y -= PADDING.y;
  }
}

/** A heading, or a line that announces what follows, is drawn only once the start of that is known to fit below it. */
async function section(sheet: Sheet, title: string, blocks: readonly Block[]): Promise<void> {
  sheet.y += 14;
  const waiting: TextLine[] = [{ text: title, style: STYLES.heading }];
  const makeRoom: MakeRoom = async (height) => {
    const headings = waiting.splice(0);
    const above = headings.map(
      ({ text, style }) => sheet.wrap(text, style, TEXT_WIDTH).length * lineHeight(style) + PARAGRAPH_GAP,
    );
    if (!sheet.fits(sum(above) + height)) sheet.newPage();
    for (const { text, style } of headings) await paragraph(sheet, text, style);
  };
  for (const block of blocks) {
    if (typeof block !== 'string') await table(sheet, block, makeRoom);
    else if (block.endsWith(':')) waiting.push({ text: block, style: STYLES.body });
    else if (block.trim()) {
      await makeRoom(lineHeight(STYLES.body));
      await paragraph(sheet, block, STYLES.body);
    }
  }
  if (waiting.length > 0) await makeRoom(0);
}

async function paragraph(sheet: Sheet, text: string, style: Style): Promise<void> {
  for (const line of sheet.wrap(text, style, TEXT_WIDTH)) {
    if (!sheet.fits(lineHeight(style))) sheet.newPage();
    sheet.draw(line, PAGE.margin, sheet.y);
    sheet.y += lineHeight(style);
    await sheet.pause();
  }
  sheet.y += PARAGRAPH_GAP;
}

async function table(sheet: Sheet, { header = [], rows }: Table, makeRoom: MakeRoom): Promise<void> {
  const count = rows.reduce((most, { cells }) => Math.max(most, cells.length), header.length);
  if (count > MAX_COLUMNS) return wideTable(sheet, header, rows, count, makeRoom);
  const head = header.map((text) => [{ text, style: STYLES.label }]);
  const body = rows.map(({ cells }) => cells.map(styled));
  const widths = await columnWidths(sheet, [head, ...body], count);
  const wrapped = (cells: TextLine[][]): TextLine[][] =>
    cells.map((lines, index) =>
      lines.flatMap(({ text, style }) => sheet.wrap(text, style, (widths[index] ?? 0) - 2 * PADDING.x)),
    );
  const drawHead = async (): Promise<void> => {
    if (head.length === 0) return;
    const cells = wrapped(head);
    sheet.band(sheet.y, Math.min(heightOf(cells), PAGE.bottom - sheet.y), COLOURS.tint);
    await row(sheet, cells, widths);
  };
  if (body.length === 0 && head.length > 0) {
    await makeRoom(heightOf(wrapped(head)));
    await drawHead();
  }
  for (const [index, cells] of body.entries()) {
    const lines = wrapped(cells);
    const needed = Math.min(heightOf(lines), UNBROKEN_HEIGHT) + (index === 0 ? heightOf(wrapped(head)) : 0);
    if (index === 0) await makeRoom(needed);
    const turnsPage = index > 0 && !sheet.fits(needed);
    if (turnsPage) sheet.newPage();
    if (turnsPage || index === 0) await drawHead();
    await row(sheet, lines, widths);
    sheet.band(sheet.y, 0.5, COLOURS.rule);
  }
  sheet.y += 6;
}

/** A table with more columns than a page can show continues below itself, repeating its first column. */
async function wideTable(
  sheet: Sheet,
  header: string[],
  rows: Table['rows'],
  count: number,
  makeRoom: MakeRoom,
): Promise<void> {
  for (let start = 1; start < count; start += MAX_COLUMNS - 1) {
    const part = <T>(items: T[]): T[] => [...items.slice(0, 1), ...items.slice(start, start + MAX_COLUMNS - 1)];
    await table(sheet, { header: part(header), rows: rows.map(({ cells }) => ({ cells: part(cells) })) }, makeRoom);
  }
}

/** A cell's words, with the codes of its concepts in small print below. */
function styled(lines: Line[]): TextLine[] {
  const words = lines.map((line) =>
    typeof line === 'string' ? line : linePrefix(line.label) + joined(', ', conceptText(line.concept), line.detail),
  );
  const codes = joined(' · ', ...lines.map((line) => typeof line !== 'string' && codesText(line.concept)));
  return [...words.map((text) => ({ text, style: STYLES.body })), { text: codes, style: STYLES.small }];
}

/** As a browser does it: each column gets room for its longest word, and the rest goes by its longest line. */
async function columnWidths(sheet: Sheet, rows: TextLine[][][], count: number): Promise<number[]> {
  const columns = Array.from({ length: count }, () => ({ word: 10, line: 10 }));
  for (const cells of rows) {
    for (const [index, column] of columns.entries()) {
      for (const { text, style } of cells[index] ?? []) {
        const words = text.split(/\s/).map((word) => sheet.widthOf(word, style));
        column.word = words.reduce((most, width) => Math.max(most, Math.min(width, LONG_WORD)), column.word);
        column.line = Math.max(column.line, Math.min(sheet.widthOf(text, style), TEXT_WIDTH / 2));
      }
    }
    await sheet.pause();
  }
  const room = TEXT_WIDTH - count * 2 * PADDING.x;
  // A short line, such as "since 2020-01-31", is kept whole if it needs no more than its column's share.
  const least = columns.map(({ word, line }) => (line <= Math.min(LONG_WORD, room / count) ? line : word) + 1);
  const wanted = columns.map(({ line }, index) => Math.max(0, line - (least[index] ?? 0)));
  const share = Math.min(1, Math.max(0, room - sum(least)) / (sum(wanted) || 1));
  const widths = least.map((width, index) => width + share * (wanted[index] ?? 0));
  return widths.map((width) => (width * room) / sum(widths) + 2 * PADDING.x);
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function heightOf(cells: TextLine[][]): number {
  const heights = cells.map((lines) => sum(lines.map(({ style }) => lineHeight(style))));
  return Math.max(0, ...heights) + 2 * PADDING.y;
}

/** Draws cells side by side, going on to further pages for as long as one has lines left. */
async function row(sheet: Sheet, cells: TextLine[][], widths: number[]): Promise<void> {
  const rest = cells.map((lines) => lines.toReversed());
  for (;;) {
    const top = sheet.y + PADDING.y;
    let x = PAGE.margin + PADDING.x;
    for (const [index, lines] of rest.entries()) {
      let y = top;
      for (let line = lines.at(-1); line && y + lineHeight(line.style) <= PAGE.bottom; line = lines.at(-1)) {
        sheet.draw(line, x, y);
        y += lineHeight(line.style);
        lines.pop();
      }
      sheet.y = Math.max(sheet.y, y + PADDING.y);
      x += widths[index] ?? 0;
    }
    await sheet.pause();
    if (rest.every((lines) => lines.length === 0)) return;
    sheet.newPage();
  }
}

function footer(sheet: Sheet, { title, subject }: Printout, pageNumber: string): void {
  const y = PAGE.bottom + 18;
  const numberWidth = sheet.widthOf(pageNumber, STYLES.small);
  const [reminder] = sheet.wrap(`${title} · ${subject}`, STYLES.small, TEXT_WIDTH - numberWidth - 20);
  sheet.band(y - 5, 0.5, COLOURS.rule);
  if (reminder) sheet.draw(reminder, PAGE.margin, y);
  sheet.draw({ text: pageNumber, style: STYLES.small }, PAGE.width - PAGE.margin - numberWidth, y);
}
