import { z } from 'zod';
import type { PersonName } from '../../model/parties.ts';

/** An empty cell of a table counts as absent. */
function optional<T extends z.ZodType>(schema: T): z.ZodType<z.output<T> | undefined, z.input<T> | undefined> {
  const blankAsAbsent = (value: unknown): unknown => (typeof value === 'string' ? value.trim() || undefined : value);
  return z.preprocess(blankAsAbsent, schema.optional()).optional() as z.ZodType<
    z.output<T> | undefined,
    z.input<T> | undefined
  >;
}

const text = z.string().trim().min(1, 'this text is empty');
const words = optional(z.string());

function code(shapes: RegExp[], expected: string): typeof words {
  const pattern = new RegExp(`^(${shapes.map(({ source }) => source).join('|')})$`, 'i');
  return optional(z.string().regex(pattern, `expected ${expected}`).toUpperCase());
}

/** The shapes of codes, which differ enough to tell their systems apart. */
export const CODE_SHAPES = {
  icd10gm: /[A-Z]\d\d(?:\.\d{1,2})?[†*!+]?(?: [GVZARLB]){0,2}/,
  ops: /\d-\d\d[0-9A-Z](?:\.[0-9A-Z]{1,2})?(?: [RLB])?/,
  atc: /[A-Z]\d\d(?:[A-Z](?:[A-Z](?:\d\d)?)?)?/,
  pzn: /\d{8}/,
  ask: /\d{5}/,
  snomed: /\d{6,18}/,
} as const;

const { icd10gm, ops, atc, pzn, ask, snomed } = CODE_SHAPES;
const snomedCode = code([snomed], 'a SNOMED CT code');

function list<T extends z.ZodRawShape>(shape: T): z.ZodOptional<z.ZodArray<z.ZodObject<T, z.core.$strict>>> {
  return z.array(z.strictObject(shape)).optional();
}

/** The clinical content of an ePKA. A `date` is ISO 8601 at any precision, or words such as "seit Kindheit". */
export const epkaLists = z.strictObject({
  diagnoses: list({
    text,
    code: code([icd10gm, snomed], 'an ICD-10-GM code such as I10.90, or a SNOMED CT code'),
    date: words,
  }),
  medication: list({
    text,
    code: code([pzn, atc], 'a PZN of eight digits, or an ATC code such as C09AA05'),
    /** `1-0-0.5-0` (morning, noon, evening, night) counts pieces; anything else is free text. */
    dosage: words,
    date: optional(
      z.union([z.iso.date(), z.string().regex(/^\d{4}(-(0[1-9]|1[0-2]))?$/)], 'expected a date such as 2021-03-15'),
    ),
    ingredient: words,
    atc: code([atc], 'an ATC code such as C09AA05'),
    strength: words,
    /** A KBV dose form such as `TAB`, or words. */
    form: words,
    note: words,
  }),
  allergies: list({
    text,
    code: code([atc, ask, snomed], 'an ATC, ASK or SNOMED CT code'),
    reaction: words,
    reactionCode: snomedCode,
  }),
  procedures: list({
    text,
    code: code([ops, snomed], 'an OPS code such as 5-470.11, or a SNOMED CT code'),
    date: words,
  }),
  implants: list({ text, code: snomedCode, date: words, model: words }),
  recipes: list({ text }),
  notes: list({ text }),
});

export type EpkaLists = z.output<typeof epkaLists>;
export type Row<K extends keyof EpkaLists> = NonNullable<EpkaLists[K]>[number];

export const EPKA_DEFECTS = ['no-summary', 'no-birth-date', 'no-gender'] as const;

export interface EpkaIdentity {
  kvnr: string;
  name: PersonName;
  birthDate?: string;
}

export interface EpkaContent extends EpkaLists {
  patient: EpkaIdentity & { gender?: 'male' | 'female' | 'other' | 'unknown' };
  defect?: (typeof EPKA_DEFECTS)[number];
}
