import { describe, expect, test } from 'vitest';
import { SYSTEM } from '../../../src/documents/model/code-systems.ts';
import { coded, ips, LOINC, read, SNOMED } from './support.ts';

const status = (code: string) => coded('http://example.org/status', code);
const condition = (text: string, more = {}) => ({ resourceType: 'Condition', code: { text }, ...more });
const sectionsOf = (...args: Parameters<typeof ips>) => read(ips(...args)).summary.sections;
const medicationWith = (more: object) =>
  sectionsOf([
    {
      code: '10160-0',
      resources: [{ resourceType: 'MedicationStatement', medicationCodeableConcept: { text: 'M' }, ...more }],
    },
  ]).medications.entries[0];

describe('absence', () => {
  const allergy = (code: object) => ({ resourceType: 'AllergyIntolerance', code });
  const ABSENT = 'http://hl7.org/fhir/uv/ips/CodeSystem/absent-unknown-uv-ips';

  test.each([
    [{ emptyReason: status('nilknown') }, 'no-known-allergies'],
    [{ emptyReason: status('unavailable') }, undefined],
    [{ resources: [allergy(coded(ABSENT, 'no-known-food-allergies'))] }, 'no-known-food-allergies'],
    [{ resources: [allergy(coded(ABSENT, 'no-allergy-info'))] }, undefined],
    [{ resources: [allergy(coded(SNOMED, '716186003'))] }, 'no-known-allergies'],
    [{ resources: [allergy(coded(SNOMED, '716184000', 'No known latex allergy'))] }, undefined],
  ])('pitfall 16: is never a finding (%#)', (section, knownAbsent) => {
    const { allergies } = sectionsOf([{ code: '48765-2', ...section }]);
    expect([allergies.entries, allergies.knownAbsent]).toEqual([[], knownAbsent]);
  });

  test('pitfall 16: not taken, refuted and resolved keep their meaning', () => {
    expect(medicationWith({ status: 'not-taken' }).negated).toBe(true);
    const resources = [
      condition('A', { verificationStatus: status('refuted') }),
      condition('B', { clinicalStatus: status('resolved') }),
    ];
    const { problems, pastIllnesses } = sectionsOf([{ code: '11450-4', resources }]);
    expect(problems.entries).toMatchObject([{ certainty: 'refuted' }]);
    expect(pastIllnesses.entries).toMatchObject([{ condition: { text: 'B' }, status: 'resolved' }]);
  });
});

test('pitfall 17: an identifier whose system is a URL is kept', () => {
  const identifier = [
    { system: 'https://example.org/mrn', value: '007' },
    { system: 'urn:oid:2.999', value: '0E68' },
  ];
  expect(read(ips([], [], { identifier })).summary.patient.ids).toMatchObject([
    { system: 'https://example.org/mrn', extension: '007' },
    { root: '2.999', extension: '0E68' },
  ]);
});

describe('nothing is lost silently', () => {
  test('elements without a field become notes', () => {
    const extension = [{ url: 'https://example.org/longTermCondition', valueBoolean: true }];
    const more = { stage: [{ summary: { text: 'IIb' } }], bodySite: [{ text: 'left' }, { text: 'right' }], extension };
    const [entry] = sectionsOf([{ code: '11450-4', resources: [condition('A', more)] }]).problems.entries;
    expect(entry.notes).toEqual(['Stage: Summary: IIb', 'Body site: right', 'Long term condition: true']);
  });

  test('withdrawn, missing and unlisted resources are remarked on', () => {
    const withdrawn = condition('A', { verificationStatus: status('entered-in-error') });
    const sections = [
      { code: '11450-4', resources: [withdrawn] },
      { code: '47519-4', entry: [{ reference: 'Procedure/gone' }] },
    ];
    const { summary, remarks } = read(ips(sections, [condition('Stray', { id: 's' })]));
    expect(summary.sections.problems.entries).toEqual([]);
    expect(summary.otherSections[0].narrative).toEqual(['Condition. Code: Stray']);
    expect(remarks.map(({ message }) => message).join('\n')).toMatch(
      /entered in error.*\n.*Procedure\/gone.*\n.*listed in no section/,
    );
  });

  test('a section without an eHDSI home stays as narrative', () => {
    const div = `<div xmlns="http://www.w3.org/1999/xhtml"><p>I <b>walk</b>&nbsp;daily</p><script>x</script><table>
      <tr><th>Day</th><th>Count</th></tr><tr><td rowspan="2">Monday</td><td>10<sup>3</sup></td></tr><tr><td>5</td></tr></table></div>`;
    expect(read(ips([{ code: '81338-6', title: 'Story', text: { div } }])).summary.otherSections).toMatchObject([
      {
        title: 'Story',
        narrative: [
          'I walk daily',
          {
            header: ['Day', 'Count'],
            rows: [
              ['Monday', '10^3'],
              ['Monday', '5'],
            ],
          },
        ],
      },
    ]);
  });

  test('narrative that is not well-formed keeps its words', () => {
    expect(sectionsOf([{ code: '18776-5', text: { div: '<div>Rest<br>Drink</div>' } }]).carePlan.narrative).toEqual([
      'Rest',
      'Drink',
    ]);
  });

  test("another patient's entry is not taken for the patient's", () => {
    const baby = { resourceType: 'Patient', id: 'b', name: [{ given: ['Baby'] }] };
    const { problems } = sectionsOf(
      [{ code: '11450-4', resources: [condition('Jaundice', { subject: { reference: 'Patient/b' } })] }],
      [baby],
    );
    expect(problems).toEqual({ entries: [], narrative: ['About Baby: Condition. Code: Jaundice'] });
  });

  test('the entries of a section without a code go by their type', () => {
    expect(sectionsOf([{ title: 'List', resources: [condition('A')] }]).problems.entries).toHaveLength(1);
  });
});

describe('medication', () => {
  test('a contained product is found', () => {
    const contained = [{ resourceType: 'Medication', id: 'm', code: coded('http://www.whocc.no/atc', 'C09AA05') }];
    const { product } = medicationWith({
      medicationCodeableConcept: undefined,
      medicationReference: { reference: '#m' },
      contained,
    });
    expect(product.code.codings).toMatchObject([{ system: SYSTEM.atc, code: 'C09AA05' }]);
  });

  test.each([
    [{ repeat: { frequency: 3, period: 1, periodUnit: 'd' } }, { frequency: { times: 3, evenlySpaced: false } }],
    [
      { repeat: { period: 8, periodUnit: 'h' } },
      { frequency: { times: 1, period: { value: '8' }, evenlySpaced: true } },
    ],
    [{ repeat: { when: ['ACM', 'HS'], offset: 30 } }, { events: ['ACM', 'HS'], text: 'Offset: 30' }],
    [{ repeat: { period: 4, periodMax: 6, periodUnit: 'h' } }, { frequency: undefined, text: 'once every 4 to 6 h' }],
    [{ code: status('BID') }, { frequency: { times: 2 } }],
  ])('timing %j', (timing, dosage) => {
    expect(medicationWith({ dosage: [{ timing }] }).dosages).toMatchObject([dosage]);
  });
});

describe('results', () => {
  const result = (id: string, more: object) => ({ resourceType: 'Observation', id, code: coded(LOINC, id), ...more });

  test('a decimal keeps its precision', () => {
    const json = ips([
      { code: '30954-2', resources: [result('a', { valueQuantity: { value: 1.5 }, note: [{ text: 'x": 2.50,' }] })] },
    ]);
    const [entry] = read(json.replace('1.5}', '1.50}')).summary.sections.results.entries;
    expect(entry).toMatchObject({ value: { quantity: { value: '1.50' } }, notes: ['x": 2.50,'] });
  });

  test('a member that is also listed counts once, and a circle ends', () => {
    const hasMember = [{ reference: 'Observation/member' }, { reference: 'Observation/panel' }];
    const resources = [result('panel', { hasMember }), result('member', { valueString: 'clear' })];
    expect(sectionsOf([{ code: '30954-2', resources }]).results.entries).toMatchObject([
      { members: [{ value: { text: 'clear' } }] },
    ]);
  });
});

test('an antepartum summary is read', () => {
  const json = ips([
    { code: '10154-3', title: 'Chief complaint' },
    { code: '11450-4', resources: [condition('A')] },
  ]);
  const { sections, otherSections } = read(json.replace('60591-5', '57055-6')).summary;
  expect([sections.problems.entries.length, otherSections[0].title]).toEqual([1, 'Chief complaint']);
});
