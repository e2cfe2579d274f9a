import { describe, expect, test } from 'vitest';
import { CCDA_RULES, checkCda, EHDSI_RULES } from '../../../src/validation/cda/cda.ts';
import { findingsOf } from '../../../src/xml/finding.ts';
import { parseXml } from '../../../src/xml/parse.ts';
import { ALLOWED, ERRORS, WARNINGS } from './cases.ts';
import { ccd } from './ccda.ts';
import { EHDSI_DOCUMENTS, report, summary } from './documents.ts';
import { both, remove, replace, rewrite, set } from './edit.ts';

const findings = (xml: string) => findingsOf(checkCda(parseXml(xml)).breaches);

test.each(Object.entries(EHDSI_DOCUMENTS))('a valid %s is recognised and has no findings', (name, xml) => {
  expect(checkCda(parseXml(xml))).toEqual({ kind: `eHDSI ${name}`, breaches: [] });
});

test('a valid C-CDA is recognised and has no findings', () => {
  expect(checkCda(parseXml(ccd))).toEqual({ kind: 'C-CDA document', breaches: [] });
});

describe.each([
  ['error', ERRORS],
  ['warning', WARNINGS],
])('one change gives exactly one %s', (severity, cases) => {
  for (const [rule, document, edit, message] of cases) {
    test(`${rule}: ${message}`, () => {
      expect(findings(edit(document))).toMatchObject([{ rule, severity, message: expect.stringContaining(message) }]);
    });
  }
});

test.each(ALLOWED)('%s is allowed', (_, document, edit) => {
  expect(findings(edit(document))).toEqual([]);
});

const nulled = (path) => replace(path, `<${path.split('/').at(-1)} nullFlavor="NI"/>`);

test.each([
  ...['typeId', 'id', 'code', 'title', 'effectiveTime', 'languageCode', 'recordTarget', 'author', 'custodian'].map(
    (name) => `ClinicalDocument/${name}`,
  ),
  ...['patientRole', 'patient', 'patient/name', 'birthTime', 'assignedAuthor', 'legalAuthenticator', 'section/code'],
])('%s is mandatory, and may not be null', (path) => {
  expect(findings(nulled(path)(summary))).toContainEqual(
    expect.objectContaining({ severity: 'error', message: expect.stringContaining('nullFlavor is not allowed') }),
  );
});

test('every rule is broken by some case, and the numbered ones run from 1 to 50', () => {
  const ids = new Set([...EHDSI_RULES, ...CCDA_RULES].map(({ id }) => id));
  expect(new Set([...ERRORS, ...WARNINGS].map(([rule]) => rule))).toEqual(ids);
  const numbers = [...ids].flatMap((id) => /\d+$/.exec(id) ?? []).map(Number);
  expect(numbers.sort((a, b) => a - b)).toEqual(Array.from({ length: 50 }, (_, index) => index + 1));
});

test('a finding names the line and the path of the element', () => {
  const xml = set('birthTime', 'value', '1961-07-01')(report);
  const line = xml.split('\n').findIndex((text) => text.includes('<birthTime')) + 1;
  expect(findings(xml)).toMatchObject([{ line, path: '/ClinicalDocument/recordTarget/patientRole/patient/birthTime' }]);
});

test('a CDA of no known type is told which template to add', () => {
  const { kind, breaches } = checkCda(parseXml(both(remove('templateId'), set('code', 'code', '11488-4'))(report)));
  expect(kind).toBe('CDA document of unknown type');
  expect(breaches).toMatchObject([
    { rule: 'CDA-01', severity: 'error', message: expect.stringContaining('"11488-4"') },
  ]);
});

test('a flood of warnings is cut short without hiding an error', () => {
  const flood = rewrite('telecom', () =>
    Array.from({ length: 1500 }, (_, n) => `<telecom value="tel:${n}"/>`).join(''),
  );
  const found = findings(both(flood, remove('procedure/id'))(summary));
  expect(found).toHaveLength(1001);
  expect(found.slice(-2)).toMatchObject([
    { rule: 'PS-PROCEDURE', severity: 'error' },
    { rule: 'LIMIT', message: expect.stringContaining('501 more') },
  ]);
});
