import { z } from 'zod';
import { anyCountryCode } from '../base/countries.ts';
import { bareOid, OID } from '../base/oid.ts';

export const SERVICES = ['patient-summary', 'prescription', 'original-document'] as const;
export type ServiceName = (typeof SERVICES)[number];

/** A country by code or name, in any letter case; yields the code. `Profiles` knows whether it takes part. */
export const countryCode = z.string().transform((value, context) => {
  const code = anyCountryCode(value);
  if (!code) context.addIssue({ code: 'custom', message: `"${value}" is not a country; give a code such as NL` });
  return code ?? z.NEVER;
});

/** One of a list of words, in any letter case. */
export function word<const Words extends readonly [string, ...string[]]>(words: Words): z.ZodType<Words[number]> {
  const match = (value: unknown): unknown => words.find((w) => w.toLowerCase() === String(value).toLowerCase());
  return z.preprocess((value) => match(value) ?? value, z.enum(words));
}

export const filledText = z.string().trim().min(1, 'must not be empty');
export const flag = z.union([z.boolean(), z.stringbool()], 'expected true or false');
export const oid = z.string().transform(bareOid).pipe(z.string().regex(OID, 'expected an OID such as 2.999.1'));
export const serviceList = z.array(word(SERVICES));
