import { countryName } from '../../base/countries.ts';
import type { Profiles } from '../../profiles/profiles.ts';
import { type Content, el } from '../../xml/build.ts';
import type { Choice } from './form.ts';

function byName(codes: Iterable<string>): Choice[] {
  return [...new Set(codes)]
    .map((code): Choice => [code, countryName(code)])
    .sort(([, a], [, b]) => a.localeCompare(b));
}

/** Every country of the network, with those that a profile adds. */
export function countryChoices({ countries }: Profiles, except?: string): Choice[] {
  return byName(countries.keys()).filter(([code]) => code !== except);
}

/** One link for each country, if there is a choice. */
export function countryLinks(codes: readonly string[], current: string, hrefOf: (code: string) => string): Content {
  const links = byName([current, ...codes]).map(([code, name]) =>
    el('a', { href: hrefOf(code), 'aria-current': code === current ? 'page' : undefined }, name),
  );
  return links.length > 1 && el('nav', { class: 'countries', 'aria-label': 'Country A' }, links);
}

/** The country that a form first offers as country B. */
export function usualCountryB(countryA: string): string {
  return countryA === 'NL' ? 'FR' : 'NL';
}
