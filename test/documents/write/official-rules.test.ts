/** What the official schematron, HAPI's validator and OpenNCP's display demand of our output. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { convert } from '../../../src/documents/convert.ts';
import { SYSTEM } from '../../../src/documents/model/code-systems.ts';
import type { Medication } from '../../../src/documents/model/entries.ts';
import type { Dosage } from '../../../src/documents/model/medication.ts';
import type { PatientSummary } from '../../../src/documents/model/summary.ts';
import type { Target } from '../../../src/documents/targets.ts';
import { writeLevel3 } from '../../../src/documents/write/cda/level3.ts';
import { validate } from '../../../src/validation/validate.ts';
import { parseXml } from '../../../src/xml/parse.ts';
import { coded, medication, observed, options, summaryWith, words } from './summaries.ts';

async function converted(path: string, to: Target = 'cda-l3') {
  return (await convert(readFileSync(join(import.meta.dirname, path)), to, options)).content.toString();
}

const errorsIn = async (xml: string) =>
  (await validate(Buffer.from(xml))).findings.filter(({ severity }) => severity === 'error');

function item(changes: Partial<Medication>, format: PatientSummary['format'] = 'ips') {
  const { xml, remarks } = writeLevel3({ ...summaryWith({ medications: [medication(changes)] }), format }, options);
  return { entry: parseXml(xml).descendants('substanceAdministration')[0], remarks };
}

describe('the period of treatment', () => {
  test('a duration in words has a UCUM unit and no translation', async () => {
    const [width] = parseXml(await converted('../cases/duration-in-words.json')).descendants('width');
    expect([width?.attr('value'), width?.attr('unit'), width?.children]).toEqual(['14', 'd', []]);
  });

  test('a duration that is no time is left to the narrative', () => {
    const { entry, remarks } = item({ duration: { value: '3', sourceUnit: words('cycles') } });
    expect(entry?.descendants('width')).toEqual([]);
    expect(remarks.map(({ message }) => message).join()).toContain('3 cycles');
  });

  test.each([
    ['2025-02-01', '20250201000000', '20250201'],
    ['2025-02-01T10:00:00+01:00', '20250201100000.0+0100', '20250201100000+0100'],
    ['2025', '2025', undefined],
  ])('one from %s to the same has unlike bounds', (time, low, high) => {
    const { entry } = item({ period: { low: time, high: time } });
    expect([entry?.value('effectiveTime/low/@value'), entry?.value('effectiveTime/high/@value')]).toEqual([low, high]);
  });

  test('a course of one day keeps its end', async () => {
    expect(await converted('../cases/same-day-course.json')).toMatch(
      /<low value="20250201000000"\/>\s*<high value="20250201"/,
    );
  });
});

describe('doses', () => {
  const at = (event: string, value = '1', more: Partial<Dosage> = {}): Dosage => {
    const amount = { value, unit: 'mg' };
    return { events: [event], dose: { low: amount, high: amount }, ...more };
  };

  test('equal ones in the morning and evening are one of 12 h, and OTH names the code system', async () => {
    const cda = parseXml(await converted('../cases/equal-doses-and-uncoded-problem.json'));
    const entries = cda.descendants('substanceAdministration');
    expect(entries.map((one) => one.value('doseQuantity/low/@value'))).toEqual(['1']);
    expect(['value', 'unit'].map((name) => entries[0]?.value(`effectiveTime/period/@${name}`))).toEqual(['12', 'h']);
    const problem = cda.descendants('value').find((one) => one.attr('nullFlavor') === 'OTH');
    expect(problem?.attr('codeSystem')).toBe(SYSTEM.icd10Ehdsi);
  });

  test.each([
    ['unequal', [at('MORN'), at('EVE', '2')]],
    ['at the same time', [at('MORN'), at('MORN')]],
    ['partly as needed', [at('MORN'), at('EVE', '1', { asNeeded: true })]],
    ['partly restricted', [at('MORN'), at('EVE', '1', { restricted: true })]],
    [
      'partly weekly',
      [
        at('MORN'),
        at('EVE', '1', { frequency: { times: 1, period: { value: '1', unit: 'wk' }, evenlySpaced: false } }),
      ],
    ],
  ])('ones that are %s stay split', (_, dosages) => {
    expect(item({ dosages }).entry?.findAll('entryRelationship/substanceAdministration')).toHaveLength(2);
  });

  test.each([
    ['MGS', '{MGS}'],
    ['MG', 'mg'],
    ['[IU]', '[iU]'],
    ['mg/kg', 'mg/kg'],
  ])('the unit %s is written %s', (unit, written) => {
    const dosages = [{ events: [], dose: { low: { value: '5', unit }, high: { value: '5', unit } } }];
    expect(item({ dosages }).entry?.value('doseQuantity/low/@unit')).toBe(written);
  });
});

describe('routes', () => {
  const product = (form: string) => ({ ...medication().product, form: coded(SYSTEM.kbvDoseForm, form) });

  test.each(['erika-musterfrau.xml', 'max-mustermann.xml', 'eleni-beispiel.json'])(
    'each finished medicine of %s has one',
    async (name) => {
      const entries = parseXml(await converted(`../../../profiles/documents/${name}`)).descendants(
        'substanceAdministration',
      );
      const finished = entries.filter((one) =>
        one.find('consumable/manufacturedProduct/manufacturedMaterial/pharm:formCode'),
      );
      expect(finished.length).toBeGreaterThan(2);
      for (const one of finished) expect(one.value('routeCode/@code')).toMatch(/^200\d{5}$/);
    },
  );

  test('none is inferred from a form with several, or for a source that could have given one', () => {
    expect(item({ product: product('TAB') }, 'epka').entry?.value('routeCode/@code')).toBe('20053000');
    expect(item({ product: product('ILO') }, 'epka').entry?.find('routeCode')).toBeUndefined();
    expect(item({ product: product('TAB') }).entry?.find('routeCode')).toBeUndefined();
  });
});

test('an author known only by a label is kept in a valid header', async () => {
  const xml = await converted('../cases/author-display-only.json');
  expect(await errorsIn(xml)).toEqual([]);
  expect(parseXml(xml).value('author/assignedAuthor/representedOrganization/name')).toBe('Probe Clinic');
});

test('an IPS has BCP 47 languages, and claims UCUM only for its units', async () => {
  const json = await converted('../cases/language-and-unit.xml', 'ips');
  expect(JSON.parse(json).entry[0].resource.language).toBe('en');
  expect(json).toContain('"unit": "MGS"');
  expect(json).not.toContain('"code": "MGS"');
});

test.each([
  ['tel:+1(555)555-0179;ext=221', 'tel:+1(555)555-0179', true],
  ['tel:030 / 23125 000', 'tel:030-23125000', false],
  ['tel:(+49) 30 23125', 'tel:+(49)3023125', false],
  ['tel:1-800-EXAMPLE', undefined, true],
])('the number %s is written %s', (uri, written, isRemarked) => {
  const summary = summaryWith();
  summary.patient.telecoms = [{ uri }];
  const { xml, remarks } = writeLevel3(summary, options);
  expect(parseXml(xml).value('recordTarget/patientRole/telecom/@value')).toBe(written);
  expect(remarks.some(({ message }) => message.includes(uri))).toBe(isRemarked);
});

test('a result without a code claims no template that demands one', () => {
  const value = { kind: 'text', text: 'clear' } as const;
  const results = [observed(words('Chest film'), value), observed(coded(SYSTEM.loinc, '718-7'), value)];
  const organizers = parseXml(writeLevel3(summaryWith({ results }), options).xml).descendants('organizer');
  expect(organizers.map((one) => one.descendants('templateId').length)).toEqual([0, 3]);
});
