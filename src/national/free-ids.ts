import { randomInt } from 'node:crypto';
import RandExp from 'randexp';
import { InputError } from '../base/errors.ts';
import { type Country, fitsFormat } from '../profiles/country.ts';
import type { NationalRecords } from './system.ts';

const ATTEMPTS = 200;
const USUAL_PRESCRIPTION_ID = { format: '[0-9]{10}' };

/** A value of the format that is not taken. It has no check digit, since a search mask states none. */
export function freeValue(scheme: { format: string }, name: string, isTaken: (value: string) => boolean): string {
  const generator = new RandExp(scheme.format);
  generator.max = 12;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const digits = String(randomInt(1e9, 1e10));
    const value = fitsFormat(scheme, digits) ? digits : generator.gen();
    // Plain characters are preferred, unless the format demands others.
    const shape = attempt < ATTEMPTS / 2 ? /^[\w.-]+$/ : /^\S(.*\S)?$/;
    if (shape.test(value) && fitsFormat(scheme, value) && !isTaken(value)) return value;
  }
  throw new InputError(`no free ${name} of the form ${scheme.format} was found; give one`);
}

export function freePin({ pin }: Country): string | undefined {
  return pin && freeValue(pin, 'PIN', () => false);
}

export function freePrescriptionId({ country, prescriptions }: NationalRecords): string {
  return freeValue(country.prescriptionId ?? USUAL_PRESCRIPTION_ID, 'prescription id', (id) => prescriptions.has(id));
}
