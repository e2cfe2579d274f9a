import { SYSTEM } from '../../../src/documents/model/code-systems.ts';
import type { Medication, Observation } from '../../../src/documents/model/entries.ts';
import { type PatientSummary, SECTION_LOINC, type Sections } from '../../../src/documents/model/summary.ts';
import type { Concept } from '../../../src/documents/model/values.ts';
import { loadTerminology } from '../../../src/documents/terminology/terminology.ts';
import type { WriteOptions } from '../../../src/documents/write/options.ts';
import { GERMAN_GATEWAY } from '../../../src/national/de/identifiers.ts';

export const options: WriteOptions = {
  gateway: GERMAN_GATEWAY,
  now: new Date('2026-03-01T10:00:00.123Z'),
  documentId: { root: '2.999.1', extension: 'doc^PS.PDF' },
  terminology: loadTerminology(),
};

export const coded = (system: string, code: string, text?: string): Concept => ({ codings: [{ system, code }], text });
export const words = (text: string): Concept => ({ codings: [], text });

/** A summary of a fictional patient, empty but for the given entries. */
export function summaryWith(entries: { [K in keyof Sections]?: Sections[K]['entries'] } = {}): PatientSummary {
  const keys = Object.keys(SECTION_LOINC) as (keyof Sections)[];
  const sections = Object.fromEntries(keys.map((key) => [key, { entries: entries[key] ?? [], narrative: [] }]));
  return {
    format: 'epka',
    id: { root: '2.999.2' },
    updated: '2026-02-01T09:00:00+01:00',
    patient: {
      ids: [{ root: '2.999.3', extension: 'X000000001' }],
      name: { title: 'Dr.', prefix: 'Gräfin', given: ['Zoë', 'Ελένη', 'Мария'], family: "O'Test & <Söhne>" },
      gender: 'female',
      birthDate: '1990-06-30T08:00:00Z',
      addresses: [],
      telecoms: [{ uri: 'tel:+49 30 23125 000' }],
      languages: ['el'],
    },
    authors: [{ ids: [], name: { given: ['Test'], family: 'Ärztin' }, addresses: [], telecoms: [] }],
    contacts: [],
    sections: sections as unknown as Sections,
    otherSections: [],
  };
}

export function medication(changes: Partial<Medication> = {}): Medication {
  const product = { code: coded(SYSTEM.pzn, '01097987'), name: 'Testpril', ingredients: [], pack: [] };
  return { product, intended: false, status: 'active', period: {}, dosages: [], reasons: [], notes: [], ...changes };
}

export function observed(code: Concept, value?: Observation['value'], more: Partial<Observation> = {}): Observation {
  return { code, value, period: { low: '2026-01-15' }, members: [], notes: [], ...more };
}

const loinc = (code: string, text?: string) => coded(SYSTEM.loinc, code, text);
const snomed = (code: string, text?: string) => coded(SYSTEM.snomed, code, text);
const amount = (value: string, unit: string) => ({ kind: 'quantity', quantity: { value, unit } }) as const;
const dose = (value: string) => ({ low: { value }, high: { value } });

/** Uses every section and field. Each piece of free text is a word that starts with `Mark`, to be found again. */
export function fullSummary(): PatientSummary {
  const summary = summaryWith({
    medications: [
      medication({
        product: {
          code: coded(SYSTEM.pzn, '01097987', 'MarkProduct'),
          name: 'MarkBrand',
          strengthText: 'MarkStrength',
          form: coded(SYSTEM.kbvDoseForm, 'TAB', 'MarkForm'),
          phpid: coded('2.999.4', 'MarkPhpid'),
          ingredients: [
            {
              substance: coded(SYSTEM.atc, 'C09AA05', 'MarkSubstance'),
              strength: { numerator: { value: '5', unit: 'mg' } },
            },
            { substance: words('MarkExtract'), strengthText: 'MarkTraces' },
          ],
          pack: [
            { quantity: { value: '10', sourceUnit: words('MarkUnit') }, container: coded(SYSTEM.edqm, '30007000') },
            {
              quantity: { value: '2' },
              container: coded(SYSTEM.edqm, '30009000'),
              name: 'MarkPack',
              code: coded('2.999.5', 'MarkPcid'),
            },
          ],
        },
        period: { low: '2020', text: 'MarkPeriod' },
        route: snomed('26643006', 'MarkRoute'),
        dosages: [
          { dose: dose('1'), events: ['MORN'], text: 'MarkDosage' },
          { dose: dose('0.5'), events: ['HS'] },
        ],
        reasons: [coded(SYSTEM.icd10gm, 'I10.90', 'MarkReason')],
        notes: ['MarkMedicationNote'],
      }),
      medication({ period: { low: '2025-01-01' }, duration: { value: '2', unit: 'wk' } }),
      medication({ negated: true, dosages: [{ events: ['ACM'], dose: dose('2'), asNeeded: true }] }),
    ],
    allergies: [
      {
        type: 'allergy',
        agent: snomed('762952008', 'MarkAgent'),
        period: { low: '2001' },
        status: 'resolved',
        criticality: 'high',
        certainty: 'confirmed',
        reactions: [{ manifestation: words('MarkReaction'), severity: 'severe', period: { text: 'MarkOnset' } }],
        notes: ['MarkAllergyNote'],
      },
    ],
    procedures: [
      {
        procedure: snomed('80146002', 'MarkProcedure'),
        status: 'completed',
        period: { low: '2010' },
        bodySite: words('MarkSite'),
        notes: ['MarkProcedureNote'],
      },
    ],
    problems: [
      {
        condition: coded(SYSTEM.icd10gm, 'I10.11', 'MarkProblem'),
        period: {},
        status: 'active',
        severity: 'mild',
        certainty: 'provisional',
        bodySite: words('MarkSide'),
        notes: ['MarkProblemNote'],
      },
    ],
    devices: [
      {
        type: snomed('14106009', 'MarkDevice'),
        name: 'MarkModel',
        period: {},
        bodySite: words('MarkChest'),
        notes: ['MarkDeviceNote'],
      },
    ],
    pastIllnesses: [
      { condition: words('MarkIllness'), period: { low: '1999', high: '2000' }, status: 'resolved', notes: [] },
    ],
    immunisations: [
      {
        vaccine: coded(SYSTEM.atc, 'J07BC01', 'MarkVaccine'),
        time: '2015-05',
        targetDiseases: [coded(SYSTEM.icd10, 'B16', 'MarkDisease')],
        doseNumber: '2',
        lotNumber: 'MarkLot',
        productName: 'MarkJab',
        notes: ['MarkVaccineNote'],
      },
    ],
    pregnancy: [
      observed(loinc('82810-3'), { kind: 'concept', concept: loinc('LA15173-0', 'MarkPregnant') }),
      observed(snomed('161714006'), { kind: 'time', time: '2026-08-01' }),
      observed(loinc('11636-8'), { kind: 'integer', integer: '1' }),
      observed(loinc('93857-1'), { kind: 'time', time: '2021-09-08' }),
    ],
    socialHistory: [observed(loinc('72166-2'), { kind: 'text', text: 'MarkSmoking' }), observed(words('MarkHobby'))],
    vitalSigns: [
      observed(loinc('85354-9'), undefined, {
        members: [
          observed(loinc('8480-6'), amount('120', 'mm[Hg]')),
          observed(loinc('8462-4'), amount('80', 'mm[Hg]')),
        ],
      }),
      observed(loinc('29463-7', 'MarkWeight'), amount('61.50', 'kg')),
    ],
    results: [
      observed(loinc('882-1'), { kind: 'concept', concept: snomed('278149003') }),
      observed(loinc('24331-1', 'MarkPanel'), undefined, {
        members: [
          observed(
            loinc('2093-3'),
            { ...amount('5', 'mmol/L'), comparator: '<' },
            { interpretation: words('MarkHigh'), referenceRange: 'MarkRange', notes: ['MarkResultNote'] },
          ),
          observed(loinc('5048-4'), {
            kind: 'ratio',
            ratio: { numerator: { value: '1' }, denominator: { value: '80' } },
          }),
          observed(loinc('5821-4'), { kind: 'range', range: { low: { value: '2' }, high: { value: '5' } } }),
        ],
      }),
    ],
    functionalStatus: [observed(words('MarkWalking'), { kind: 'concept', concept: words('MarkAided') })],
  });
  summary.sections.medications.narrative = ['MarkSourceNarrative'];
  summary.sections.carePlan.narrative = [{ header: ['MarkHeading'], rows: [['MarkCell']] }];
  summary.sections.advanceDirectives.narrative = ['MarkDirective'];
  summary.otherSections = [{ title: 'MarkStoryTitle', narrative: ['MarkStory'] }];
  const reach = { ids: [], addresses: [{ lines: ['MarkStreet'], country: 'DE' }], telecoms: [] };
  summary.contacts = [
    {
      ...reach,
      kind: 'emergency',
      name: { given: ['Kim'], family: 'MarkSpouse' },
      role: coded(SYSTEM.roleCode, 'SPS'),
    },
    { ...reach, kind: 'guardian', name: { given: ['Kai'], family: 'MarkGuardian' } },
    {
      ...reach,
      kind: 'preferred-professional',
      name: { given: ['Lou'], family: 'MarkDoctor' },
      role: words('MarkSpeciality'),
      organisation: { ...reach, name: 'MarkPractice' },
    },
  ];
  return summary;
}

export function marksIn(text: string): string[] {
  return [...new Set(text.match(/Mark[A-Z][a-zA-Z]*/g))].sort();
}
