import { readFileSync } from 'node:fs';
import fhirpath from 'fhirpath';
import r4 from 'fhirpath/fhir-context/r4';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../../src/base/files.ts';
import { writeIps } from '../../../src/documents/write/ips/bundle.ts';
import { GERMAN_GATEWAY } from '../../../src/national/de/identifiers.ts';
import { ccd, coded, ips, read, SNOMED } from './support.ts';

const asIps = (source: string) =>
  writeIps(read(source).summary, { now: new Date('2026-01-15T10:00:00Z'), gateway: GERMAN_GATEWAY });
const query = (source: string, path: string) => fhirpath.evaluate(asIps(source).bundle, path, {}, r4);
const demo = (file: string) => readFileSync(packagePath(`profiles/documents/${file}`), 'utf8');

describe.each(['erika-musterfrau.xml', 'eleni-beispiel.json', 'max-mustermann.xml'])('%s as an IPS', (file) => {
  test.each([
    'entry.first().resource.is(Composition) and identifier.system.exists() and timestamp.exists()',
    'entry.fullUrl.isDistinct()',

    'entry.first().resource.section.all(text.exists() and (entry.empty() or emptyReason.empty()))',
    'entry.resource.ofType(AllergyIntolerance).all(clinicalStatus.exists())',
  ])('holds %s', (invariant) => {
    expect(query(demo(file), invariant)).toEqual([true]);
  });

  test('refers to each resource in the bundle, and to no other', () => {
    const { bundle } = asIps(demo(file));
    const values = (path: string) => new Set(fhirpath.evaluate(bundle, path));
    expect(values('descendants().reference')).toEqual(values('entry.tail().fullUrl'));
  });

  test('is read back with the same patient and as many entries', () => {
    const [before, after] = [demo(file), JSON.stringify(asIps(demo(file)).bundle)].map((text) => read(text).summary);
    const counts = ({ sections }) => Object.values(sections).map(({ entries }) => entries.length);
    expect([after.patient, counts(after)]).toEqual([before.patient, counts(before)]);
  });
});

test('pitfall 16: unknown and known absent stay apart', () => {
  const source = ips([
    { code: '11450-4', emptyReason: coded('urn:example', 'nilknown') },
    { code: '48765-2', resources: [{ resourceType: 'AllergyIntolerance', code: coded(SNOMED, '429625007') }] },
  ]);
  const reason = (code: string) =>
    query(source, `entry.resource.section.where(code.coding.code='${code}').emptyReason.coding.code`);
  expect([reason('11450-4'), reason('10160-0'), reason('48765-2')]).toEqual([['nilknown'], ['unavailable'], []]);
  expect(query(source, 'entry.resource.ofType(AllergyIntolerance).code.coding.code')).toEqual(['429625007']);
});

test('pitfall 16: a negated observation is narrative, with a remark', () => {
  const source = ccd('29762-2', ['<observation negationInd="true"><code displayName="Smoker"/></observation>']);
  expect(query(source, 'entry.resource.ofType(Observation)')).toEqual([]);
  expect(asIps(source).remarks).toMatchObject([{ message: expect.stringContaining('"Smoker"') }]);
});

test.each([
  ['202401021530', '2024-01-02'],
  ['202401021530+0100', '2024-01-02T15:30:00+01:00'],
  ['2024', '2024'],
])('the CDA time %s becomes %s', (value, expected) => {
  const source = ccd('47519-4', [`<procedure><code displayName="X"/><effectiveTime value="${value}"/></procedure>`]);
  expect(query(source, 'entry.resource.ofType(Procedure).performed')).toEqual([expected]);
});
