import { z } from 'zod';
import { SYSTEM } from '../model/code-systems.ts';
import { isOnCalendar } from '../read/common.ts';

const MAX_ROWS = 100;
const MAX_TEXT = 500;

const CODE_SHAPES = {
  icd10: { shape: /^[A-Z]\d\d(\.\d\d?)?$/, example: 'a WHO ICD-10 code such as E11.9' },
  atc: { shape: /^[ABCDGHJLMNPRSV]\d\d([A-Z]([A-Z](\d\d)?)?)?$/, example: 'an ATC code such as C08CA01' },
  snomed: { shape: /^[1-9]\d{5,17}$/, example: 'a SNOMED CT code such as 80146002' },
} as const;

type ListedSystem = keyof typeof CODE_SHAPES;

/** In JSON, a year or a SNOMED CT code may come as a number. One too long to be exact is refused. */
const text = z.preprocess(
  (value) => (Number.isSafeInteger(value) ? String(value) : value),
  z.string().trim().min(1, 'this value is empty').max(MAX_TEXT, `a text has at most ${MAX_TEXT} characters`),
);

const date = text.refine((value) => /^\d{4}(-\d\d){0,2}$/.test(value) && isOnCalendar(value), {
  error: ({ input }) => `"${input}" is not a date such as 2019, 2019-03 or 2019-03-14`,
});

/** The system of a code, told by its shape. `J01` fits both ICD-10 and ATC, so no list takes both. */
export function systemByShape(code: string, systems: readonly ListedSystem[]): string | undefined {
  const found = systems.find((system) => CODE_SHAPES[system].shape.test(code));
  return found && SYSTEM[found];
}

/** The code systems that each list takes. */
export const LIST_SYSTEMS = {
  problems: ['icd10', 'snomed'],
  medication: ['atc', 'snomed'],
  allergies: ['atc', 'snomed'],
  procedures: ['snomed'],
  devices: ['snomed'],
} as const satisfies Record<string, readonly ListedSystem[]>;

function row(systems: readonly ListedSystem[]) {
  const expected = systems.map((system) => CODE_SHAPES[system].example).join(' or ');
  const code = text
    .transform((value) => value.toUpperCase())
    .refine((value) => systemByShape(value, systems), { error: ({ input }) => `"${input}" is not ${expected}` });
  return z.strictObject({ text, code: code.optional(), date: date.optional() });
}

/** A key without a value, which YAML reads as an empty text or null, is a list without rows. */
function list<Row extends z.ZodType>(rows: Row) {
  const bounded = z.array(rows).max(MAX_ROWS, `a list has at most ${MAX_ROWS} rows`);
  return z.preprocess((value) => (value === '' || value === null ? [] : value), bounded).optional();
}

/**
 * The compact content of a patient summary, in any country's language. `date` is when a row began or took place.
 * A medicine's `form` and `route` are EDQM codes, or words. What it parses to is valid input again.
 *
 * @example
 * problems: [{ text: Hipertensão, code: I10, date: 2015 }]
 * medication: [{ text: Amlodipina, code: C08CA01, strength: 10 mg, form: 10219000, dosage: 1 por dia }]
 */
export const clinicalLists = z.strictObject({
  problems: list(row(LIST_SYSTEMS.problems)),
  medication: list(
    row(LIST_SYSTEMS.medication).extend({
      strength: text.optional(),
      form: text.optional(),
      route: text.optional(),
      dosage: text.optional(),
    }),
  ),
  allergies: list(row(LIST_SYSTEMS.allergies)),
  procedures: list(row(LIST_SYSTEMS.procedures)),
  devices: list(row(LIST_SYSTEMS.devices)),
});

export type ClinicalLists = z.output<typeof clinicalLists>;
