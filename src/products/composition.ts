import type { Ingredient, Product } from '../documents/model/medication.ts';
import type { Ratio } from '../documents/model/values.ts';
import { conceptWords } from '../documents/read/common.ts';
import type { ProductCatalogue } from './catalogue.ts';
import { type ActiveIngredient, atcOf, plainName } from './product.ts';
import { formatStrength, sameStrength } from './strength.ts';
import { strengthReadings } from './strength-words.ts';
import { sameSubstance, shareAtc } from './substance.ts';

/** Why a product may stand in for another, and what the pharmacist has to check. */
export interface MatchRemarks {
  readonly reasons: string[];
  readonly warnings: string[];
}

export interface CompositionFinding extends MatchRemarks {
  readonly sameSalts: boolean;
  /** The strengths are known to be equal, rather than just not known to differ. */
  readonly equalStrength: boolean;
}

interface WidenedIngredient extends ActiveIngredient {
  /** The source gives the strength beside a salt, and nothing shows whether it is the salt's or the base's. */
  readonly strengthBasisUnknown?: boolean;
}

/** A product whose ingredients are given as base substance and reference strength. */
export interface Composition extends Product {
  ingredients: WidenedIngredient[];
}

/** Widens each salt that the catalogue knows to its base substance. */
export function toBaseSubstances(product: Product, catalogue: ProductCatalogue): Composition {
  const known = catalogue.list().flatMap(({ ingredients }) => ingredients);
  const widen = (stated: Ingredient): WidenedIngredient => {
    const holders = known.filter(({ salt }) => salt && sameSubstance(salt.substance, stated.substance));
    const byWeight = holders.find(({ salt }) => sameStrength(salt?.strength, stated.strength));
    if (byWeight) return { ...byWeight, salt: stated };
    // Labels often name the salt but give the strength of the base.
    return holders[0] ? { ...holders[0], strength: stated.strength, salt: stated, strengthBasisUnknown: true } : stated;
  };
  return { ...product, ingredients: product.ingredients.map(widen) };
}

/** Undefined unless the candidate holds, as far as can be told, the same substances at the same strengths. */
export function compareComposition(prescribed: Composition, candidate: Composition): CompositionFinding | undefined {
  const { ingredients } = prescribed;
  if (ingredients.length === 0 || ingredients.some(({ strength }) => !strength)) {
    return compareByAtc(prescribed, candidate);
  }
  const findings = paired(ingredients, candidate.ingredients, compareIngredient);
  return (
    findings && {
      reasons: findings.flatMap(({ reasons }) => reasons),
      warnings: findings.flatMap(({ warnings }) => warnings),
      sameSalts: findings.every(({ sameSalts }) => sameSalts),
      equalStrength: findings.every(({ equalStrength }) => equalStrength),
    }
  );
}

/** Gives each of `wanted` a partner of its own among `offered`; undefined if any on either side is left over. */
function paired<Wanted, Offered, Pair>(
  wanted: readonly Wanted[],
  offered: readonly Offered[],
  pair: (one: Wanted, other: Offered) => Pair | undefined,
): Pair[] | undefined {
  if (wanted.length !== offered.length) return undefined;
  const unpaired = new Set(offered);
  const pairs: Pair[] = [];
  for (const one of wanted) {
    const [found] = [...unpaired].flatMap((other) => {
      const result = pair(one, other);
      return result ? { other, result } : [];
    });
    if (!found) return undefined;
    unpaired.delete(found.other);
    pairs.push(found.result);
  }
  return pairs;
}

function compareIngredient(wanted: WidenedIngredient, offered: ActiveIngredient): CompositionFinding | undefined {
  const { substance, strength, salt } = wanted;
  if (salt && sameSubstance(salt.substance, offered.substance) && sameStrength(salt.strength, offered.strength)) {
    return compareIngredient(salt, offered);
  }
  if (!strength || !sameStrength(strength, offered.strength)) return undefined;
  const [name, amount] = [conceptWords(offered.substance), formatStrength(strength)];
  const stated = conceptWords(wanted.strengthBasisUnknown ? salt?.substance : substance);
  const doubt = `${amount} of ${stated} need not be as strong as ${amount} of ${name}: check the salt, and what the strength refers to`;
  if (!sameSubstance(substance, offered.substance)) {
    return shareAtc(substance, offered.substance)
      ? { reasons: [`same ATC code as ${stated}`], warnings: [doubt], sameSalts: false, equalStrength: false }
      : undefined;
  }
  const { reasons, warnings, sameSalts } = compareSalts(salt, offered.salt);
  if (!wanted.strengthBasisUnknown) {
    reasons.unshift(`same substance and reference strength: ${name} ${amount}`);
    return { reasons, warnings, sameSalts, equalStrength: true };
  }
  return { reasons: [`based on ${name}`, ...reasons], warnings: [doubt, ...warnings], sameSalts, equalStrength: false };
}

function compareSalts(wanted?: Ingredient, offered?: Ingredient): Omit<CompositionFinding, 'equalStrength'> {
  if (!wanted || !offered) return { reasons: [], warnings: [], sameSalts: true };
  const [before, after] = [conceptWords(wanted.substance), conceptWords(offered.substance)];
  return sameSubstance(wanted.substance, offered.substance)
    ? { reasons: [`same salt: ${before}`], warnings: [], sameSalts: true }
    : { reasons: [], warnings: [`another salt: ${after} instead of ${before}`], sameSalts: false };
}

/** The last resort, for a prescription that does not code its strengths. A strength in words still has to agree. */
function compareByAtc(prescribed: Composition, candidate: Composition): CompositionFinding | undefined {
  const atc = atcOf(prescribed)?.code;
  if (!atc || atc !== atcOf(candidate)?.code) return undefined;
  const inWords = compareStrengthWords(prescribed, candidate);
  if (!inWords || prescribed.ingredients.some((one) => hasOtherStrength(candidate, one))) return undefined;
  const { read } = inWords;
  const doubt = inWords.doubt ?? (read && strengthBasisDoubt(prescribed, candidate, read));
  const stranger = prescribed.ingredients.find(
    ({ substance, salt }) => salt || !candidate.ingredients.some((own) => sameSubstance(own.substance, substance)),
  );
  const equalStrength = read !== undefined && !doubt && !stranger;
  const unchecked = equalStrength ? 'the substance and its salt' : 'substance and strength';
  return {
    reasons: [`same ATC code: ${atc}`, ...(equalStrength ? [`same strength: ${read}`] : [])],
    warnings: [
      `matched by ATC code, because the prescription does not code its ingredients: check ${unchecked}`,
      ...(doubt ? [doubt] : []),
      ...(stranger ? [`the prescription names ${conceptWords((stranger.salt ?? stranger).substance)}`] : []),
    ],
    sameSalts: read !== undefined && !stranger,
    equalStrength,
  };
}

export function hasOtherStrength({ ingredients }: Product, { substance, strength }: Ingredient): boolean {
  const own = ingredients.find((one) => sameSubstance(one.substance, substance))?.strength;
  return strength !== undefined && own !== undefined && !sameStrength(strength, own);
}

/**
 * A list entry names no substance. Its number is taken for that of the ATC code's substance, so it says little about
 * a product that is measured as something else: metoprolol as its succinate, sodium selenite as selenium.
 */
function strengthBasisDoubt({ name = '', ingredients }: Product, candidate: Product, read: string): string | undefined {
  const [only, ...others] = candidate.ingredients;
  if (ingredients.length > 0 || !only || others.length > 0) return undefined;
  const [basis, usual] = [conceptWords(only.substance), atcOf(candidate)?.display];
  if (!basis || !usual || plainName(basis) === plainName(usual)) return undefined;
  if (plainName(name) === plainName(candidate.name ?? '') || plainName(name).includes(plainName(basis)))
    return undefined;
  return `this product has ${read} of ${basis}; the prescribed strength may refer to another form of the substance`;
}

/** Undefined if no reading of the words is the candidate's strength. */
function compareStrengthWords(
  { strengthText, ingredients }: Product,
  candidate: Product,
): { read?: string; doubt?: string } | undefined {
  const text = strengthText?.trim() || ingredients.flatMap((one) => one.strengthText ?? []).join(' + ');
  if (!text) return {};
  const strengths = candidate.ingredients.map(({ strength }) => strength);
  // The strengths of a combination stand between plus signs or strokes.
  const isStroked = !text.includes('+') && strengths.length > 1 && text.split('/').length === strengths.length;
  const parts = text.split(isStroked ? '/' : '+').map(strengthReadings);
  if (parts.some(({ length }) => length === 0)) return { doubt: `the strength "${text}" cannot be read` };
  const fitting = (readings: Ratio[], own?: Ratio): Ratio | undefined => readings.find((one) => sameStrength(one, own));
  const read = paired(parts, [...strengths.entries()], (readings, [, own]) => fitting(readings, own))
    ?.map(formatStrength)
    .join(' + ');
  if (!read) return undefined;
  const ambiguous = parts.find(({ length }) => length > 1);
  const meanings = ambiguous?.map(formatStrength).join(' or ');
  return { read, doubt: meanings && `the strength "${text}" is ambiguous (${meanings}); this product has ${read}` };
}
