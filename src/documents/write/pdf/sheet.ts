import { buffer } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import PDFDocument from 'pdfkit';
import type { Remark } from '../../model/remark.ts';
import { FONTS } from './fonts.ts';

export interface Style {
  font: keyof typeof FONTS;
  size: number;
  colour: string;
}

/** One line of text, already wrapped. */
export interface TextLine {
  text: string;
  style: Style;
}

export const PAGE = { width: 595.28, height: 841.89, margin: 48, bottom: 784 };
export const TEXT_WIDTH = PAGE.width - 2 * PAGE.margin;

/** How long a document may keep the event loop to itself. */
const TURN_MS = 8;

export const lineHeight = ({ size }: Style): number => size * 1.35;

/** A PDF/A-1b in the making: pages, measured text and rules, with no notion of what they show. */
export class Sheet {
  y = PAGE.margin;
  readonly #pdf: PDFKit.PDFDocument;
  readonly #missing = new Set<string>();
  readonly #advances = { regular: new Map<string, number>(), bold: new Map<string, number>() };
  #turnStarted = performance.now();

  constructor(title: string, language: string, created: Date) {
    // XMP has no milliseconds, and PDF/A wants it to agree with the information dictionary.
    const CreationDate = new Date(Math.floor(created.getTime() / 1000) * 1000);
    this.#pdf = new PDFDocument({
      size: 'A4',
      margin: 0,
      pdfVersion: '1.4',
      subset: 'PDF/A-1b',
      font: FONTS.regular as unknown as string,
      bufferPages: true,
      lang: language,
      displayTitle: true,
      info: { Title: this.#printable(title).replace(/\s+/g, ' '), Creator: 'ncpeh-sim', CreationDate },
    });
    for (const [name, font] of Object.entries(FONTS)) this.#pdf.registerFont(name, font as unknown as Buffer);
  }

  get remarks(): Remark[] {
    return [...this.#missing].map((character) => {
      const number = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
      return {
        kind: 'missing-glyph',
        message: `the PDF's font has no glyph for U+${number} (${character}); it shows \uFFFD`,
      };
    });
  }

  /** Lets other work run if this document has had its turn. */
  async pause(): Promise<void> {
    if (performance.now() - this.#turnStarted < TURN_MS) return;
    await nextTurn();
    this.#turnStarted = performance.now();
  }

  fits(height: number): boolean {
    return this.y + height <= PAGE.bottom;
  }

  newPage(): void {
    this.#pdf.addPage();
    this.y = PAGE.margin;
  }

  /** Breaks text into lines at spaces, and inside a word only if it is wider than a line. */
  wrap(text: string, style: Style, width: number): TextLine[] {
    const lines: string[] = [];
    const space = this.widthOf(' ', style);
    for (const paragraph of this.#printable(text, style).split('\n')) {
      let room = -1;
      for (const word of paragraph
        .split(' ')
        .filter(Boolean)
        .flatMap((one) => this.#pieces(one, style, width))) {
        const needed = this.widthOf(word, style);
        if (space + needed <= room) {
          lines[lines.length - 1] += ` ${word}`;
          room -= space + needed;
        } else {
          lines.push(word);
          room = width - needed;
        }
      }
    }
    return lines.map((line) => ({ text: line, style }));
  }

  widthOf(text: string, { font, size }: Style): number {
    let units = 0;
    const known = this.#advances[font];
    for (const character of text) {
      const advance = known.get(character) ?? FONTS[font].glyphForCodePoint(character.codePointAt(0) ?? 0).advanceWidth;
      if (!known.has(character)) known.set(character, advance);
      units += advance;
    }
    return (units * size) / FONTS[font].unitsPerEm;
  }

  draw({ text, style }: TextLine, x: number, y: number): void {
    this.#pdf.font(style.font).fontSize(style.size).fillColor(style.colour).text(text, x, y, { lineBreak: false });
  }

  /** A band across the text's width; a thin one is a rule. */
  band(y: number, height: number, colour: string): void {
    this.#pdf.rect(PAGE.margin, y, TEXT_WIDTH, height).fill(colour);
  }

  /** Ends the document, after `footer` has drawn on each page. */
  async finish(footer: (page: number, pages: number) => void): Promise<Buffer> {
    const { count } = this.#pdf.bufferedPageRange();
    for (let index = 0; index < count; index++) {
      this.#pdf.switchToPage(index);
      footer(index + 1, count);
      await this.pause();
    }
    this.#pdf.end();
    return buffer(this.#pdf);
  }

  #pieces(word: string, style: Style, width: number): string[] {
    if (this.widthOf(word, style) <= width) return [word];
    const pieces: string[] = [];
    let room = -1;
    for (const character of word) {
      const needed = this.widthOf(character, style);
      if (needed > room) {
        pieces.push('');
        room = width;
      }
      pieces[pieces.length - 1] += character;
      room -= needed;
    }
    return pieces;
  }

  /** PDF/A forbids the "missing" glyph, so what the font lacks is replaced and reported. */
  #printable(text: string, style?: Style): string {
    const plain = text
      .normalize('NFC')
      .replace(/\r\n?/g, '\n')
      .replace(/[^\S\n]/g, ' ')
      .replace(/[^\P{Cc}\n]|\p{Cf}/gu, '');
    return plain.replace(/[^\n -~]/gu, (character) => {
      if (FONTS[style?.font ?? 'regular'].hasGlyphForCodePoint(character.codePointAt(0) ?? 0)) return character;
      this.#missing.add(character);
      return '\uFFFD';
    });
  }
}
