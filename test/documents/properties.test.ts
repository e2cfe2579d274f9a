import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convert } from '../../src/documents/convert.ts';
import { readSummary } from '../../src/documents/read/summary.ts';
import { writeLevel3 } from '../../src/documents/write/cda/level3.ts';
import { writeIps } from '../../src/documents/write/ips/bundle.ts';
import { fhirJson } from '../../src/documents/write/ips/json.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { treatmentIn } from './dosage-oracle.ts';
import { ccd, coded, ips, SNOMED } from './read/support.ts';
import { options } from './write/summaries.ts';

const SEEDED = { seed: 13, numRuns: 300 };
const WRITERS = {
  cda: (source: string) => writeLevel3(readSummary(Buffer.from(source)).summary, options).xml,
  ips: (source: string) => fhirJson(writeIps(readSummary(Buffer.from(source)).summary, options).bundle),
};
const ROUTES = [['cda'], ['ips'], ['cda', 'ips'], ['ips', 'cda']];
const along = (route: string[], source: string) => route.reduce((text, format) => WRITERS[format](text), source);

const sometimes = <T>(value: fc.Arbitrary<T>, oneIn: number) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, { arbitrary: value, weight: 1 });
const some = (values: string[], oneIn: number) => sometimes(fc.subarray(values, { minLength: 1, maxLength: 2 }), oneIn);
const amount = fc.constantFrom(20, 40, 500);

describe('the amount a week and the end of treatment are the same, or unknown', () => {
  function check(sources: fc.Arbitrary<string>) {
    const known = { perWeek: 0, end: 0 };
    const property = fc.property(sources, fc.constantFrom(...ROUTES), (source, route) => {
      const [before, after] = [treatmentIn(source), treatmentIn(along(route, source))];
      for (const key of ['perWeek', 'end']) {
        if (after[key] === undefined) continue;
        expect(after[key], key).toBe(before[key]);
        known[key]++;
      }
    });
    fc.assert(property, SEEDED);
    // To call everything unknown would pass too.
    expect(Math.min(known.perWeek, known.end)).toBeGreaterThan(SEEDED.numRuns / 8);
  }

  test('from FHIR', () => {
    const spans = fc.constantFrom([1, 'd'], [1, 'd'], [1, 'd'], [2, 'd'], [12, 'h'], [1, 'wk'], []);
    const repeat = fc
      .tuple(
        spans,
        fc.record({
          frequency: sometimes(fc.integer({ min: 1, max: 3 }), 2),
          when: some(['MORN', 'NOON', 'ACV', 'HS'], 3),
          timeOfDay: some(['08:00:00', '20:00:00'], 10),
          dayOfWeek: some(['mon', 'wed', 'fri'], 8),
          count: sometimes(fc.constant(1), 15),
          frequencyMax: sometimes(fc.constant(4), 20),
        }),
        sometimes(
          fc.constantFrom(
            { boundsPeriod: { end: '2025-06-30' } },
            { boundsDuration: { value: 10, unit: 'd', system: 'http://unitsofmeasure.org', code: 'd' } },
          ),
          4,
        ),
      )
      .map(([[period, periodUnit], parts, bounds]) => ({ period, periodUnit, ...parts, ...bounds }));
    const dosage = fc.record({
      sequence: sometimes(fc.constantFrom(1, 2), 3),
      timing: fc.record({
        repeat,
        code: sometimes(fc.constantFrom(coded('', 'QD'), coded('', 'BID')), 15),
        event: sometimes(fc.constant(['2025-02-01']), 20),
      }),
      doseAndRate: fc
        .record({ value: amount, comparator: sometimes(fc.constant('<'), 20) })
        .map((dose) => [{ doseQuantity: { ...dose, unit: 'mg' } }]),
      maxDosePerPeriod: sometimes(
        fc.constant({ numerator: { value: 40, unit: 'mg' }, denominator: { value: 1, unit: 'd' } }),
        20,
      ),
    });
    const statement = fc.record({
      effectivePeriod: fc.record({ start: fc.constant('2025-01-01'), end: sometimes(fc.constant('2025-03-31'), 3) }),
      dosage: fc.array(dosage, { minLength: 1, maxLength: 2 }),
    });
    const taking = { resourceType: 'MedicationStatement', status: 'active', medicationCodeableConcept: { text: 'M' } };
    check(statement.map((parts) => ips([{ code: '10160-0', resources: [{ ...taking, ...parts }] }])));
  });

  test('from CDA', () => {
    const time = (type: string, content: string, more = 'operator="A"') =>
      `<effectiveTime xsi:type="${type}" ${more}>${content}</effectiveTime>`;
    const every = fc
      .constantFrom([8, 'h'], [23, 'h'], [36, 'h'], [1, 'd'], [0.5, 'd'], [1, 'wk'])
      .map(([value, unit]) => `<period value="${value}" unit="${unit}"/>`);
    const event = (code: string, more = '') => `<comp xsi:type="EIVL_TS" ${more}><event code="${code}"/></comp>`;
    const schedule = fc.oneof(
      every.map((period) => time('PIVL_TS', period)),
      every.map((period) => time('PIVL_TS', period, 'operator="A" institutionSpecified="true"')),
      every.map((period) => time('PIVL_TS', `<phase><width value="21" unit="d"/></phase>${period}`)),
      every.map((period) => time('PIVL_TS', period) + time('IVL_TS', '<low value="20250201"/>', 'operator="E"')),
      fc.constantFrom(
        time('EIVL_TS', '<event code="HS"/>'),
        time('SXPR_TS', event('ACM') + event('HS', 'operator="I"')),
        time('SXPR_TS', event('ACM') + event('HS', 'operator="E"')),
      ),
    );
    const limit = fc.constantFrom(
      '<repeatNumber value="1"/>',
      '<maxDoseQuantity><numerator value="40" unit="mg"/></maxDoseQuantity>',
    );
    const dosage = fc
      .tuple(schedule, amount, sometimes(limit, 8))
      .map(([times, dose, cap = '']) => `${times}<doseQuantity value="${dose}" unit="mg"/>${cap}`);
    const split = fc
      .array(dosage, { minLength: 2, maxLength: 2 })
      .map((steps) =>
        steps
          .map(
            (step) =>
              `<entryRelationship typeCode="COMP"><substanceAdministration>${step}</substanceAdministration></entryRelationship>`,
          )
          .join(''),
      );
    const end = fc.constantFrom(
      '',
      '<high nullFlavor="UNK"/>',
      '<high value="20250331"/>',
      '<width value="10" unit="d"/>',
    );
    check(
      fc.tuple(end, fc.oneof(dosage, dosage, split)).map(([until, dosing]) =>
        ccd('10160-0', [
          `<substanceAdministration moodCode="EVN">${time('IVL_TS', `<low value="20250101"/>${until}`, '')}${dosing}
          <consumable><manufacturedProduct><manufacturedMaterial><name>M</name></manufacturedMaterial></manufacturedProduct>
          </consumable></substanceAdministration>`,
        ]),
      ),
    );
  });
});

describe('negation and status survive every pair of formats', () => {
  const MARK = '4711004';
  const code = coded(SNOMED, MARK, 'Testose');
  const state = (name: string) => ({ coding: [{ code: name }] });
  const CODE = `code="${MARK}" codeSystem="2.16.840.1.113883.6.96"`;

  /** What the coded entries of a raw document say of the marked thing. */
  function claimIn(text: string) {
    if (text.trimStart().startsWith('{')) {
      const resources = JSON.parse(text).entry.map(({ resource }) => resource);
      const marked = resources.find(
        (each) => each.resourceType !== 'Composition' && JSON.stringify({ ...each, text: '' }).includes(`"${MARK}"`),
      );
      const entry = marked?.resourceType === 'Medication' ? resources.find((each) => each.medicationReference) : marked;
      if (!entry) return 'nothing';
      const states = [
        entry.status,
        entry.clinicalStatus?.coding[0].code,
        entry.verificationStatus?.coding[0].code,
      ].join();
      if (entry.doNotPerform || /not-|refuted/.test(states)) return 'negated';
      return /completed|stopped|on-hold|inactive|resolved/.test(states) ? 'past' : 'current';
    }
    const entry = parseXml(text)
      .descendants('entry')
      .find(({ source }) => source.includes(`code="${MARK}"`));
    if (!entry) return 'nothing';
    if (entry.source.includes('negationInd="true"')) return 'negated';
    return entry.children[0].value('statusCode/@code') === 'active' ? 'current' : 'past';
  }

  const fhir = (section: string, resourceType: string, base: object, cases: [object, string][]) =>
    cases.map(([more, claim]) => [ips([{ code: section, resources: [{ resourceType, ...base, ...more }] }]), claim]);
  const statuses = (claims: Record<string, string>) =>
    Object.entries(claims).map(([status, claim]) => [{ status }, claim]);
  const findingStates = [
    [{ clinicalStatus: state('active') }, 'current'],
    [{ clinicalStatus: state('inactive') }, 'past'],
    [{ clinicalStatus: state('resolved') }, 'past'],
    [{ verificationStatus: state('refuted') }, 'negated'],
    [{ verificationStatus: state('entered-in-error') }, 'nothing'],
  ];
  const cda = (
    section: string,
    statement: (attributes: string, status: string) => string,
    claims: Record<string, string>,
  ) => [
    ...Object.entries(claims).map(([status, claim]) => [ccd(section, [statement('', status)]), claim]),
    [ccd(section, [statement('negationInd="true"', 'completed')]), 'negated'],
    [ccd(section, [statement('nullFlavor="UNK"', 'completed')]), 'nothing'],
    [ccd(section, [statement('', 'nullified')]), 'nothing'],
  ];
  const concern = (content: string) => (attributes: string, status: string) =>
    `<act><statusCode code="${status}"/><entryRelationship typeCode="SUBJ"><observation ${attributes}>${content}</observation></entryRelationship></act>`;
  const given = (attributes: string, status: string) =>
    `<substanceAdministration moodCode="EVN" ${attributes}><statusCode code="${status}"/>
    <effectiveTime><high value="20200101"/></effectiveTime><consumable><manufacturedProduct><manufacturedMaterial>
    <code ${CODE}/></manufacturedMaterial></manufacturedProduct></consumable></substanceAdministration>`;
  const taking = {
    active: 'current',
    completed: 'past',
    stopped: 'past',
    'on-hold': 'past',
    'entered-in-error': 'nothing',
  };
  const done = { completed: 'past', 'not-done': 'negated', 'entered-in-error': 'nothing' };
  const medicine = { medicationCodeableConcept: code };
  const allergen = `<participant><participantRole><playingEntity><code ${CODE}/></playingEntity></participantRole></participant>`;

  const SOURCES = [
    ...fhir('10160-0', 'MedicationStatement', medicine, statuses({ ...taking, 'not-taken': 'negated' })),
    ...fhir('10160-0', 'MedicationRequest', medicine, [
      ...statuses({ ...taking, draft: 'nothing' }),
      [{ status: 'active', doNotPerform: true }, 'negated'],
    ]),
    ...fhir('11450-4', 'Condition', { code }, findingStates),
    ...fhir('48765-2', 'AllergyIntolerance', { code }, findingStates),
    ...fhir('11369-6', 'Immunization', { vaccineCode: code }, statuses(done)),
    ...fhir('47519-4', 'Procedure', { code }, statuses({ ...done, 'in-progress': 'current' })),
    ...cda('10160-0', given, { active: 'current', completed: 'past', aborted: 'past', suspended: 'past' }),
    ...cda('11369-6', given, { completed: 'past', cancelled: 'negated' }),
    ...cda('11450-4', concern(`<value ${CODE}/>`), { active: 'current', completed: 'past' }),
    ...cda('48765-2', concern(allergen), { active: 'current', completed: 'past' }),
  ];

  test.each(ROUTES.map((route) => [route]))('by way of %j', (route) => {
    // eHDSI cannot negate a procedure, which is then in the narrative only.
    const expected = SOURCES.map(([source, claim]) =>
      claim === 'negated' && source.includes('"Procedure"') && route.includes('cda') ? 'nothing' : claim,
    );
    expect(SOURCES.map(([source]) => claimIn(along(route, source)))).toEqual(expected);
  });
});

test('a code that the output has no place for is in a remark', async () => {
  const condition = {
    resourceType: 'Condition',
    code: { text: 'A' },
    stage: [{ summary: coded(SNOMED, '4711004', 'IIb') }],
  };
  const { remarks } = await convert(Buffer.from(ips([{ code: '11450-4', resources: [condition] }])), 'cda-l3', options);
  expect(remarks.map(({ message }) => message)).toContain(
    'the output has at most the words for 1 code of the source: SNOMED CT 4711004',
  );
});
