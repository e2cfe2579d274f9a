import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pack } from '../../src/soap/mtom.ts';
import { expectNoText, expectText } from '../../src/steps/expect.ts';
import { pdfText, textsOf } from '../../src/steps/texts.ts';

const NAME = "Größ & O'Test";
const XML = '<a>Größ &amp; O&apos;Test</a>';
const base64 = (content) => Buffer.from(content).toString('base64');
const cda = (text) =>
  `<ClinicalDocument xmlns="urn:hl7-org:v3"><component><nonXMLBody>${text}</nonXMLBody></component></ClinicalDocument>`;
const readable = async (body, contentType?) =>
  (await textsOf({ contentType, body: Buffer.from(body) })).readable.join('\n');

test.each([
  ['an XML attribute', '<a b="Größ &amp; O&#39;Test"/>'],
  ['JSON with escapes', '{"a":["Gr\\u00f6\\u00df \\u0026 O\'Test"]}'],
  ['HTML with references and tags', '<!doctype html><p>Gr&#246;&#xDF; &amp; <b>O&#39;Test</b>'],
  ['an HTML fragment that is no XML', '<p>Größ &amp; O&#39;Test<br>'],
  ['XML in base64 in XML', `<Document>${base64(XML)}</Document>`],
  ['base64 in indented lines', `<Document>\n${base64(XML).replace(/.{12}/g, '  $&\r\n')}</Document>`],
  ['Latin-1 XML in base64', `<Document>${base64(Buffer.from(XML, 'latin1'))}</Document>`],
  ['base64 in JSON', JSON.stringify({ resourceType: 'Binary', data: base64(NAME) })],
  ['a CDA in base64', `<Document>${base64(cda(`<text representation="B64">${base64(NAME)}</text>`))}</Document>`],
])('a text is found in %s', async (_, content) => {
  expect(await readable(content)).toContain(NAME);
});

test('the pages of a PDF are found inside a CDA inside an attachment', async () => {
  const pdf = readFileSync(join(import.meta.dirname, '../../features/data/report.pdf'));
  const bytes = Buffer.from(cda(`<text mediaType="application/pdf" representation="B64">${base64(pdf)}</text>`));
  const { body, contentType } = pack('<Envelope/>', 'urn:a', [{ contentId: 'a', mediaType: 'text/xml', bytes }]);
  const pages = await pdfText(pdf);
  expect(pages).toMatch(/\w{4}/);
  expect(await readable(body, contentType)).toContain(pages);
  expect(await readable(body), 'saved as a file').toContain(pages);
  expect(await readable(JSON.stringify({ httpBody: base64(body) })), 'in a trigger report').toContain(pages);
});

test('a word that long base64 spells by chance is not found', async () => {
  const { readable, markup } = await textsOf({ body: Buffer.from(`<a>${'////'.repeat(1000)}Anna</a>`) });
  expect([...readable, ...markup].join()).not.toContain('Anna');
});

test.each(['', ' '])('looking for "%s" is a mistake', (part) => {
  for (const look of [expectText, expectNoText]) expect(() => look('it', 'any text', part)).toThrow('is empty');
});
