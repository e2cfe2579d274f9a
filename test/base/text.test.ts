import { describe, expect, it } from 'vitest';
import { clipped, decodeText, guessText } from '../../src/base/text.ts';

const latin1 = (text: string) => Buffer.from(text, 'latin1');
/** "Мария Примерова" in Windows-1251. */
const CYRILLIC = latin1('\xcc\xe0\xf0\xe8\xff \xcf\xf0\xe8\xec\xe5\xf0\xee\xe2\xe0');

describe('decodeText', () => {
  it.each([
    'Größe äöüß ÄÖÜ äöüß',
    'São João, Inês',
    'créée à Besançon ° °°°°',
    'Þórður',
    'così, où, 5 m³, blåbærsyltetøy, Núñez, Gõdofský',
  ])('reads %s in Latin-1', (text) => {
    expect(decodeText(latin1(text))).toBe(text);
  });

  it('reads another code page where it is declared', () => {
    const declared = Buffer.concat([latin1('<?xml version="1.0" encoding="windows-1251"?>'), CYRILLIC]);
    expect(decodeText(declared)).toContain('Мария Примерова');
  });

  it.each([
    [Buffer.concat([latin1('name:\n'), CYRILLIC]), /^line 2 is in a code page that is neither declared nor Western/],
    [Buffer.concat([Buffer.from('Müller\n\n'), latin1('Größe\n')]), /^line 3 is not in UTF-8, although other text is/],
    [latin1('cs\nL\xe9\xe8en\xe1 hypertenze'), /^line 2 is in a code page that is neither declared nor Western/],
    [latin1('Ma\xb3gorzata'), /^line 1 is in a code page/],
    [latin1('N\xecmec'), /^line 1 is in a code page/],
  ])('refuses to guess where it would garble the text (%#)', (bytes, cause) => {
    expect(() => decodeText(bytes)).toThrow(cause);
    expect(guessText(bytes)).toHaveLength(bytes.length);
  });
});

it('clips text between characters, not inside one', () => {
  expect(clipped('a😀b', 2)).toBe('a…');
});
