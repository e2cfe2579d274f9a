import { describe, expect, test } from 'vitest';
import { SYSTEM } from '../../../src/documents/model/code-systems.ts';
import { ccd, read } from './support.ts';

const snomed = (name: string, code: string) => `<${name} xsi:type="CD" code="${code}" codeSystem="${SYSTEM.snomed}"/>`;
const concern = (content: string, attributes = '', status = 'active') =>
  `<act><statusCode code="${status}"/><entryRelationship typeCode="SUBJ">
    <observation ${attributes}>${content}</observation></entryRelationship></act>`;
const sectionsOf = (...args: Parameters<typeof ccd>) => read(ccd(...args)).summary.sections;
const NEGATED = 'negationInd="true"';

describe('pitfall 16', () => {
  test('a negated problem stays negated', () => {
    const { problems } = sectionsOf('11450-4', [concern(snomed('value', '44054006'), NEGATED)]);
    expect(problems.entries).toMatchObject([{ negated: true, condition: { codings: [{ code: '44054006' }] } }]);
    expect(problems.knownAbsent).toBeUndefined();
  });

  test('a negated problem in words is not "no known problems"', () => {
    const { problems } = sectionsOf('11450-4', [concern('<text>Asthma</text><value nullFlavor="OTH"/>', NEGATED)]);
    expect([problems.knownAbsent, problems.entries[0].negated]).toEqual([undefined, true]);
  });

  test('a resolved problem is a past illness', () => {
    const time = '<effectiveTime><low value="2007"/><high value="200803"/></effectiveTime>';
    const { pastIllnesses } = sectionsOf('11450-4', [concern(time + snomed('value', '233604007'), '', 'completed')]);
    expect(pastIllnesses.entries).toMatchObject([{ status: 'resolved', period: { low: '2007', high: '2008-03' } }]);
  });

  test.each([
    ['problems', '11450-4', concern(snomed('value', '55607006'), NEGATED), 'no-known-problems'],
    ['problems', '11450-4', concern('<value nullFlavor="NI"/>'), undefined],
    ['allergies', '48765-2', concern(snomed('value', '419199007'), NEGATED), 'no-known-allergies'],
    ['allergies', '48765-2', concern(snomed('value', '416098002'), NEGATED), 'no-known-medication-allergies'],
    [
      'allergies',
      '48765-2',
      concern(`<value code="no-allergy-info" codeSystem="${SYSTEM.absentUnknown}"/>`),
      undefined,
    ],
    ['procedures', '47519-4', `<procedure ${NEGATED}>${snomed('code', '71388002')}</procedure>`, 'no-known-procedures'],
  ])('an empty statement of %s is no finding (%#)', (key, code, statement, knownAbsent) => {
    const section = sectionsOf(code, [statement])[key];
    expect([section.entries, section.knownAbsent]).toEqual([[], knownAbsent]);
  });
});

describe('medication', () => {
  const consumable = (material: string) =>
    `<consumable><manufacturedProduct><manufacturedMaterial>${material}</manufacturedMaterial></manufacturedProduct></consumable>`;
  const medication = (content: string, material = '<name>M</name>') =>
    sectionsOf('10160-0', [
      `<substanceAdministration moodCode="EVN">${content}${consumable(material)}</substanceAdministration>`,
    ]).medications.entries[0];
  const every = (period: string, attributes = '') =>
    `<effectiveTime xsi:type="PIVL_TS" ${attributes}>${period}</effectiveTime>`;

  test.each([
    [
      every('<period value="8" unit="h"/>', 'institutionSpecified="true"'),
      { frequency: { times: 3, period: { unit: 'd' } } },
    ],
    [every('<period value="8" unit="h"/>'), { frequency: { times: 1, period: { value: '8' }, evenlySpaced: true } }],
    [
      every('<period><low value="4" unit="h"/><high value="6" unit="h"/></period>'),
      { text: 'Timing: every 4 h to 6 h' },
    ],
    ['<effectiveTime xsi:type="EIVL_TS"><event code="HS"/></effectiveTime>', { events: ['HS'] }],
    ['<doseQuantity><low value="0"/><high value="2"/></doseQuantity>', { asNeeded: true }],
  ])('dosage (%#)', (content, dosage) => {
    expect(medication(content).dosages).toMatchObject([dosage]);
  });

  test('split dosing gives a dosage for each step', () => {
    const step = (event: string, dose: string) =>
      `<entryRelationship typeCode="COMP"><substanceAdministration><effectiveTime xsi:type="EIVL_TS"><event code="${event}"/>
        </effectiveTime><doseQuantity value="${dose}"/></substanceAdministration></entryRelationship>`;
    expect(medication(step('ACM', '2') + step('HS', '0.50')).dosages).toMatchObject([
      { events: ['ACM'], dose: { high: { value: '2' } } },
      { events: ['HS'], dose: { high: { value: '0.50' } } },
    ]);
  });

  test.each([
    ['pharm', 'ingredientSubstance', 'containerPackagedProduct', 'generalizedMaterialKind'],
    ['epsos', 'ingredient', 'containerPackagedMedicine', 'generalizedMedicineClass'],
  ])('a product in the %s extension', (prefix, substance, container, kind) => {
    const atc = `<x:code code="C09AA05" codeSystem="${SYSTEM.atc}"/>`;
    const material = `<x:asContent><x:quantity value="20"/><x:${container}><x:name>Box</x:name></x:${container}></x:asContent>
      <x:asSpecializedKind><x:${kind}>${atc}</x:${kind}></x:asSpecializedKind>
      <x:ingredient><x:quantity><x:numerator value="5" unit="mg"/></x:quantity><x:${substance}>${atc}</x:${substance}></x:ingredient>`;
    expect(medication('', material.replaceAll('x:', `${prefix}:`)).product).toMatchObject({
      code: { codings: [{ code: 'C09AA05' }] },
      pack: [{ quantity: { value: '20' }, name: 'Box' }],
      ingredients: [
        { substance: { codings: [{ code: 'C09AA05' }] }, strength: { numerator: { value: '5', unit: 'mg' } } },
      ],
    });
  });
});

test('a concept has the words that it points to, and the codes of its translations', () => {
  const value = `<value nullFlavor="OTH"><originalText><reference value="#p1"/></originalText>
    <translation code="M10.0" codeSystem="${SYSTEM.icd10gm}"/></value>`;
  const { problems } = sectionsOf('11450-4', [concern(value)], '<list><item ID="p1">Gout</item></list>');
  expect(problems).toMatchObject({
    entries: [{ condition: { text: 'Gout', codings: [{ code: 'M10.0' }] } }],
    narrative: ['Gout'],
  });
});

test('a result keeps its comparator, and what has no field', () => {
  const result = `<organizer><component><observation><code displayName="CRP"/><methodCode displayName="Dipstick"/>
    <value xsi:type="IVL_PQ"><high value="5" unit="mg/L" inclusive="false"/></value></observation></component></organizer>`;
  expect(sectionsOf('30954-2', [result]).results.entries[0].members).toMatchObject([
    { value: { comparator: '<', quantity: { value: '5' } }, notes: ['Method: Dipstick'] },
  ]);
});

test('a planned procedure is narrative, with a remark', () => {
  const { summary, remarks } = read(
    ccd('47519-4', ['<procedure moodCode="INT"><code displayName="Biopsy"/></procedure>']),
  );
  expect(summary.sections.procedures).toEqual({ entries: [], narrative: ['Biopsy (intended)'] });
  expect(remarks).toMatchObject([{ kind: 'skipped-resource' }]);
});
