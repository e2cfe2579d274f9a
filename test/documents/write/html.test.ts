import { expect, test } from 'vitest';
import { translate } from '../../../src/documents/terminology/translate.ts';
import { writeLevel3 } from '../../../src/documents/write/cda/level3.ts';
import { renderHtml } from '../../../src/documents/write/html/document.ts';
import { parseXml } from '../../../src/xml/parse.ts';
import { fullSummary, marksIn, options } from './summaries.ts';

const page = (body: string) =>
  renderHtml(parseXml(`<ClinicalDocument xmlns="urn:hl7-org:v3"><component>${body}</component></ClinicalDocument>`));

test('shows all of the narrative and the translated entries', () => {
  const { xml } = writeLevel3(fullSummary(), options);
  const html = renderHtml(parseXml(translate(parseXml(xml), 'nl', options.terminology)));
  expect(marksIn(html)).toEqual(marksIn(xml));
  expect(html).toContain('<h2>Actuele problemen</h2>');
  expect(html).toContain('<h3>Essentiële (primaire) hypertensie');
  expect(html).toContain('<mark>Negated</mark> Testpril');
  expect(html).toContain("O'Test &amp; &lt;Söhne&gt;");
});

test.each([
  [
    '<table><thead><tr><th>Lék</th><th>Dávkování</th></tr></thead><tbody><tr><td ID="m">Testpril</td><td>1-0-1</td></tr></tbody></table>',
    '1-0-1',
  ],
  ['<paragraph ID="m">Testpril, one at night</paragraph>', 'Testpril, one at night'],
])("shows the dosage that another country's narrative has", (text, written) => {
  const entry =
    '<entry><substanceAdministration><text><reference value="#m"/></text></substanceAdministration></entry>';
  const html = page(
    `<structuredBody><component><section><text>${text}</text>${entry}</section></component></structuredBody>`,
  );
  expect(html).toContain(`<dt>As written</dt><dd>${written}</dd>`);
});

test('markup in a document stays text', () => {
  const text = `<script>one()</script><paragraph onclick="x()" styleCode="Bold x">&lt;b&gt;</paragraph>
    <linkHtml href="javascript:two()">link</linkHtml><table><tbody><tr><td colspan="2">c</td></tr></tbody></table>`;
  const html = page(`<structuredBody><component><section><text>${text}</text></section></component></structuredBody>`);
  expect(html).not.toMatch(/<script|onclick|href="javascript|<b>/);
  expect(html).toContain('<p class="bold">&lt;b&gt;</p>');
  expect(html).toContain('<td colspan="2">');
});

test('an embedded file is shown only as what its bytes are', () => {
  const body = (bytes: Buffer) =>
    `<nonXMLBody><text mediaType="image/png" representation="B64">${bytes.toString('base64')}</text></nonXMLBody>`;
  expect(page(body(Buffer.from('89504e470d0a1a0a', 'hex')))).toContain('<img src="data:image/png;base64,');
  expect(page(body(Buffer.from('<svg/>')))).toContain('<a href="data:application/octet-stream;base64,');
});

test('a summary opens with allergies and medicines, and ends with what is administrative', () => {
  const html = renderHtml(parseXml(writeLevel3(fullSummary(), options).xml));
  const headings = [...html.matchAll(/<h2>([^<]*)/g)].map(([, title]) => title);
  const vital = ['Allergies and intolerances', 'Medication summary'];
  expect(headings.slice(0, 4)).toEqual([...vital, ...vital]);
  expect(headings.slice(-3)).toEqual(['Patient', 'Document', 'Contacts']);
  const overview = html.slice(html.indexOf('<body'), html.indexOf('<nav'));
  expect(overview).toContain('born 1990-06-30');
  expect(overview).toContain('<mark>Negated</mark> Testpril');
});
