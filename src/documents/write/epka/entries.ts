import type { FhirJson } from '../../../fhir/write.ts';
import { SYSTEM, systemUri } from '../../model/code-systems.ts';
import { lookUp } from '../../read/common.ts';
import type { Row } from './content.ts';
import { ABSENT, coded, concept, dated, type Entry, entry, isDate, KBV, referenceTo } from './elements.ts';

/** The entry that a section lists, then any that go with it. */
export type Entries = [listed: Entry, ...others: Entry[]];

export function diagnosis({ text, code, date }: Row<'diagnoses'>, subject: FhirJson): Entries {
  const category = [coded('snomed', '439401001', 'Diagnosis (observable entity)')];
  const what = concept(text, code, 'icd10gm', 'snomed');
  return [entry('Condition', 'NFD_Condition', { category, code: what, subject, ...dated('onset', date) })];
}

export function allergy({ text, code, reaction, reactionCode }: Row<'allergies'>, patient: FhirJson): Entries {
  const words = reaction ?? reactionCode;
  const manifestation = [words ? concept(words, reactionCode, 'snomed') : ABSENT];
  return [
    entry('AllergyIntolerance', 'NFD_Allergy_Intolerance', {
      clinicalStatus: coded('allergyStatus', 'active', 'Active'),
      patient,
      reaction: [{ substance: concept(text, code, 'atc', 'ask', 'snomed'), manifestation }],
    }),
  ];
}

export function procedure({ text, code, date }: Row<'procedures'>, subject: FhirJson): Entries {
  const what = concept(text, code, 'ops', 'snomed');
  return [
    entry('Procedure', 'NFD_Procedure', { status: 'completed', code: what, subject, ...dated('performed', date) }),
  ];
}

export function implant({ text, code, date, model }: Row<'implants'>, subject: FhirJson): Entries {
  const device = entry('Device', 'NFD_Device_Implant', {
    deviceName: model ? [{ name: model, type: 'model-name' }] : undefined,
    type: concept(text, code, 'snomed'),
    patient: subject,
  });
  const extension = [{ url: `${KBV}/KBV_EX_MIO_NFD_Date_Implantation`, valueString: date }];
  const use = entry('DeviceUseStatement', 'NFD_Device_Use_Statement_Implant', {
    status: 'active',
    subject,
    timingPeriod: date ? { extension, start: isDate(date) ? date : undefined } : undefined,
    device: referenceTo(device),
  });
  return [device, use];
}

export function recipe({ text }: Row<'recipes'>): Entries {
  const coding = [{ system: 'https://fhir.kbv.de/CodeSystem/KBV_CS_ERP_Medication_Type', code: 'freitext' }];
  return [entry('Medication', 'NFD_Medication_Recipe', { code: { coding, text } })];
}

export function note({ text }: Row<'notes'>, subject: FhirJson): Entries {
  const code = coded('loinc', '34878-9', 'Emergency medicine Note');
  return [entry('Observation', 'NFD_Observation_Note', { status: 'final', code, subject, valueString: text })];
}

const DOSE_FORMS: Readonly<Record<string, string>> = {
  TAB: 'Tabletten',
  FTA: 'Filmtabletten',
  RET: 'Retard-Tabletten',
  TMR: 'Tabletten magensaftresistent',
  HKP: 'Hartkapseln',
  ILO: 'Injektionslösung',
};

export function medication(row: Row<'medication'>, subject: FhirJson): Entries {
  const { text, code, form, date } = row;
  const pzn = code && /^\d/.test(code) ? code : undefined;
  const formName = lookUp(DOSE_FORMS, form) ?? form;
  const product = entry('Medication', 'NFD_Medication', {
    extension: [{ url: `${KBV}/KBV_EX_MIO_NFD_Medication_Name`, valueString: text }],
    code: pzn ? coded('pzn', pzn, text) : ABSENT,
    form: form && formName && (/^[A-Z]{3}$/.test(form) ? coded('kbvDoseForm', form, formName) : { text: form }),
    ingredient: ingredients(row, row.atc ?? (pzn ? undefined : code)),
  });
  const statement = entry('MedicationStatement', 'NFD_Medication_Statement_Administration_Instruction', {
    status: 'active',
    medicationReference: referenceTo(product),
    subject,
    effectivePeriod: date && { start: date },
    note: row.note && [{ text: row.note }],
    dosage: dosages(row.dosage),
  });
  return [statement, product];
}

/** The profile has no place for an ATC code but the ingredient. */
function ingredients(
  { text, ingredient, strength }: Row<'medication'>,
  atc: string | undefined,
): FhirJson[] | undefined {
  if (!ingredient && !atc && !strength) return undefined;
  const [, amount, unit] = /^(\d+(?:[.,]\d+)?) ?(m?g)$/.exec(strength ?? '') ?? [];
  const system = systemUri(SYSTEM.ucum);
  const stated = amount
    ? {
        numerator: { value: decimal(amount), unit, system, code: unit },
        denominator: { value: 1, unit: 'Stück', system, code: '1' },
      }
    : strength && { extension: [{ url: `${KBV}/KBV_EX_MIO_NFD_Medication_Strength`, valueString: strength }] };
  return [{ itemCodeableConcept: concept(ingredient ?? text, atc, 'atc'), strength: stated }];
}

const TIMES_OF_DAY = [
  ['MORN', 'Morning'],
  ['NOON', 'Noon'],
  ['EVE', 'Evening'],
  ['NIGHT', 'Night'],
] as const;

function dosages(written: string | undefined): FhirJson[] {
  if (!written) return [ABSENT];
  const amounts = /^\d+([.,]\d+)?(-\d+([.,]\d+)?){2,3}$/.test(written) ? written.split('-').map(decimal) : [];
  const doses = TIMES_OF_DAY.flatMap(([code, display], index) => {
    // The code 1 means pieces, and the profile wants it as the unit's text too.
    const doseQuantity = { value: amounts[index], unit: '1', system: systemUri(SYSTEM.bmpDoseUnit), code: '1' };
    return amounts[index]
      ? [{ timing: { code: coded('eventTiming', code, display) }, doseAndRate: [{ doseQuantity }] }]
      : [];
  });
  return doses.length > 0 ? doses : [{ text: written }];
}

function decimal(written: string): number {
  return Number(written.replace(',', '.'));
}
