import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { convert } from '../../../src/documents/convert.ts';
import { parseXml } from '../../../src/xml/parse.ts';
import { options } from '../write/summaries.ts';
import { ccd, coded, ips, read, SNOMED } from './support.ts';

const file = (name: string) => readFileSync(new URL(`cases/${name}`, import.meta.url), 'utf8');

function statement(elements: object) {
  const medicine = { status: 'active', medicationCodeableConcept: { text: 'Testpril' } };
  return ips([{ code: '10160-0', resources: [{ resourceType: 'MedicationStatement', ...medicine, ...elements }] }]);
}

async function level3(source: string) {
  const { content, remarks } = await convert(Buffer.from(source), 'cda-l3', options);
  const root = parseXml(content);
  return {
    xml: content.toString(),
    entries: root.descendants('entry'),
    coded: root
      .descendants('entry')
      .map((entry) => entry.source)
      .join(),
    remarks: remarks.map(({ message }) => message).join('\n'),
  };
}

describe('what the source does not assert is not asserted', () => {
  test('a null statement', async () => {
    const { coded, xml, remarks } = await level3(file('pregnancy-unknown.xml'));
    expect(coded).not.toContain('77386006');
    expect(xml).toContain('Not known whether this holds: Pregnant');
    expect(remarks).toContain('is not known to hold (nullFlavor UNK)');
  });

  test('cancelled and preliminary observations', async () => {
    const { coded, xml, remarks } = await level3(file('pregnancy.json'));
    expect(coded).not.toMatch(/77386006|value="7\.1"/);
    expect(xml).toContain('Status: preliminary');
    expect(remarks.match(/has the status "(cancelled|preliminary)"/g)).toHaveLength(3);
  });

  test('an absence that has ended', async () => {
    const { coded, xml } = await level3(file('absence.json'));
    expect(coded).not.toContain('no-known');
    expect(xml).toContain('No longer holds: No known allergy');
  });

  test('"not taken" before FHIR R4', () => {
    const { entries } = read(file('not-taken.json')).summary.sections.medications;
    expect(entries.map(({ negated }) => negated)).toEqual([true, true, true]);
  });
});

describe('dosages', () => {
  test.each(['morning-and-evening.json', 'single-dose.json', 'sequence-taper.json'])(
    '%s has an unknown frequency and a remark',
    async (name) => {
      const { coded, remarks } = await level3(file(name));
      expect(coded).not.toMatch(/<period value|<event /);
      expect(remarks).toContain('its frequency is coded as unknown');
    },
  );

  test('each form of timing gives its own number of hours between doses, or none', async () => {
    const { entries } = await level3(file('dosing.json'));
    const periods = entries.slice(0, 14).map((entry) => entry.descendants('period')[0]);
    expect(periods.map((one) => `${one?.attr('value') ?? '?'}${one?.attr('unit') ?? ''}`).join(' ')).toBe(
      '12h 56h ? 84h 1wk ? 1d ? ? ? ? ? ? 1d',
    );
  });
});

describe('a dosage that says more than its codes', () => {
  const mg = (value: number, more = {}) => ({ value, unit: 'mg', ...more });
  const daily = { frequency: 1, period: 1, periodUnit: 'd' };
  const plain = { timing: { repeat: daily }, doseAndRate: [{ doseQuantity: mg(5) }] };
  const forDays = (value: number) => ({
    effectivePeriod: { start: '2026-01-01', end: '2026-01-10' },
    dosage: [{ ...plain, timing: { repeat: { ...daily, boundsDuration: { value, unit: 'days' } } } }],
  });
  const dosed = (amount: object) => ({ dosage: [{ ...plain, doseAndRate: [amount] }] });
  const expectUnknown = async (source: string, words: string) => {
    const { coded, xml, remarks } = await level3(source);
    expect(coded).not.toContain('<period value');
    expect(remarks).toContain('its frequency is coded as unknown');
    expect(xml).toContain(words);
  };

  test.each([
    ['total daily dose', dosed({ type: { text: 'total daily dose' }, doseQuantity: mg(300) })],
    ['&lt; 5 mg', dosed({ doseRange: { low: mg(1), high: mg(5, { comparator: '<' }) } })],
    ['10 mg more on Sundays', { dosage: [plain, { text: '10 mg more on Sundays' }] }],
    ['3 days', forDays(3)],
  ])('FHIR: %s', (words, elements) => expectUnknown(statement(elements), words));

  test.each([forDays(10), dosed({ type: { coding: [{ code: 'ordered' }] }, doseQuantity: mg(5) })])(
    'but one that agrees with them is coded (%#)',
    async (elements) => {
      expect((await level3(statement(elements))).coded).toContain('<period value="1" unit="d"');
    },
  );

  const EVERY = '<effectiveTime xsi:type="PIVL_TS" operator="A"><period value="8" unit="h"/></effectiveTime>';
  const dose = (value: number) => `${EVERY}<doseQuantity value="${value}" unit="mg"/>`;
  const step = (content: string, attributes = '') =>
    `<entryRelationship typeCode="COMP"><substanceAdministration ${attributes}>${content}</substanceAdministration></entryRelationship>`;

  test.each([
    ['Negated', dose(5) + step(dose(7), 'negationInd="true"')],
    ['7 mg', step(dose(5)) + step(step(dose(7)))],
    ['mood PRP', step(dose(5)) + step(dose(7), 'moodCode="PRP"')],
    ['4 mg', `${EVERY}<doseQuantity><center value="5" unit="mg"/><width value="4" unit="mg"/></doseQuantity>`],
    ['nullFlavor UNK', `${EVERY}<doseQuantity nullFlavor="UNK"><low value="5" unit="mg"/></doseQuantity>`],
    ['excluding 5 mg', `${EVERY}<doseQuantity><high value="5" unit="mg" inclusive="false"/></doseQuantity>`],
  ])('CDA: %s', (words, content) => {
    const product = `<consumable><manufacturedProduct><manufacturedMaterial><name>Testpril</name>
      </manufacturedMaterial></manufacturedProduct></consumable>`;
    const source = ccd('10160-0', [`<substanceAdministration>${content}${product}</substanceAdministration>`]);
    return expectUnknown(source, words);
  });
});

describe('statuses', () => {
  test.each([
    ['unknown', 'status unknown', 'Testpril has an unknown status'],
    ['on-hold', 'on-hold', 'Testpril is on hold'],
  ])('a medicine that is %s says so, and is read back so', async (status, words, remark) => {
    const { xml, remarks } = await level3(statement({ status }));
    expect(xml).toContain(words);
    expect(remarks).toContain(remark);
    expect(read(xml).summary.sections.medications.entries).toMatchObject([{ status }]);
  });

  test('the coded part of the HTML shows an unknown status', async () => {
    const { content } = await convert(Buffer.from(statement({ status: 'unknown' })), 'html', options);
    expect(content.toString().replace(/(<[^>]*>|\s)+/g, ' ')).toMatch(/Status:? unknown/);
  });

  test.each([
    ['MedicationRequest', 'doNotPerform'],
    ['MedicationStatement', 'taken'],
  ])('a %s that gives only a reason for the lack of %s is not coded', async (resourceType, name) => {
    const url = 'http://hl7.org/fhir/StructureDefinition/data-absent-reason';
    const { coded, xml, remarks } = await level3(
      statement({ resourceType, [`_${name}`]: { extension: [{ url, valueCode: 'unknown' }] } }),
    );
    expect(coded).not.toContain('Testpril');
    expect(xml).toContain('Testpril');
    expect(remarks).toContain(`leaves ${name} open`);
  });

  test('a medicine that is not taken is not called active', async () => {
    expect((await level3(file('not-taken.json'))).xml).not.toMatch(/>active</);
  });

  test.each([
    [{ abatementString: 'in childhood' }, 1],
    [{ abatementAge: { value: 12, unit: 'years' } }, 1],
    [{ abatementBoolean: true }, 1],
    [{ abatementBoolean: false }, 0],
  ])('a condition with %j and no status gives %i past illness', (elements, count) => {
    const resources = [{ resourceType: 'Condition', code: { text: 'Testose' }, ...elements }];
    const { problems, pastIllnesses } = read(ips([{ code: '11450-4', resources }])).summary.sections;
    expect([pastIllnesses.entries.length, problems.entries.length]).toEqual([count, 1 - count]);
  });

  test('"no known allergy" that is unconfirmed says so', async () => {
    const allergy = {
      resourceType: 'AllergyIntolerance',
      code: coded(SNOMED, '716186003', 'No known allergy'),
      verificationStatus: { coding: [{ code: 'unconfirmed' }] },
    };
    expect((await level3(ips([{ code: '48765-2', resources: [allergy] }]))).xml).toContain('Certainty: unconfirmed');
  });
});

describe("a CCD's completed medicine", () => {
  const TIME = /<effectiveTime xsi:type="IVL_TS">.*?<\/effectiveTime>/;
  test.each([
    ['<low value="20240101"/><high nullFlavor="UNK"/>', 'active'],
    ['<low value="20240101"/>', 'active'],
    ['<low value="20240101"/><high value="20250401"/>', 'active'],
    ['<low value="20250225"/><width value="10" unit="d"/>', 'active'],
    ['<low value="20240101"/><width value="10" unit="d"/>', 'completed'],
    ['<low value="20240101"/><high value="20240201"/>', 'completed'],
    ['<low nullFlavor="UNK"/>', 'unknown'],
  ])('with %s is %s', (time, status) => {
    const source = file('ongoing-medicine.xml').replace(TIME, `<effectiveTime>${time}</effectiveTime>`);
    expect(read(source).summary.sections.medications.entries).toMatchObject([{ status }]);
  });
});

test('words that fill an empty section are no medicine', () => {
  const filler = '<code nullFlavor="UNK"><originalText>No medication data</originalText></code>';
  const { medications } = read(file('ongoing-medicine.xml').replace(/<code code="855332"[^>]*>/, filler)).summary
    .sections;
  expect([medications.entries, medications.knownAbsent]).toEqual([[], undefined]);
});

test('each allergen is an entry with its own reaction', () => {
  const { entries } = read(file('allergy-substance.json')).summary.sections.allergies;
  expect(
    entries.map(({ agent, reactions }) =>
      [agent, ...reactions.map((one) => one.manifestation)].map((one) => one?.codings[0]?.display),
    ),
  ).toEqual([
    ['Allergy to penicillin', 'Anaphylaxis'],
    ['amoxicillin', 'Anaphylaxis'],
    ['amoxicillin', 'Anaphylaxis'],
    ['ibuprofen', 'Urticaria'],
  ]);
});

describe('codes and values are kept', () => {
  test.each([
    ['functional-condition.json', ['82971005']],
    ['product-id-and-qualification.json', ['MPIDMARK', 'BRANDMARK', 'QUALMARK', 'INSMARK', 'PAYERMARK']],
    ['ingredient-atc.json', ['code="4711"', 'code="N02BE01"']],
  ])('%s', async (name, marks) => {
    const { xml } = await level3(file(name));
    expect(marks.filter((mark) => !xml.includes(mark))).toEqual([]);
  });

  test('the dose number 2.0', async () => {
    const shot = {
      resourceType: 'Immunization',
      vaccineCode: { text: 'V' },
      protocolApplied: [{ doseNumberPositiveInt: 'N' }],
    };
    const { coded } = await level3(ips([{ code: '11369-6', resources: [shot] }]).replace('"N"', '2.0'));
    expect(coded).toContain('xsi:type="INT" value="2"');
  });
});

describe('an entry with anything that is not understood is narrative, with a remark', () => {
  const modifierExtension = [{ url: 'https://example.org/never', valueBoolean: true }];
  const code = coded(SNOMED, '4711', 'Testose');
  const medicine = { medicationCodeableConcept: code };
  const entriesOf = ({ sections }) => Object.values(sections).flatMap(({ entries }) => entries);
  const expectUncoded = (source: string, reason: string) => {
    const { summary, remarks } = read(source);
    expect(entriesOf(summary)).toEqual([]);
    expect(JSON.stringify(summary.sections)).toMatch(/Testose.*4711/);
    expect(remarks.map(({ message }) => message).join()).toContain(reason);
  };

  test.each([
    ['11450-4', 'Condition', { code, implicitRules: 'https://example.org' }, 'implicit rules'],
    [
      '11450-4',
      'Condition',
      { code, verificationStatus: coded(SNOMED, '415684004') },
      'verificationStatus "415684004"',
    ],
    ['47519-4', 'Procedure', { code, notDone: true }, 'unknown element notDone'],
    ['11369-6', 'Immunization', { vaccineCode: code, isSubpotent: true }, 'isSubpotent "true"'],
    ['30954-2', 'Observation', { code, focus: [{ display: 'Foetus' }] }, 'has the focus'],
    ['48765-2', 'AllergyIntolerance', { code, reaction: [{ modifierExtension }] }, 'modifier extension never'],
    ['10160-0', 'MedicationRequest', { ...medicine, intent: 'proposal' }, 'intent "proposal"'],
    ['10160-0', 'MedicationRequest', { ...medicine, status: 'draft' }, 'status "draft"'],
    ['10160-0', 'MedicationStatement', { ...medicine, taken: 'unk' }, 'taken "unk"'],
    ['10160-0', 'MedicationStatement', { ...medicine, dosage: [{ timing: { modifierExtension } }] }, 'extension never'],
    [
      '10160-0',
      'MedicationStatement',
      {
        medicationReference: { reference: '#m' },
        contained: [{ resourceType: 'Medication', id: 'm', code, modifierExtension }],
      },
      'a Medication that has the modifier extension',
    ],
  ])('FHIR %s %s (%#)', (section, resourceType, elements, reason) => {
    expectUncoded(ips([{ code: section, resources: [{ resourceType, ...elements }] }]), reason);
  });

  test('a modifier on the section', () => {
    const resources = [{ resourceType: 'Condition', code }];
    expectUncoded(ips([{ code: '11450-4', modifierExtension, resources }]), 'belongs to a section that has');
  });

  const CODE = 'code="4711" codeSystem="2.16.840.1.113883.6.96" displayName="Testose"';
  const observation = (attributes: string, content = '', value = '') =>
    `<observation ${attributes}><value xsi:type="CD" ${CODE} ${value}/>${content}</observation>`;
  const concern = (finding: string, attributes = '') =>
    `<act ${attributes}><entryRelationship typeCode="SUBJ">${finding}</entryRelationship></act>`;
  const ruleOut = `<entryRelationship><observation><code code="33999-4"/><value code="415684004" displayName="Rule out"/></observation></entryRelationship>`;
  const taking = (attributes: string) =>
    `<substanceAdministration ${attributes}><consumable><manufacturedProduct><manufacturedMaterial><code ${CODE}/>
    </manufacturedMaterial></manufacturedProduct></consumable></substanceAdministration>`;

  test.each([
    ['11450-4', concern(observation('nullFlavor="NI"')), 'nullFlavor NI'],
    ['11450-4', concern(observation('moodCode="RSK"')), 'mood RSK'],
    ['11450-4', concern(observation(''), 'negationInd="true"'), 'negates the concern'],
    ['11450-4', concern(observation('negationInd="1"')), 'negationInd "1"'],
    ['11450-4', concern(observation('valueNegationInd="true"')), 'attribute valueNegationInd'],
    ['11450-4', concern(observation('', '<subject/>')), 'about someone else'],
    ['11450-4', concern(observation('', '<statusCode code="nullified"/>')), 'status "nullified"'],
    ['11450-4', concern(observation('', ruleOut)), 'status "Rule out"'],
    ['11450-4', concern(observation('', '', 'nullFlavor="UNK"')), 'both a value and nullFlavor'],
    ['30954-2', observation('', '<statusCode code="aborted"/>'), 'status "aborted"'],
    ['30954-2', observation('', '<statusCode code="active"/>'), 'not final'],
    ['30954-2', observation('', '<precondition/>'), 'element precondition'],
    ['10160-0', taking('nullFlavor="UNK"'), 'nullFlavor UNK'],
    ['10160-0', taking('moodCode="PRP"'), 'without a coded form'],
  ])('CDA %s (%#)', (section, statement, reason) => {
    expectUncoded(ccd(section, [statement]), reason);
  });

  test('a cancelled member does not take its panel with it', () => {
    const members = [observation(''), observation('', '<statusCode code="cancelled"/>')];
    const panel = `<organizer>${members.map((one) => `<component>${one}</component>`).join('')}</organizer>`;
    const [entry] = read(ccd('30954-2', [panel])).summary.sections.results.entries;
    expect([entry.members.length, entry.notes]).toEqual([1, ['Testose (Status: cancelled)']]);
  });
});
