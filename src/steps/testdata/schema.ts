import { z } from 'zod';
import { KVNR } from '../../documents/model/kvnr.ts';
import { RECORD_SYSTEMS } from '../../profiles/patient.ts';
import { countryCode } from '../../profiles/values.ts';

/** gematik's file spells some letters as `\u017c` outside quotes, and some with their two UTF-8 bytes, as `\uc481`. */
function unescaped(text: string): string {
  return text.replace(/\\u([\da-f]{4})/gi, (_, hex: string) =>
    /^[cd].[89ab]/i.test(hex) ? Buffer.from(hex, 'hex').toString() : String.fromCharCode(Number.parseInt(hex, 16)),
  );
}

/** A key with nothing after it counts as absent. */
function orElse<T extends z.ZodType>(schema: T, empty: unknown): z.ZodType<z.output<T>> {
  return z.preprocess((value) => value || empty, schema);
}

const text = z.string().trim().min(1, 'must not be empty').transform(unescaped);
const kvnr = z.string().trim().toUpperCase().regex(KVNR, 'expected a letter and nine digits');
const date = orElse(z.iso.date('expected a date such as 1967-06-30').optional(), undefined);
const list = <T extends z.ZodType>(item: T): z.ZodType<z.output<T>[]> => orElse(z.array(item), []);
const map = <T extends z.ZodType>(item: T): z.ZodType<Record<string, z.output<T>>> =>
  orElse(z.record(z.string(), item), {});
const group = <T extends z.ZodRawShape>(shape: T): z.ZodType<z.output<z.ZodObject<T>>> =>
  orElse(z.strictObject(shape), {});

const name = z.strictObject({ titles: orElse(text.optional(), undefined), givenNames: text, lastNames: text });
export type TestName = z.output<typeof name>;

const patient = z
  .strictObject({ name, kvnr, birthDate: date, birthdate: date })
  .refine((given) => given.birthDate ?? given.birthdate, { path: ['birthDate'], error: 'this value is missing' });

/** The layout of gematik's testdata.yaml. Other keys at the top are left to the tools that share the file. */
export const testDataFile = z.object({
  patients: list(patient),
  practitioners: group({
    eu: list(z.strictObject({ name: text, profileName: text.optional(), countryName: countryCode })),
    de: list(name),
  }),
  recordsystems: orElse(z.partialRecord(z.enum(RECORD_SYSTEMS), list(kvnr)), {}),
  profiles: map(z.strictObject({ idaProfileName: text, trcProfileName: text })),
  epka: group({ templates: map(z.string().min(1, 'expected a file')) }),
  config: group({ names: group({ titles: list(text), prefixes: list(text) }) }),
  reporting: group({
    fileName: z.string().optional(),
    acceptableDelta: z.string().regex(/^\d+$/, 'expected a whole number').transform(Number).optional(),
  }),
});
export type TestDataFile = z.output<typeof testDataFile>;
