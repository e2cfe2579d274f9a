import type {
  Allergy,
  Device,
  Entry,
  Immunisation,
  Medication,
  Observation,
  Problem,
  Procedure,
} from '../../model/entries.ts';
import { isRuledOut } from '../../model/entries.ts';
import type { Dosage, Product } from '../../model/medication.ts';
import { labelled } from '../../read/common.ts';
import { type Column, conceptLine, type Line } from './table.ts';
import {
  conceptText,
  dosageText,
  joined,
  packText,
  periodText,
  quantityText,
  ratioText,
  timeText,
  valueText,
} from './words.ts';

const NOTES: Column<Entry> = ['Notes', ({ notes }) => notes];

export function productLines(product: Product): (Line | false | undefined)[] {
  const { code, name, strengthText, form, ingredients, pack, phpid } = product;
  const hasCode = code.codings.length > 0 || code.text !== undefined;
  return [
    (!hasCode || name !== conceptText(code)) && name,
    (hasCode || !name) && conceptLine(code),
    labelled('Strength', strengthText),
    conceptLine(form, 'Form'),
    ...ingredients.map(({ substance, strength, strengthText }) =>
      conceptLine(substance, 'Ingredient', joined(', ', ...new Set([strength && ratioText(strength), strengthText]))),
    ),
    ...pack.map((layer) => labelled('Pack', packText(layer))),
    conceptLine(phpid, 'PhPID'),
  ];
}

function dosageLine(subject: Dosage): Line {
  return { subject, concept: { codings: [], text: dosageText(subject) } };
}

/** Beside "not taken", "active" tells only of the record, and would read as its opposite. */
function statusWords(status: Medication['status'], negated: boolean | undefined): string | undefined {
  if (negated && (status === 'active' || status === 'unknown')) return undefined;
  return status === 'unknown' ? 'status unknown' : status;
}

export const MEDICATION_COLUMNS: Column<Medication>[] = [
  ['Medicine', ({ negated, product }) => [negated && 'NOT TAKEN:', ...productLines(product)]],
  ['Dosage', ({ dosages, route }) => [...dosages.map(dosageLine), conceptLine(route, 'Route')]],
  [
    'Status',
    ({ status, negated, intended, period, duration }) => [
      joined(', ', statusWords(status, negated), intended && 'prescribed'),
      periodText(period, 'since'),
      duration && `for ${quantityText(duration)}`,
    ],
  ],
  ['Notes', ({ reasons, notes }) => [...reasons.map((reason) => conceptLine(reason, 'Reason')), ...notes]],
];

export const ALLERGY_COLUMNS: Column<Allergy>[] = [
  ['Agent', (one) => [isRuledOut(one) && 'NO REACTION TO:', conceptLine(one.agent) ?? 'not stated']],
  [
    'Reaction',
    ({ reactions }) =>
      reactions.map(({ manifestation, severity, period }) =>
        conceptLine(manifestation, undefined, joined(', ', severity, periodText(period))),
      ),
  ],
  ['Kind', ({ type, category }) => [joined(', ', type, category)]],
  ['Period', ({ period }) => [periodText(period, 'since')]],
  ['Status', ({ status, certainty, criticality }) => [status, certainty, labelled('Criticality', criticality)]],
  NOTES,
];

export const PROBLEM_COLUMNS: Column<Problem>[] = [
  [
    'Problem',
    (one) => [isRuledOut(one) && 'NOT PRESENT:', conceptLine(one.condition), conceptLine(one.bodySite, 'Site')],
  ],
  ['Period', ({ period }) => [periodText(period, 'onset')]],
  ['Status', ({ status, certainty, severity }) => [status, certainty, labelled('Severity', severity)]],
  NOTES,
];

export const PROCEDURE_COLUMNS: Column<Procedure>[] = [
  ['Procedure', (one) => [one.negated && 'NOT DONE:', conceptLine(one.procedure), conceptLine(one.bodySite, 'Site')]],
  ['Date', ({ period }) => [periodText(period)]],
  ['Status', ({ status, negated }) => [status !== 'unknown' && !negated && status]],
  NOTES,
];

export const DEVICE_COLUMNS: Column<Device>[] = [
  ['Device', (one) => [one.negated && 'NOT IN USE:', conceptLine(one.type), conceptLine(one.bodySite, 'Site')]],
  ['Name', ({ name }) => [name]],
  ['Period', ({ period, ended }) => [periodText(period, 'since'), ended && 'no longer in use']],
  NOTES,
];

export const IMMUNISATION_COLUMNS: Column<Immunisation>[] = [
  [
    'Vaccine',
    (one) => [
      one.negated && 'NOT GIVEN:',
      conceptLine(one.vaccine),
      labelled('Product', one.productName),
      labelled('Lot', one.lotNumber),
    ],
  ],
  ['Against', ({ targetDiseases }) => targetDiseases.map((disease) => conceptLine(disease))],
  ['Date', ({ time }) => [time && timeText(time)]],
  ['Dose', ({ doseNumber }) => [doseNumber]],
  NOTES,
];

/** `members` are the observations that belong to a panel; their rows are marked as such. */
export function observationColumns(members: ReadonlySet<Observation>): Column<Observation>[] {
  return [
    ['Observation', (one) => [one.negated && 'NOT FOUND:', conceptLine(one.code, members.has(one) ? '–' : undefined)]],
    [
      'Value',
      ({ value, interpretation, referenceRange }) => [
        value?.kind === 'concept' ? conceptLine(value.concept) : value && valueText(value),
        conceptLine(interpretation, 'Interpretation'),
        labelled('Reference range', referenceRange),
      ],
    ],
    ['Date', ({ period }) => [periodText(period)]],
    NOTES,
  ];
}
