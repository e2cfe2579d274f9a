import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../src/base/files.ts';
import { readSummary } from '../../src/documents/read/summary.ts';
import { loadTerminology } from '../../src/documents/terminology/terminology.ts';
import { writeLevel3 } from '../../src/documents/write/cda/level3.ts';
import { writeIps } from '../../src/documents/write/ips/bundle.ts';
import { GERMAN_GATEWAY } from '../../src/national/de/identifiers.ts';
import { sample, samplesIn, schemaErrors } from '../support/shared.ts';
import { ALL_KINDS, outputEntries, sourceItems } from './read-census.ts';

const REFUSED: Record<string, [defect: string, cause: RegExp]> = {
  'epka/epka_defect_011.xml': ['no-summary', /organ and tissue donation/],
  'epka/epka_defect_020.xml': ['profile-violation', /Patient\.gender is missing/],
  'epka/kbv-dpe-living-will.json': ['no-summary', /living will/],
  'epka/kbv-dpe-organ-donation.json': ['no-summary', /organ and tissue donation/],
  'epka/kbv-dpe-power-of-attorney.json': ['no-summary', /power of attorney/],
  'cda/ed-cz.xml': ['no-summary', /dispensation/],
  'cda/ed-pl.xml': ['no-summary', /dispensation/],
  'cda/ep-l1-de.xml': ['no-summary', /prescription/],
  'cda/ep-l3-de.xml': ['no-summary', /prescription/],
  'cda/ep-l3-fi-w8.xml': ['no-summary', /prescription/],
  'cda/orcd-image-be.xml': ['no-summary', /medical image/],
  'cda/orcd-imaging-report-be.xml': ['no-summary', /imaging report/],
};

const samples = ['epka', 'ips', 'ccda', 'cda'].flatMap(samplesIn).filter((name) => !REFUSED[name]);
const demos = readdirSync(packagePath('profiles/documents')).map((name) => `profiles/documents/${name}`);
const usable = [
  ...samples.map((name) => [name, sample(name)] as const),
  ...demos.map((name) => [name, readFileSync(packagePath(name))] as const),
];

const options = {
  gateway: GERMAN_GATEWAY,
  now: new Date('2026-01-15T10:00:00Z'),
  documentId: { root: '2.999' },
  terminology: loadTerminology(),
};
const level3 = (bytes: Uint8Array) => writeLevel3(readSummary(bytes).summary, options).xml;

test.each(Object.entries(REFUSED))('%s is refused by name', (name, [defect, cause]) => {
  expect(() => readSummary(sample(name))).toThrow(
    expect.objectContaining({ defect, exitStatus: 1, message: expect.stringMatching(cause) }),
  );
});

test('the ePKA without a birth date is read, and has none', () => {
  const { patient } = readSummary(sample('epka/epka_defect_012.xml')).summary;
  expect(patient).toMatchObject({ birthDate: undefined, gender: 'male' });
});

test.each(ALL_KINDS)('the samples hold enough of the kind "%s" for counting to mean something', (kind) => {
  expect(usable.flatMap(([, bytes]) => sourceItems(bytes.toString(), kind)).length).toBeGreaterThan(15);
});

/** Pairs each source item with an output entry of its own. */
function census(source: string, xml: string) {
  return ALL_KINDS.flatMap((kind) => {
    const entries = outputEntries(xml, kind);
    const lost = sourceItems(source, kind)
      .sort((a, b) => b.length - a.length)
      .filter((mark) => {
        const byCode = entries.findIndex((entry) => entry.includes(` code="${mark}"`));
        const index = byCode < 0 ? entries.findIndex((entry) => entry.includes(mark)) : byCode;
        return index < 0 || !entries.splice(index, 1);
      });
    return [
      ...lost.map((mark) => `lost ${kind}: ${mark}`),
      ...entries.map((entry) => `invented ${kind}: ${entry.slice(-200)}`),
    ];
  });
}

test('the census notices a lost entry', () => {
  const source = sample('epka/epka_mio_default.xml');
  const xml = level3(source).replace(/<procedure [\s\S]*?<\/procedure>/, '');
  expect(census(source.toString(), xml)).toEqual(['lost procedure: Shuntimplantation']);
});

describe.each(usable)('%s', (_, bytes) => {
  const text = bytes.toString().replace(/^\uFEFF/, '');
  const isXml = text.trimStart().startsWith('<');

  test('converts to CDA that the schema accepts', () => {
    expect(schemaErrors(level3(bytes), 'cda/CDA_Pharma.xsd')).toEqual([]);
  });

  test('keeps each problem, medication, allergy, procedure, device, immunisation and result', () => {
    expect(census(text, level3(bytes))).toEqual([]);
  });

  test('keeps them by way of an IPS bundle too', () => {
    const { bundle } = writeIps(readSummary(bytes).summary, options);
    expect(census(text, level3(Buffer.from(JSON.stringify(bundle))))).toEqual([]);
  });

  const beyondLatin1 = isXml
    ? text.replace(/[^\0-\xff]/gu, (character) => `&#${character.codePointAt(0)};`)
    : text.replace(/[^\0-\xff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const saved: [string, Buffer][] = [
    ['with a BOM', Buffer.from(`\uFEFF${text}`)],
    ['in UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['in UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['in Latin-1', Buffer.from(beyondLatin1, 'latin1')],
    ['with CRLF', Buffer.from(text.replace(/\r?\n/g, '\r\n'))],
  ];
  if (isXml) saved.push(['with other namespace prefixes', Buffer.from(withOtherPrefixes(text))]);

  test.each(saved)('reads the same %s', (_, variant) => {
    expect(readSummary(variant)).toEqual(readSummary(bytes));
  });
});

/** Gives the default namespace a prefix, and renames the usual ones. */
function withOtherPrefixes(xml: string) {
  return xml
    .replace(
      /(<\/?|\s|xmlns:|type=["'])(xsi|pharm|epsos|sdtc)(?=:\w+[\s=>/"']|\s*=\s*["'](urn|http):)/g,
      '$1$2-renamed',
    )
    .replace(/<(\/?)([A-Za-z][\w-]*)(?=[\s/>])/g, '<$1n:$2')
    .replace(/\sxmlns\s*=/g, ' xmlns:n=');
}
