import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { el, rebuild, serialise, standalone } from '../../src/xml/build.ts';
import { serialiseHtml } from '../../src/xml/html.ts';
import { parseXml } from '../../src/xml/parse.ts';

describe('parseXml', () => {
  it('queries by namespace, whatever the prefix', () => {
    const root = parseXml('<a:r xmlns:a="urn:hl7-org:v3" xmlns:b="urn:other"><b:id root="x"/><a:id root="007"/></a:r>');
    expect(root.is('hl7:r')).toBe(true);
    expect(root.value('id/@root')).toBe('007');
  });

  it('knows the line, path and source of each element', () => {
    const second = parseXml('\n<?xml version="1.0"?>\r\n<r><a/>\r\n<a\r\n b="1">😀</a></r>').findAll('a')[1];
    expect([second.line, second.path, second.source]).toEqual([4, '/r/a[2]', '<a\r\n b="1">😀</a>']);
  });

  it.each([
    ['<a><b></a>', /malformed XML: unexpected close tag \(line 1/],
    ['', /the input is empty/],
    ['<!DOCTYPE a [<!ENTITY x "y">]><a>&x;</a>', /a DTD \(DOCTYPE\) is not allowed/],
    ['<a>'.repeat(500), /deeper than the limit of 200/],
  ])('refuses bad input by its cause (%#)', (text, cause) => {
    expect(() => parseXml(text)).toThrow(cause);
  });

  const text = '<?xml version="1.0" encoding="UTF-8"?><a>Gräfin</a>';
  it.each([
    ['a byte order mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['Latin-1 declared as UTF-8', Buffer.from(text, 'latin1')],
  ])('reads %s', (_, bytes) => {
    expect(parseXml(bytes).text).toBe('Gräfin');
  });

  it('reads the letters that Windows-1252 adds to Latin-1', () => {
    expect(parseXml(Buffer.from('<a>\x8Aarka \x80</a>', 'latin1')).text).toBe('Šarka €');
  });
});

describe('serialise', () => {
  it('keeps any text as text', () => {
    const character = fc.oneof(fc.constantFrom(...'<>&"\'\r\n\t]\u2028\u0085'), fc.string({ unit: 'grapheme' }));
    fc.assert(
      fc.property(fc.string({ unit: character }), (value) => {
        const parsed = parseXml(serialise(el('a', { value }, value)));
        expect([parsed.attr('value'), parsed.untrimmedText]).toEqual([value, value]);
      }),
      { seed: 1 },
    );
  });

  it('replaces what XML cannot carry', () => {
    expect(serialise(el('a', 'x\u0000\ud800'))).toBe('<a>x\uFFFD\uFFFD</a>');
  });

  it('indents elements but not mixed content', () => {
    const tree = el('a', el('b', 'x', el('i', el('c'))), undefined, [el('d', 0)]);
    expect(serialise(tree, { indent: true })).toBe('<a>\n  <b>x<i><c/></i></b>\n  <d>0</d>\n</a>');
  });

  it('lifts an element out with the namespaces it inherits', () => {
    expect(standalone(parseXml('<r xmlns:p="urn:p"><p:a x="1"/></r>').children[0])).toBe(
      '<p:a xmlns:p="urn:p" x="1"/>',
    );
  });

  it('rebuilds a parsed tree with a substitute', () => {
    const tree = rebuild(parseXml('<r k="v"><a/><b/></r>'), (element) => (element.name === 'a' ? el('c') : undefined));
    expect(serialise(tree)).toBe('<r k="v"><c/><b/></r>');
  });

  it('writes HTML with closed elements and escaped text', () => {
    expect(serialiseHtml(el('p', el('td'), el('br'), '<script>'))).toBe('<p><td></td><br>&lt;script&gt;</p>');
  });
});
