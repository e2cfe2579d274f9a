import type { Ingredient, Product } from '../documents/model/medication.ts';
import type { Concept } from '../documents/model/values.ts';
import { conceptWords } from '../documents/read/common.ts';
import type { Catalogue } from './catalogue.ts';
import { type ActiveIngredient, atcOf, plainName, shareCoding } from './product.ts';
import { formatStrength, parseStrength, sameStrength } from './strength.ts';

/** Why a product may stand in for another, and what the pharmacist has to check. */
export interface Finding {
  readonly reasons: string[];
  readonly warnings: string[];
}

export interface CompositionFinding extends Finding {
  readonly sameSalts: boolean;
}

/** A product whose ingredients are given as base substance and reference strength. */
export interface Composition extends Product {
  ingredients: ActiveIngredient[];
}

/** Widens each salt that the catalogue knows to its base substance. */
export function toBaseSubstances(product: Product, catalogue: Catalogue): Composition {
  const known = catalogue.list().flatMap(({ ingredients }) => ingredients);
  const widen = (stated: Ingredient): ActiveIngredient => {
    const holders = known.filter(({ salt }) => salt && sameSubstance(salt.substance, stated.substance));
    const byWeight = holders.find(({ salt }) => sameStrength(salt?.strength, stated.strength));
    // Labels often name the salt but give the strength of the base.
    const base = byWeight ?? (holders[0] && { ...holders[0], strength: stated.strength });
    return base ? { ...base, salt: stated } : stated;
  };
  return { ...product, ingredients: product.ingredients.map(widen) };
}

/** Undefined unless the candidate holds the same substances at the same reference strengths. */
export function compareComposition(prescribed: Composition, candidate: Composition): CompositionFinding | undefined {
  const { ingredients } = prescribed;
  if (ingredients.length === 0 || ingredients.some(({ strength }) => !strength)) {
    return compareByAtc(prescribed, candidate);
  }
  if (ingredients.length !== candidate.ingredients.length) return undefined;
  const unpaired = new Set(candidate.ingredients);
  const finding = { reasons: [] as string[], warnings: [] as string[], sameSalts: true };
  for (const { substance, strength, salt } of ingredients) {
    const twin = [...unpaired].find((own) => sameSubstance(own.substance, substance));
    if (!twin || !strength || !sameStrength(twin.strength, strength)) return undefined;
    unpaired.delete(twin);
    finding.reasons.push(
      `same substance and reference strength: ${conceptWords(twin.substance)} ${formatStrength(strength)}`,
    );
    if (!salt || !twin.salt) continue;
    if (sameSubstance(salt.substance, twin.salt.substance)) {
      finding.reasons.push(`same salt: ${conceptWords(salt.substance)}`);
    } else {
      finding.sameSalts = false;
      finding.warnings.push(
        `another salt: ${conceptWords(twin.salt.substance)} instead of ${conceptWords(salt.substance)}`,
      );
    }
  }
  return finding;
}

/** The last resort, for a prescription that does not code its strengths. A strength in words still has to agree. */
function compareByAtc(prescribed: Composition, candidate: Composition): CompositionFinding | undefined {
  const atc = atcOf(prescribed)?.code;
  if (!atc || atc !== atcOf(candidate)?.code) return undefined;
  const stated = parseStrength(prescribed.strengthText ?? '');
  const [only, ...others] = candidate.ingredients;
  if (stated && (others.length > 0 || !sameStrength(stated, only?.strength))) return undefined;
  const unchecked = stated ? 'the substance' : 'substance and strength';
  return {
    reasons: [`same ATC code: ${atc}`, ...(stated ? [`same strength: ${formatStrength(stated)}`] : [])],
    warnings: [`matched by ATC code, because the prescription does not code its ingredients: check ${unchecked}`],
    sameSalts: stated !== undefined,
  };
}

function sameSubstance(a: Concept, b: Concept): boolean {
  const name = conceptWords(a);
  return (
    shareCoding(a.codings, b.codings) || (name !== undefined && plainName(name) === plainName(conceptWords(b) ?? ''))
  );
}
