import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../../src/base/files.ts';
import { SYSTEM } from '../../../src/documents/model/code-systems.ts';
import { type EpkaContent, epkaLists } from '../../../src/documents/write/epka/content.ts';
import { writeEpka } from '../../../src/documents/write/epka/epka.ts';
import { personaliseEpka } from '../../../src/documents/write/epka/personalise.ts';
import { GERMANY, hasValidCheckDigit } from '../../../src/national/de/identifiers.ts';
import { read } from './support.ts';

const name = { title: 'Dr.', prefix: 'Gräfin', given: ['Ζωή <&>'], family: 'von der Тестова' };
const patient = { kvnr: 'X990000046', name, birthDate: '1970-02-01', gender: 'female' } as const;
const epka = (content: Partial<EpkaContent> = {}) =>
  writeEpka({ patient, ...content }, new Date('2026-01-15T10:00:00Z'));
const demo = (file: string) => readFileSync(packagePath(`profiles/documents/${file}`), 'utf8');
const refusal = (defect: string, cause: RegExp) =>
  expect.objectContaining({ defect, message: expect.stringMatching(cause) });

describe('the patient', () => {
  test('has the KVNR first, and the name in its parts', () => {
    const ids = [{ root: GERMANY.kvnrRoot, extension: 'X990000046' }];
    const withOtherId = epka().replace(
      /(<Patient>[\s\S]*?)<identifier>/,
      '$1<identifier><value value="7"/></identifier><identifier>',
    );
    expect(read(withOtherId).summary.patient).toMatchObject({
      ids: [...ids, { extension: '7' }],
      name,
      birthDate: '1970-02-01',
    });
  });

  test('keeps the surname that the value gives, when its extensions spell another', () => {
    const xml = epka().replace('<family value="Gräfin von der Тестова"', '<family value="Anders"');
    expect(read(xml).summary.patient.name).toMatchObject({ family: 'Anders', prefix: undefined });
  });

  test('has no title when the prefix is empty', () => {
    expect(read(epka().replace('<prefix value="Dr."', '<prefix value=""')).summary.patient.name.title).toBeUndefined();
  });
});

describe('defects', () => {
  test('a declaration alone is no summary', () => {
    expect(() => read(epka({ defect: 'no-summary' }))).toThrow(refusal('no-summary', /only a living will/));
  });

  test('an absent birth date is allowed', () => {
    expect(read(epka({ defect: 'no-birth-date' })).summary.patient.birthDate).toBeUndefined();
  });

  const full = epka({ diagnoses: [{ text: 'Gicht' }], medication: [{ text: 'Allopurinol', dosage: 'abends' }] });
  test.each([
    [epka({ defect: 'no-gender' }), /Patient\.gender is missing/],
    [full.replace('value="female"', 'value="w"'), /Patient\.gender is "w"/],
    [full.replace('1970-02-01', '1970-02-30'), /birthDate is "1970-02-30"/],
    [full.replace('X990000046', ''), /Patient\.identifier\.value is missing/],
    [full.replace(/<date value[^>]*>/, ''), /Composition\.date is missing/],
    [full.replace(/<dosage>[\s\S]*<\/dosage>/, ''), /MedicationStatement\.dosage is missing in MedicationStatement\//],
    [full.replace(/(<subject>\s*<reference value=")/, '$1x'), /refers to no Patient/],
  ])('a broken profile rule is named (%#)', (xml, cause) => {
    expect(() => read(xml)).toThrow(refusal('profile-violation', cause));
  });
});

describe('entries', () => {
  test('the markers of a diagnosis give its certainty, side and section', () => {
    const diagnoses = [
      { text: 'Gonarthrose', code: 'M17.1 V L', date: 'seit Jahren' },
      { text: 'Lungenembolie', code: 'I26.9 A' },
      { text: 'Hirninfarkt', code: 'I63.9 Z', date: '2007' },
    ];
    const { problems, pastIllnesses } = read(epka({ diagnoses })).summary.sections;
    expect(problems.entries).toMatchObject([
      {
        condition: { codings: [{ system: SYSTEM.icd10gm, code: 'M17.1' }] },
        certainty: 'provisional',
        bodySite: { text: 'links' },
        period: { text: 'seit Jahren' },
      },
      { certainty: 'refuted' },
    ]);
    expect(pastIllnesses.entries).toMatchObject([{ condition: { text: 'Hirninfarkt' }, period: { low: '2007' } }]);
  });

  test('a four-part dosage becomes a dose for each time of day', () => {
    const medication = [{ text: 'Metoprolol', code: 'C07AB02', dosage: '1-0-0,5-0', strength: '50 mg' }];
    const [entry] = read(epka({ medication })).summary.sections.medications.entries;
    expect(entry.dosages).toMatchObject([
      { events: ['MORN'], dose: { low: { value: '1', sourceUnit: { text: 'Stück' } } } },
      { events: ['EVE'], dose: { low: { value: '0.5' } } },
    ]);
    expect(entry.product.ingredients).toMatchObject([
      { substance: { codings: [{ system: SYSTEM.atc }] }, strength: { numerator: { value: '50', unit: 'mg' } } },
    ]);
  });

  test('an implant gets its date from the statement that refers to it', () => {
    const { summary, remarks } = read(epka({ implants: [{ text: 'Stent', date: '2019-04', model: 'S1' }] }));
    expect(summary.sections.devices.entries).toMatchObject([
      { type: { text: 'Stent' }, name: 'S1', period: { low: '2019-04' } },
    ]);
    expect(remarks).toEqual([]);
  });

  test('a section that is left out is unknown, not known absent', () => {
    expect(read(epka()).summary.sections.allergies).toEqual({ entries: [], narrative: [] });
  });
});

describe('the lists', () => {
  test('take empty cells as absent, and codes in any letter case', () => {
    const lists = epkaLists.parse({ procedures: [{ text: ' Katarakt ', code: '5-144.5a r', date: '' }] });
    expect(read(epka(lists)).summary.sections.procedures.entries).toMatchObject([
      {
        procedure: { text: 'Katarakt', codings: [{ system: SYSTEM.ops, code: '5-144.5a' }] },
        bodySite: { text: 'rechts' },
      },
    ]);
  });

  test('say what a code should look like', () => {
    const { error } = epkaLists.safeParse({ medication: [{ text: 'Ramipril', code: '123' }] });
    expect(error?.issues).toMatchObject([
      { path: ['medication', 0, 'code'], message: expect.stringMatching(/PZN of eight digits/) },
    ]);
  });
});

describe.each(['erika-musterfrau.xml', 'eleni-beispiel.json', 'max-mustermann.xml'])('the demo %s', (file) => {
  const { summary, remarks } = read(demo(file));

  test('is read without remarks, and has a valid KVNR', () => {
    expect(remarks).toEqual([]);
    expect(hasValidCheckDigit(summary.patient.ids[0].extension)).toBe(true);
  });

  test('takes on another identity and keeps all else', () => {
    const personalised = read(personaliseEpka(Buffer.from(demo(file)), patient)).summary;
    expect(personalised.patient).toMatchObject({ ids: [{ extension: patient.kvnr }], name, birthDate: '1970-02-01' });
    expect({ ...personalised, patient: undefined }).toEqual({ ...summary, patient: undefined });
  });
});

test('pregnancy, warnings, recipes, consent and contacts are read', () => {
  const eleni = read(demo('eleni-beispiel.json')).summary;
  expect(eleni.sections.pregnancy.entries.map(({ value }) => value)).toMatchObject([
    { concept: { text: 'schwanger' } },
    { time: '2027-02-08' },
  ]);
  const { sections, contacts } = read(demo('max-mustermann.xml')).summary;
  const problems = sections.problems.entries.map(({ condition }) => condition.text).join('\n');
  expect(problems).toMatch(/Kommunikationsstörung: Wortfindung.*\nWeglaufgefährdung: sucht/);
  expect(sections.medications.entries.at(-1).product.code).toEqual({
    codings: [],
    text: expect.stringMatching(/^Salicylsäure/),
  });
  expect(sections.advanceDirectives.narrative).toEqual([expect.stringMatching(/vom 2022-08-09.*Seniorenhaus.*Clara/)]);
  expect(contacts.map(({ kind }) => kind)).toEqual(['emergency', 'preferred-professional']);
});

test('a personalised template keeps its defect', () => {
  const template = Buffer.from(epka({ defect: 'no-birth-date' }));
  expect(read(personaliseEpka(template, patient)).summary.patient.birthDate).toBeUndefined();
  expect(() => personaliseEpka(Buffer.from('{}'), patient)).toThrow(/no FHIR bundle with a Patient/);
});

test.each(['DPE_Patientenverfuegung', 'nfd'])('emergency data in a bundle of the kind %s break the profile', (kind) => {
  expect(() => read(epka().replace('<code value="NFD"', `<code value="${kind}"`))).toThrow(
    refusal('profile-violation', /Bundle.identifier.type is ".*", and has to be NFD/),
  );
});
