import { describe, expect, test } from 'vitest';
import { convert } from '../../src/documents/convert.ts';
import type { Target } from '../../src/documents/targets.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { ccd, coded, ips, LOINC, read, SNOMED } from './read/support.ts';
import { options } from './write/summaries.ts';

const [MEDICATION, ALLERGIES, PROBLEMS, PROCEDURES, DEVICES] = ['10160-0', '48765-2', '11450-4', '47519-4', '46264-8'];
const refuted = { verificationStatus: { coding: [{ code: 'refuted' }] } };
const daily = { frequency: 1, period: 1, periodUnit: 'd' };

const holding = (code: string, resourceType: string, elements: object) =>
  ips([{ code, resources: [{ resourceType, ...elements }] }]);
const taking = (elements: object) =>
  holding(MEDICATION, 'MedicationStatement', {
    status: 'active',
    medicationCodeableConcept: { text: 'Testpril' },
    ...elements,
  });
const dose = (value: number, repeat: object) => ({
  timing: { repeat },
  doseAndRate: [{ doseQuantity: { value, unit: 'mg' } }],
});

async function converted(source: string, to: Target, language?: string) {
  const { content, remarks } = await convert(Buffer.from(source), to, { ...options, language });
  return { text: content.toString(), remarks: remarks.map(({ message }) => message) };
}

async function section(source: string, code: string, language?: string) {
  const { text, remarks } = await converted(source, 'cda-l3', language);
  const found = parseXml(text)
    .descendants('section')
    .find((one) => one.value('code/@code') === code);
  return { xml: text, remarks, narrative: found?.value('text'), entry: found?.find('entry')?.children[0] };
}

describe('pitfall 16: the coded entries alone', () => {
  test.each([
    [{ status: 'active' }, 'active'],
    [{ status: 'on-hold' }, 'completed'],
    [{ status: 'not-taken' }, 'completed'],
    [{ status: 'declined' }, 'completed'],
    [{ modifierExtension: [{ url: 'http://nictiz.nl/fhir/StructureDefinition/ext-StopType' }] }, 'completed'],
  ])('a medicine with %j is %s', async (elements, status) => {
    expect((await section(taking(elements), MEDICATION)).entry?.value('statusCode/@code')).toBe(status);
  });

  test('a pause is read back as a pause', async () => {
    const { xml } = await section(taking({ status: 'on-hold' }), MEDICATION);
    expect(read(xml).summary.sections.medications.entries[0]?.status).toBe('on-hold');
  });

  test.each([
    [PROBLEMS, 'Condition'],
    [ALLERGIES, 'AllergyIntolerance'],
  ])('in %s, a refuted %s is negated and no concern', async (code, type) => {
    const { entry } = await section(holding(code, type, { code: { text: 'Testose' }, ...refuted }), code);
    expect(entry?.value('statusCode/@code')).toBe('completed');
    expect(entry?.value('entryRelationship/observation/@negationInd')).toBe('true');
  });

  test('a refuted "no known allergy" is not known absence', () => {
    const source = holding(ALLERGIES, 'AllergyIntolerance', { code: coded(SNOMED, '716186003'), ...refuted });
    expect(read(source).summary.sections.allergies.knownAbsent).toBeUndefined();
  });

  test.each(['not-done', 'preparation'])('a procedure that is %s is in the narrative only', async (status) => {
    const source = holding(PROCEDURES, 'Procedure', { status, code: coded(SNOMED, '80146002', 'Appendectomy') });
    const { entry, narrative, remarks } = await section(source, PROCEDURES);
    expect(entry?.value('code/@code')).toBe('no-procedure-info');
    expect(narrative).toContain('NOT DONE: Appendectomy');
    expect(remarks).toContain('eHDSI cannot negate "Appendectomy", which is kept as narrative only');
  });

  test('a device that is no longer used has an end, and one that is planned no entry', async () => {
    const use = (status: string) =>
      section(holding(DEVICES, 'DeviceUseStatement', { status, device: { display: 'Pump' } }), DEVICES);
    expect((await use('completed')).entry?.value('effectiveTime/high/@nullFlavor')).toBe('UNK');
    expect((await use('intended')).entry?.descendants('code')[0]?.attr('code')).toBe('no-device-info');
  });

  test('a cancelled vaccination is negated', () => {
    const source = ccd('11369-6', [
      `<substanceAdministration moodCode="EVN"><statusCode code="cancelled"/><consumable><manufacturedProduct>
        <manufacturedMaterial><name>Testvax</name></manufacturedMaterial></manufacturedProduct></consumable></substanceAdministration>`,
    ]);
    expect(read(source).summary.sections.immunisations.entries).toMatchObject([{ negated: true }]);
  });

  test('a resource with an unknown modifier is in the narrative only', async () => {
    const source = taking({ modifierExtension: [{ url: 'https://example.org/never', valueBoolean: true }] });
    const { entry, narrative } = await section(source, MEDICATION);
    expect(entry?.value('code/@code')).toBe('no-medication-info');
    expect(narrative).toMatch(/Testpril.*Never: true/);
  });
});

describe('dosage', () => {
  const phase = { ...daily, boundsDuration: { value: 3, unit: 'd' } };

  test.each([
    ['15 mg in the morning; only on Monday', [dose(15, { when: ['MORN'], dayOfWeek: ['mon'] })]],
    ['70 mg before breakfast; only on Sunday', [dose(70, { when: ['ACM'], dayOfWeek: ['sun'] })]],
    ['once every 2 to 3 d', [dose(5, { ...daily, period: 2, periodMax: 3, when: ['MORN'] })]],
    ['20 mg once per day; Bounds duration: 3 d', [dose(40, phase), dose(20, phase)]],
  ])('"%s" is not coded as a daily dose', async (words, dosage) => {
    const { entry, narrative } = await section(taking({ dosage }), MEDICATION);
    expect(narrative).toContain(words);
    expect([...(entry?.descendants('period') ?? []), ...(entry?.descendants('event') ?? [])]).toEqual([]);
    expect((await converted(taking({ dosage }), 'ips')).text).not.toContain('"timing"');
  });

  test('the page shows the times of day beside the coded dosage', async () => {
    const [morning, evening] = [dose(2, { when: ['MORN'] }), dose(1, { when: ['EVE'] })];
    const page = async (...dosage: object[]) => (await converted(taking({ dosage }), 'html')).text;
    expect(await page(morning)).toContain('<dt>As written</dt><dd>2 mg in the morning</dd>');
    expect(await page(morning, evening)).toContain(
      '<dd>1 mg in the evening <small>coded as 1 mg, once per day</small>',
    );
  });
});

describe('codes and numbers', () => {
  const bare = `<substanceAdministration moodCode="EVN"><consumable><manufacturedProduct><manufacturedMaterial>
    <code code="4711" displayName="Testpril"/></manufacturedMaterial></manufacturedProduct></consumable></substanceAdministration>`;

  test.each([
    ['FHIR', taking({ medicationCodeableConcept: { coding: [{ code: '4711' }], text: 'Testpril' } })],
    ['CDA', ccd(MEDICATION, [bare])],
  ])('a code without a system in %s is kept and reported', async (_, source) => {
    const { narrative, remarks } = await section(source, MEDICATION);
    expect(narrative).toContain('Testpril (4711)');
    expect(remarks).toContain('4711 (Testpril) has no code system; it is kept as text');
    expect((await converted(source, 'ips')).text).toContain('"code": "4711"');
  });

  test('translations stay distinct where the source has the eHDSI code', async () => {
    const source = taking({ dosage: [{ route: coded('http://standardterms.edqm.eu', '20053000', 'zum Einnehmen') }] });
    const translations = (await section(source, MEDICATION, 'fr')).entry?.find('routeCode')?.descendants('translation');
    expect(translations?.map((one) => [one.attr('displayName'), one.value('originalText')])).toEqual([
      ['Oral use', 'zum Einnehmen'],
    ]);
  });

  test('a power of ten in a unit stands apart from the value', async () => {
    const valueQuantity = { value: 26, system: 'http://unitsofmeasure.org', code: '10*9/L' };
    const source = holding('30954-2', 'Observation', { code: coded(LOINC, '6690-2'), valueQuantity });
    expect((await section(source, '30954-2')).narrative).toContain('26 × 10*9/L');
  });

  test.each(['1.50', '1.0e-3', '12345678901234567890'])('%s keeps its digits', async (number) => {
    const result = { code: coded(LOINC, '2823-3'), valueQuantity: { value: 'NUMBER', unit: 'g' } };
    const source = holding('30954-2', 'Observation', result).replace('"NUMBER"', number);
    expect((await converted(source, 'cda-l3')).text).toContain(`value="${number}" unit="g"`);
    expect((await converted(source, 'ips')).text).toContain(`"value": ${number},`);
  });
});
