import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { convert } from '../../../src/documents/convert.ts';
import { clinicalLists } from '../../../src/documents/generate/clinical-lists.ts';
import { generateSummary } from '../../../src/documents/generate/summary.ts';
import { readSummary } from '../../../src/documents/read/summary.ts';
import { validate } from '../../../src/validation/validate.ts';
import { options as german } from '../write/summaries.ts';

const GERMAN = /1\.2\.276|german|deutsch|["> ]DE["<]|\bde-|fhir\.de|kbv|kvnr|[äöüß]|tablette|einnehmen/i;

function example(country, language, given, family, [problem, medicine, dosage, allergy, procedure, device]) {
  const lists = clinicalLists.parse({
    problems: [{ text: problem, code: 'I10', date: '2015-03' }],
    medication: [{ text: medicine, code: 'C08CA01', strength: '10 mg', form: '10219000', route: '20053000', dosage }],
    allergies: [{ text: allergy, code: 'J01C' }],
    procedures: [{ text: procedure, code: '80146002', date: '1988' }],
    devices: [{ text: device, code: '14106009', date: '2020-02-29' }],
  });
  const patient = {
    ids: [{ root: '2.999.3', extension: '123456789' }],
    name: { given: [given], family },
    gender: 'female' as const,
    birthDate: '1957-03-14',
    addresses: [{ lines: [`${family} 1`], country }],
    telecoms: [],
    languages: [language],
  };
  const options = { ...german, gateway: { country, language, homeCommunityId: '2.999.7' } };
  return { country, lists, patient, options, texts: [problem, medicine, dosage, allergy, procedure, device] };
}

const greek = example('GR', 'el-GR', 'Ελένη', 'Παραδείγματος', [
  'Υπέρταση',
  'Αμλοδιπίνη',
  '1 δισκίο το πρωί',
  'Πενικιλίνες',
  'Σκωληκοειδεκτομή',
  'Βηματοδότης',
]);
const bulgarian = example('BG', 'bg-BG', 'Елена', 'Примерова', [
  'Хипертония',
  'Амлодипин',
  '1 таблетка сутрин',
  'Пеницилини',
  'Апендектомия',
  'Пейсмейкър',
]);
const portuguese = example('PT', 'pt-PT', 'Conceição', 'Exemplo', [
  'Hipertensão',
  'Amlodipina',
  '1 comprimido de manhã',
  'Penicilinas',
  'Apendicectomia',
  'Marca-passo',
]);

const generated = (lists) => generateSummary(clinicalLists.parse(lists), greek.patient, greek.options);
const errorsIn = async (bytes) => (await validate(bytes)).findings.filter(({ severity }) => severity === 'error');

describe.each([greek, bulgarian, portuguese])('a summary of $country', ({ lists, patient, options, texts }) => {
  const bundle = generateSummary(lists, patient, options);

  it('is a valid IPS', async () => {
    expect(await errorsIn(bundle)).toEqual([]);
    expect(bundle.toString()).not.toMatch(GERMAN);
  });

  it.each(['cda-l3', 'cda-l1'] as const)('gives a valid %s with nothing German', async (level) => {
    const { content, remarks } = await convert(bundle, level, options);
    const xml = content.toString().replace(/[\w+/=\s]{500,}/, '');
    expect([await errorsIn(content), remarks]).toEqual([[], []]);
    expect(xml).toContain(`<given>${patient.name.given[0]}</given>`);
    expect(xml).toContain(`<family>${patient.name.family}</family>`);
    expect(xml).toContain(`<languageCode code="${options.gateway.language}"`);
    expect(xml).not.toMatch(GERMAN);
  });

  it('keeps its codes and words at level 3', async () => {
    const xml = (await convert(bundle, 'cda-l3', options)).content.toString();
    for (const code of ['I10', 'C08CA01', '10219000', '20053000', 'J01C', '80146002', '14106009']) {
      expect(xml).toMatch(new RegExp(`<(?!translation)[\\w:]+ [^>]*code="${code}"`));
    }
    for (const text of texts) expect(xml).toContain(text);
    expect(xml).not.toContain('The source document says');
  });
});

describe('a generated summary', () => {
  it('is the same for equal input, and has another id for other input', () => {
    const idOf = (bundle) => JSON.parse(bundle.toString()).identifier.value;
    const { ids, ...rest } = greek.patient;
    expect(generateSummary(greek.lists, { ...rest, ids }, greek.options)).toEqual(generated(greek.lists));
    expect(idOf(generated({}))).not.toBe(idOf(generated(greek.lists)));
  });

  it('says of a list without rows that nothing is known, and not that there is nothing', async () => {
    const { content } = await convert(generated({ allergies: [], problems: '' }), 'cda-l3', greek.options);
    expect(await errorsIn(content)).toEqual([]);
    expect(content.toString()).toContain('code="no-allergy-info"');
    expect(content.toString()).not.toMatch(/no-known|The source document says/);
  });

  it('keeps a narrative that has been edited beside its entries', async () => {
    const edited = generated(greek.lists).toString().replace('<td>Βηματοδότης', '<td>Βηματοδότης (MRI)');
    const { content } = await convert(Buffer.from(edited), 'cda-l3', greek.options);
    expect(content.toString()).toMatch(/The source document says.*\(MRI\)/s);
  });

  it('is valid with rows that have only words', async () => {
    const rows = [{ text: '<a> & "b"' }];
    const medication = [...rows, { text: 'c', strength: '5 mg', form: 'δισκίο', route: 'από το στόμα' }];
    const bundle = generated({ problems: rows, medication, allergies: rows, procedures: rows, devices: rows });
    const { content } = await convert(bundle, 'cda-l3', greek.options);
    expect(await errorsIn(content)).toEqual([]);
    expect(content.toString()).toContain('από το στόμα');
  });

  it.each([
    ['47,5 mg', { numerator: { value: '47.5', unit: 'mg' } }],
    ['250 µg/5 ml', { numerator: { value: '250', unit: 'ug' }, denominator: { value: '5', unit: 'mL' } }],
  ])('has the strength %s in numbers', (strength, expected) => {
    const { sections } = readSummary(generated({ medication: [{ text: 'a', strength }] })).summary;
    expect(sections.medications.entries[0]?.product.ingredients[0]?.strength).toMatchObject(expected);
  });

  it.each(['1.000 mg', '5 mg + 10 mg', '2 drops'])('keeps the strength %s in words', (strength) => {
    const [entry] = readSummary(generated({ medication: [{ text: 'a', strength }] })).summary.sections.medications
      .entries;
    expect(entry).toMatchObject({ product: { ingredients: [] }, notes: [`Strength: ${strength}`] });
  });
});

describe('clinical lists', () => {
  it('are the same from YAML, from JSON and from themselves', () => {
    const yaml =
      'procedures: [{ text: a, code: 80146002, date: 1988 }]\nproblems: [{ text: b, code: e11.9 }]\ndevices:';
    const expected = {
      procedures: [{ text: 'a', code: '80146002', date: '1988' }],
      problems: [{ text: 'b', code: 'E11.9' }],
      devices: [],
    };
    for (const input of [parse(yaml, { schema: 'failsafe' }), parse(yaml), expected]) {
      expect(clinicalLists.parse(input)).toEqual(expected);
    }
  });

  it.each([
    [{ medications: [] }, 'medications'],
    [{ problems: [{ text: 'a', dosage: 'b' }] }, 'dosage'],
    [{ problems: [{ text: ' ' }] }, 'is empty'],
    [{ problems: [{ text: 'a', code: 'C08CA01' }] }, '"C08CA01" is not a WHO ICD-10 code'],
    [{ medication: [{ text: 'a', code: 'E11.9' }] }, '"E11.9" is not an ATC code'],
    [{ devices: [{ text: 'a', code: 2 ** 56 }] }, 'expected string'],
    [{ devices: [{ text: 'a', date: '2023-02-29' }] }, '"2023-02-29" is not a date'],
    [{ devices: [{ text: 'a'.repeat(501) }] }, 'at most 500 characters'],
    [{ devices: Array(101).fill({ text: 'a' }) }, 'at most 100 rows'],
  ])('refuse mistake %#', (input, message) => {
    expect(clinicalLists.safeParse(input).error?.issues[0]?.message).toContain(message);
  });
});
