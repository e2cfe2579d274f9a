import { randomBytes } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { mediaTypeOf, wrapOriginal } from '../../../src/documents/orcd.ts';
import { writeLevel1 } from '../../../src/documents/write/cda/level1.ts';
import { embeddedFile } from '../../../src/documents/write/cda/non-xml-body.ts';
import { writePdf } from '../../../src/documents/write/pdf/summary.ts';
import { parseXml } from '../../../src/xml/parse.ts';
import { medication, options, summaryWith } from './summaries.ts';

const PNG = Buffer.from('89504e470d0a1a0a', 'hex');
const original = { kind: 'image', title: 'Knee', created: options.now, patient: summaryWith().patient } as const;

test('level 1 wraps its PDF and names level 3 as its parent', async () => {
  const { xml, pdf } = await writeLevel1(summaryWith(), {
    ...options,
    level3Id: { root: '2.999', extension: 'doc^PS.XML' },
  });
  const cda = parseXml(xml);
  expect(embeddedFile(cda)).toEqual({ mediaType: 'application/pdf', bytes: pdf });
  expect(mediaTypeOf(pdf)).toBe('application/pdf');
  expect(cda.value('relatedDocument/parentDocument/id/@extension')).toBe('doc^PS.XML');
});

test('a glyph that the font lacks is reported once', async () => {
  const { remarks } = await writePdf(summaryWith({ medications: [medication({ notes: ['薬 薬'] })] }), options);
  expect(remarks).toEqual([{ kind: 'missing-glyph', message: expect.stringContaining('U+85AC') }]);
});

test('a long PDF lets other work run', async () => {
  await writePdf(summaryWith(), options);
  let turns = 0;
  const timer = setInterval(() => turns++, 0);
  await writePdf(summaryWith({ medications: Array.from({ length: 2000 }, () => medication()) }), options);
  clearInterval(timer);
  expect(turns).toBeGreaterThan(2);
});

test('a 20 MB image comes back byte for byte', () => {
  const bytes = Buffer.concat([PNG, randomBytes(20_000_000)]);
  const cda = parseXml(wrapOriginal({ ...original, mediaType: 'image/png', bytes }, options));
  expect(cda.value('component/nonXMLBody/text/@mediaType')).toBe('application/png');
  expect(embeddedFile(cda)?.mediaType).toBe('image/png');
  expect(embeddedFile(cda)?.bytes.equals(bytes)).toBe(true);
});

test('a kind refuses a media type that it does not allow', () => {
  const report = { ...original, kind: 'laboratory-report', mediaType: 'image/png', bytes: PNG } as const;
  expect(() => wrapOriginal(report, options)).toThrow('must be application/pdf, not image/png');
});

test('a file is known by its first bytes', () => {
  const files = [
    PNG,
    Buffer.from('ffd8ffe0', 'hex'),
    Buffer.from('\n%PDF-1.4'),
    Buffer.from('<p>%PDF-'),
    Buffer.alloc(0),
  ];
  expect(files.map(mediaTypeOf)).toEqual(['image/png', 'image/jpeg', 'application/pdf', undefined, undefined]);
});

test('a deflated body is unpacked', () => {
  const text = `<text representation="B64" compression="DF">${deflateRawSync('hello').toString('base64')}</text>`;
  const cda = parseXml(
    `<ClinicalDocument xmlns="urn:hl7-org:v3"><component><nonXMLBody>${text}</nonXMLBody></component></ClinicalDocument>`,
  );
  expect(embeddedFile(cda)?.bytes.toString()).toBe('hello');
});
