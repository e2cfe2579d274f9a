import { createRequire } from 'node:module';
import { create, type Font, type Glyph } from 'fontkit';
import { readFile } from '../../../base/files.ts';

/** Scripts whose letters stand as they are, one after the other: Latin, Greek, Cyrillic and their punctuation. */
const UNSHAPED = /^[\u0020-\u02ff\u0370-\u0482\u048a-\u052f\u1e00-\u1fff\u2010-\u2027\u2030-\u205e\u20a0-\u20bf]*$/;

/** A parsed font that any number of documents can share. */
function openFont(name: string): Font {
  const path = createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);
  const font = create(readFile(path)) as Font;
  const shape = font.layout.bind(font);
  // fontkit remembers a glyph with the characters it first stood for, which are none if it was first needed as part
  // of an accented letter. Later documents would then lose that letter from their text, so all are named up front.
  for (const codePoint of font.characterSet) font.glyphForCodePoint(codePoint);
  // Shaping is most of a document's cost, and its ligatures get in the way of searching the text.
  return Object.assign(font, {
    layout: (text: string) => (UNSHAPED.test(text) ? plainRun(font.glyphsForString(text)) : shape(text)),
  });
}

function plainRun(glyphs: Glyph[]): object {
  const positions = glyphs.map(({ advanceWidth }) => ({ xAdvance: advanceWidth, yAdvance: 0, xOffset: 0, yOffset: 0 }));
  return {
    glyphs,
    positions,
    // A getter, because pdfkit scales the positions in place.
    get advanceWidth(): number {
      return positions.reduce((sum, { xAdvance }) => sum + xAdvance, 0);
    },
  };
}

export const FONTS = { regular: openFont('DejaVuSansCondensed'), bold: openFont('DejaVuSansCondensed-Bold') };
