import { countryName } from '../base/countries.ts';
import { InputError } from '../base/errors.ts';
import type { CountryView } from '../profiles/country-view.ts';
import type { Worker } from './worker.ts';

/** What the steps need to know of a country A. */
export type AskedCountry = Pick<CountryView, 'code' | 'home' | 'access'> & Partial<CountryView>;

function network(worker: Worker): Promise<CountryView[]> {
  return worker.client().countries();
}

/** Without a code, the country of `--country-a`, or else the simulator's home country. */
export async function askedCountry(worker: Worker, code = worker.parameters.countryA): Promise<AskedCountry> {
  const countries = await worker.once(network);
  const found = countries.find((country) => (code ? country.code === code : country.home));
  if (found) return found;
  // A country B that has been given no country A lists no home country, but can still run steps that ask nobody.
  if (code === worker.parameters.countryA && !countries.some(({ home }) => home))
    return { code: code ?? 'DE', home: true, access: 'access-code' };
  const known = countries.map((country) => country.code).join(', ');
  throw new InputError(`the simulator cannot ask ${countryName(code ?? '')}; add it to a profile. It knows ${known}`);
}

/** Only Germany's connector has access codes, an ePA and gematik's drivers. */
export function isGerman({ access }: AskedCountry): boolean {
  return access === 'access-code';
}

/** `what` is the subject of a sentence, and `instead` a step that works everywhere. */
export function requireGerman(country: AskedCountry, what: string, instead?: string): void {
  if (isGerman(country)) return;
  const advice = instead ? `; use "${instead}"` : '';
  throw new InputError(`${what} is Germany's alone, and country A is ${countryName(country.code)}${advice}`);
}
