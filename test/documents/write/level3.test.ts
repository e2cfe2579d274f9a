import { describe, expect, test } from 'vitest';
import { SYSTEM } from '../../../src/documents/model/code-systems.ts';
import type { Problem } from '../../../src/documents/model/entries.ts';
import type { Dosage } from '../../../src/documents/model/medication.ts';
import { type PatientSummary, SECTION_LOINC } from '../../../src/documents/model/summary.ts';
import { oidOfUri } from '../../../src/documents/write/cda/identifiers.ts';
import { writeLevel3 } from '../../../src/documents/write/cda/level3.ts';
import { parseXml } from '../../../src/xml/parse.ts';
import { coded, fullSummary, marksIn, medication, observed, options, summaryWith, words } from './summaries.ts';

function written(summary: PatientSummary) {
  const { xml, remarks } = writeLevel3(summary, options);
  const root = parseXml(xml);
  const section = (key: keyof typeof SECTION_LOINC) =>
    root.descendants('section').find((one) => one.value('code/@code') === SECTION_LOINC[key]);
  return { xml, root, remarks, section };
}

function problem(changes: Partial<Problem>) {
  const result = written(summaryWith({ problems: [{ condition: words('Gicht'), period: {}, notes: [], ...changes }] }));
  return { ...result, finding: result.section('problems')?.find('entry/act/entryRelationship/observation') };
}

describe('the document', () => {
  test('has all 14 sections and loses no text of the model', () => {
    const summary = fullSummary();
    const { xml, root } = written(summary);
    expect(root.descendants('section').flatMap((one) => one.value('code/@code') ?? [])).toEqual(
      Object.values(SECTION_LOINC),
    );
    expect(marksIn(xml)).toEqual(marksIn(JSON.stringify(summary)));
  });

  test('points only to places that the narrative has', () => {
    const { root } = written(fullSummary());
    const ids = root.descendants().flatMap((one) => one.attr('ID') ?? []);
    const targets = root.descendants('reference').map((one) => one.attr('value')?.slice(1));
    expect(new Set(ids).size).toBe(ids.length);
    expect(targets.length).toBeGreaterThan(50);
    expect(ids).toEqual(expect.arrayContaining(targets));
  });

  test('has one name part of each kind and a birth date without a time', () => {
    const patient = written(summaryWith()).root.find('recordTarget/patientRole/patient');
    expect(patient?.find('name')?.children.map(({ text }) => text)).toEqual([
      'Dr. Gräfin',
      'Zoë Ελένη Мария',
      "O'Test & <Söhne>",
    ]);
    expect(patient?.value('birthTime/@value')).toBe('19900630');
    expect(patient?.value('languageCommunication/languageCode/@code')).toBe('el-GR');
  });

  test('pitfall 16: says "unknown" for missing data and "none" only where the source does', () => {
    const summary = summaryWith();
    summary.sections.allergies.knownAbsent = 'no-known-allergies';
    const absences = written(summary)
      .root.descendants()
      .filter((one) => one.attr('codeSystem') === SYSTEM.absentUnknown);
    expect(absences.map((one) => one.attr('code'))).toEqual([
      'no-medication-info',
      'no-known-allergies',
      'no-procedure-info',
      'no-problem-info',
      'no-device-info',
    ]);
  });

  test('pitfall 17: a patient id under a URL keeps its value and gets an OID', () => {
    const summary = summaryWith();
    summary.patient.ids = [{ system: 'https://example.org/mrn', extension: '1' }];
    const { root, remarks } = written(summary);
    const id = root.find('recordTarget/patientRole/id');
    expect([id?.attr('extension'), id?.attr('assigningAuthorityName')]).toEqual(['1', 'https://example.org/mrn']);
    expect(remarks[0]?.message).toContain(`${id?.attr('root')} stands for it`);
    // Python: uuid.uuid5(uuid.NAMESPACE_URL, 'https://example.org/mrn').int
    expect(oidOfUri('https://example.org/mrn')).toBe('2.25.60161139565752480172243153704964131856');
  });
});

describe('coded values', () => {
  test('a national code is transcoded and kept in translation', () => {
    const value = problem({ condition: coded(SYSTEM.icd10gm, 'I10.11') }).finding?.find('value');
    expect([value?.attr('code'), value?.attr('codeSystem')]).toEqual(['I10', SYSTEM.icd10Ehdsi]);
    expect(value?.value('translation/@code')).toBe('I10.11');
  });

  test('an unmapped code is kept and reported', () => {
    const { finding, remarks } = problem({ condition: coded(SYSTEM.alphaId, 'I99999', 'Selten') });
    expect([finding?.value('value/@nullFlavor'), finding?.value('value/translation/@code')]).toEqual(['OTH', 'I99999']);
    expect(remarks).toEqual([{ kind: 'unmapped-code', message: expect.stringContaining('Alpha-ID I99999 (Selten)') }]);
  });

  test('pitfall 16: negation shows in the entry and in the narrative', () => {
    const { finding, section } = problem({ negated: true });
    expect(finding?.attr('negationInd')).toBe('true');
    expect(section('problems')?.value('text')).toContain('NOT PRESENT: Gicht');
  });

  test('a result in a unit outside UCUM is text, never a bare number', () => {
    const quantity = { value: '4', sourceUnit: words('Zellen je Feld') };
    const { section } = written(summaryWith({ results: [observed(words('Zellen'), { kind: 'quantity', quantity })] }));
    const value = section('results')?.find('entry/organizer/component/observation/value');
    expect([value?.xsiType, value?.text]).toEqual(['ST', '4 Zellen je Feld']);
  });

  test('the due date goes inside the pregnancy status', () => {
    const status = written(fullSummary()).section('pregnancy')?.find('entry/observation');
    expect(status?.value('value/@code')).toBe('77386006');
    expect(status?.value('entryRelationship/observation/value/@value')).toBe('20260801');
  });

  test('pack layers nest from the inside out', () => {
    const layers = written(fullSummary()).root.descendants('pharm:containerPackagedProduct');
    expect(layers.map((layer) => layer.value('formCode/@code'))).toEqual(['30007000', '30009000']);
    expect(layers[1]?.parent?.parent).toBe(layers[0]);
  });
});

describe('dosing', () => {
  const one = { low: { value: '1' }, high: { value: '1' } };
  const per = (times: number, value: string, unit: string) => ({ times, period: { value, unit }, evenlySpaced: false });
  const administration = (...dosages: Dosage[]) =>
    written(summaryWith({ medications: [medication({ dosages })] })).root.descendants('substanceAdministration')[0];

  test.each([
    [{ events: [], frequency: per(3, '1', 'd') }, '8 h'],
    [{ events: [], frequency: per(2, '1', 'wk') }, '84 h'],
    [{ events: [], frequency: per(5, '1', 'd') }, '4.8 h'],
    [{ events: [], frequency: per(1, '1', 'a') }, '12 mo'],
    [{ events: [], frequency: per(2, '1', 'mo') }, '0.5 mo'],
    [{ events: ['MORN', 'EVE'] }, '12 h'],
    [{ events: ['AC'], frequency: per(3, '1', 'd') }, '8 h'],
    [{ events: ['HS'], frequency: per(1, '2', 'd') }, '2 d'],
  ])('%j has a period of %s', (dosage, expected) => {
    const period = administration(dosage)?.findAll('effectiveTime')[1]?.find('period');
    expect(`${period?.attr('value')} ${period?.attr('unit')}`).toBe(expected);
  });

  test('an event is an EIVL_TS', () => {
    expect(
      administration({ events: ['ACM'] })
        ?.findAll('effectiveTime')[1]
        ?.value('event/@code'),
    ).toBe('ACM');
  });

  test('unequal doses are split', () => {
    const half = { low: { value: '0.5' }, high: { value: '0.5' } };
    const parts = administration({ dose: one, events: ['MORN'] }, { dose: half, events: ['HS'] })?.findAll(
      'entryRelationship',
    );
    expect(parts?.map((part) => part.value('substanceAdministration/doseQuantity/high/@value'))).toEqual(['1', '0.5']);
  });

  test('"as needed" has a lower bound of 0', () => {
    const dose = administration({ dose: one, events: [], asNeeded: true })?.find('doseQuantity');
    expect([dose?.value('low/@value'), dose?.value('high/@value')]).toEqual(['0', '1']);
  });
});

test("a product without a code takes its class from its one ingredient's ATC code", () => {
  const ramipril = { substance: coded(SYSTEM.atc, 'C09AA05') };
  const classOf = (ingredients) => {
    const product = { code: words('Testpril'), ingredients, pack: [] };
    const { root } = written(summaryWith({ medications: [medication({ product })] }));
    return root.descendants('pharm:generalizedMaterialKind')[0]?.value('code/@code');
  };
  expect([classOf([ramipril]), classOf([ramipril, ramipril])]).toEqual(['C09AA05', undefined]);
});
