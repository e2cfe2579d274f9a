import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { convert } from '../../src/documents/convert.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { options } from '../../test/documents/write/summaries.ts';
import { usableSummaries } from './usable-summaries.ts';

/** A folder of further summaries, such as public ones that may not be kept here. */
const CORPUS = process.env.NCPEH_CORPUS;
const further = CORPUS ? readdirSync(CORPUS, { recursive: true, encoding: 'utf8' }) : [];
const files = [
  ...usableSummaries(),
  ...further.filter((name) => /\.(xml|json)$/i.test(name)).map((name) => join(CORPUS ?? '', name)),
];

/** The types of document, section and identifier, and FHIR's tags, categories and statuses. */
const STRUCTURAL =
  /\/_?(meta|category|clinicalStatus|verificationStatus|emptyReason|scope|identifier)\/|(section\/code|ClinicalDocument\/code|Composition\/type)(\/|$)/;

/** What the ePKA's profiles fix to tell the kind of entry or the time of day. */
const EPKA_FIXED = '57016-8 AGNT 34878-9 77599-9 freitext 278919001 50239007 MORN NOON EVE NIGHT'.split(' ');

function jsonCodes(value, path: string): [string, string][] {
  if (typeof value !== 'object' || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((each) => jsonCodes(each, path));
  const here = value.resourceType ? `${path}/${value.resourceType}` : path;
  const own = /coding$/i.test(path) && value.code ? [[here, String(value.code)]] : [];
  return [...own, ...Object.entries(value).flatMap(([name, each]) => jsonCodes(each, `${here}/${name}`))];
}

function sourceCodes(text: string): string[] {
  const found = text.startsWith('{')
    ? jsonCodes(JSON.parse(text), '')
    : parseXml(text)
        .descendants()
        .map((each) => [
          each.path.replace(/\[\d+\]/g, ''),
          /coding$/i.test(each.name) ? each.value('code/@value') : each.attr('codeSystem') && each.attr('code'),
        ]);
  const codes = found.flatMap(([path, code]) => (code?.trim() && !STRUCTURAL.test(path) ? code.trim() : []));
  const fixed = text.includes('KBV_PR_MIO_NFD') ? EPKA_FIXED : [];
  return [...new Set(codes.map((code) => code.split(/[\s†*!+:|]/)[0]))].filter((code) => !fixed.includes(code));
}

test.each(files)('every code of %s is in the output or in a remark', async (file) => {
  const bytes = readFileSync(file);
  const codes = sourceCodes(bytes.toString().trim());
  for (const target of ['cda-l3', 'ips'] as const) {
    const { content, remarks } = await convert(bytes, target, options);
    const said = [content, ...remarks.map(({ message }) => message)].join('\n');
    expect(codes.filter((code) => !said.includes(code))).toEqual([]);
  }
});
