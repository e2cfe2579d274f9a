import { MEMBER_COUNTRIES, MEMBERS_ALPHA_3, memberCode } from '../base/countries.ts';
import { SYSTEM } from '../documents/model/code-systems.ts';
import type { Coding, Concept, Quantity, Ratio } from '../documents/model/values.ts';
import { complexElement, complexElements, numberValue } from '../fhir/expect.ts';
import type { FhirNode } from '../fhir/node.ts';
import { PRODUCT_SYSTEM } from './product.ts';
import type { TermList, Terms } from './terms.ts';

/** UCUM by SPOR's unit name. The names are more reliable than the codes beside them. */
const UCUM = new Map([
  ['kilogram', 'kg'],
  ['gram', 'g'],
  ['milligram', 'mg'],
  ['microgram', 'ug'],
  ['nanogram', 'ng'],
  ['litre', 'L'],
  ['millilitre', 'mL'],
  ['microlitre', 'uL'],
  ['millimole', 'mmol'],
  ['international unit', '[IU]'],
  ['hour', 'h'],
]);
const UCUM_BY_SPOR_CODE = new Map([
  ['100000110654', 'g'],
  ['100000110655', 'mg'],
]);
/** SPOR's units of measurement, as opposed to units of presentation such as "tablet". */
const MEASUREMENT_LIST = '100000110633';

/** The official names that do not hold the country's short name. */
const ADJECTIVES = { czech: 'CZ', french: 'FR', hellenic: 'GR', italian: 'IT', portuguese: 'PT', slovak: 'SK' };

export function quantityOf(quantity: FhirNode | undefined): Quantity | undefined {
  const value = numberValue(quantity, 'value');
  return quantity && value !== undefined ? { value: String(value), unit: unitOf(quantity) } : undefined;
}

function unitOf(quantity: FhirNode): string {
  const [unit = '', system, code] = ['unit', 'system', 'code'].map((name) => quantity.value(name));
  if (system === 'http://unitsofmeasure.org' && code) return code;
  const name = unit.toLowerCase().replace(/\(s\)/, '').replace('liter', 'litre');
  const symbol = [...UCUM.values()].find((known) => known.toLowerCase() === name);
  const ucum = UCUM.get(name) ?? symbol ?? UCUM_BY_SPOR_CODE.get(code ?? '');
  if (ucum) return ucum;
  // A measure that we cannot convert must never pass for a count.
  const isMeasure = system?.endsWith(MEASUREMENT_LIST) && !/^(countable )?unit$/.test(name);
  return isMeasure ? `[${(name || code)?.replace(/\s/g, '_')}]` : '1';
}

export function ratioOf(ratio: FhirNode | undefined): Ratio | undefined {
  const numerator = quantityOf(complexElement(ratio, 'numerator'));
  return (
    numerator && {
      numerator,
      denominator: quantityOf(complexElement(ratio, 'denominator')) ?? { value: '1', unit: '1' },
    }
  );
}

/** A concept's codings as they are written: systems are URIs, and any part may be absent. */
export function statedCodings(concept: FhirNode | undefined): Partial<Coding>[] {
  return complexElements(concept, 'coding').map((coding) => ({
    system: coding.value('system'),
    code: coding.value('code'),
    display: coding.value('display'),
  }));
}

/** The EDQM term where we know it, else the source's own code. */
export function termOf(terms: Terms, list: TermList, concept: FhirNode | undefined): Concept | undefined {
  if (!concept) return undefined;
  const known = statedCodings(concept)
    .map(({ code, display }) => terms.find(list, display, code))
    .find(Boolean);
  return known ?? terms.find(list, concept.value('text')) ?? conceptOf(concept, PRODUCT_SYSTEM.sporTerm);
}

export function conceptOf(concept: FhirNode | undefined, sporSystem: string): Concept {
  const coding = statedCodings(concept);
  const codings = coding.flatMap(({ system, code, display }) =>
    code ? { system: system?.includes('edqm') ? SYSTEM.edqm : sporSystem, code, display } : [],
  );
  return { codings, text: concept?.value('text') ?? coding[0]?.display };
}

/** The country behind an ISO code, or behind a SPOR name such as "Kingdom of Sweden". */
export function countryOf(concept: FhirNode | undefined): string | undefined {
  const names = [
    ...Object.entries(MEMBER_COUNTRIES).map(([code, name]) => [name, code]),
    ...Object.entries(ADJECTIVES),
  ];
  for (const { code = '', display = '' } of statedCodings(concept)) {
    const named = names.find(([name]) => new RegExp(`\\b${name}\\b`, 'i').test(display))?.[1];
    const byThree = [...MEMBERS_ALPHA_3].find(([, three]) => three === code.toUpperCase())?.[0];
    const country = memberCode(code) ?? byThree ?? (/^[A-Z]{2}$/.test(code) ? code : named);
    if (country) return country;
  }
  return undefined;
}
