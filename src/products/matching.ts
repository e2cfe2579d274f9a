import type { Product } from '../documents/model/medication.ts';
import { conceptWords } from '../documents/read/common.ts';
import type { ProductCatalogue } from './catalogue.ts';
import {
  type Composition,
  compareComposition,
  hasOtherStrength,
  type MatchRemarks,
  toBaseSubstances,
} from './composition.ts';
import { type CatalogueProduct, ownCodings, PRODUCT_SYSTEM, packSize, plainName, shareCoding } from './product.ts';
import { formatQuantity, measuredOrCounted, rounded } from './strength.ts';
import { formCode } from './terms.ts';

export interface Match extends MatchRemarks {
  readonly product: CatalogueProduct;
  /** Handing it over is a substitution: more than the pack size differs from what was prescribed. */
  readonly substitute: boolean;
}

export interface Equivalents {
  /** What the pharmacist may hand over, the closest first. */
  readonly matches: Match[];
  /** Equivalent products that the prescriber's ban on substitution rules out. */
  readonly barred: Match[];
}

export interface Prescribed {
  readonly product: Product;
  readonly substitutionAllowed: boolean;
}

/** The products of a country that may stand in for a prescribed one. The gateway proposes; the pharmacist chooses. */
export function findEquivalents(catalogue: ProductCatalogue, prescribed: Prescribed, country: string): Equivalents {
  const wanted = compositionOf(prescribed.product, catalogue);
  const belied = beliedProduct(prescribed.product, catalogue);
  const doubts = belied ? [`the prescription's code is that of ${belied.name}, but it states another strength`] : [];
  const ranked = catalogue
    .list(country)
    .flatMap((candidate) => compare(wanted, candidate, catalogue) ?? [])
    .sort((a, b) => a.rank.map((value, index) => value - (b.rank[index] ?? 0)).find(Boolean) ?? 0)
    .map(({ match }) => ({ ...match, warnings: [...doubts, ...match.warnings] }));
  const isBarred = ({ substitute }: Match): boolean => substitute && !prescribed.substitutionAllowed;
  return { matches: ranked.filter((match) => !isBarred(match)), barred: ranked.filter(isBarred) };
}

/** Whether handing over the candidate changes more than the pack size, in whichever country it is sold. */
export function isSubstitute(catalogue: ProductCatalogue, prescribed: Product, candidate: CatalogueProduct): boolean {
  const wanted = compositionOf(prescribed, catalogue);
  return compare(wanted, candidate, catalogue)?.match.substitute ?? !isProductItself(wanted, candidate);
}

function compositionOf(product: Product, catalogue: ProductCatalogue): Composition {
  const known = beliedProduct(product, catalogue) ? undefined : catalogue.identify(product);
  return known ?? toBaseSubstances(product, catalogue);
}

/** The product that a document names by code, if the document gives one of its substances another strength. */
function beliedProduct(product: Product, catalogue: ProductCatalogue): CatalogueProduct | undefined {
  const known = catalogue.identify(product);
  return known && product.ingredients.some((one) => hasOtherStrength(known, one)) ? known : undefined;
}

/** By its code; or by its whole name where, as in a list entry, there is neither a code nor a composition. */
function isProductItself(wanted: Product, candidate: CatalogueProduct): boolean {
  const codes = ownCodings(wanted.code);
  if (codes.length > 0) return shareCoding(codes, candidate.code.codings);
  const formAgrees = !formCode(wanted.form) || formCode(wanted.form) === formCode(candidate.form);
  return wanted.ingredients.length === 0 && formAgrees && plainName(wanted.name ?? '') === plainName(candidate.name);
}

function compare(
  wanted: Composition,
  candidate: CatalogueProduct,
  { terms }: ProductCatalogue,
): { match: Match; rank: number[] } | undefined {
  const composition = compareComposition(wanted, candidate);
  const group = terms.formGroup(wanted.form);
  if (!composition || (group && group !== terms.formGroup(candidate.form))) return undefined;
  const sameForm = group !== undefined && formCode(wanted.form) === formCode(candidate.form);
  const onlyPackDiffers = sameForm && composition.sameSalts && sameBrand(wanted, candidate);
  const substitute = !onlyPackDiffers && !isProductItself(wanted, candidate);
  const pack = comparePack(wanted, candidate);
  const findings = [phpidFinding(wanted, candidate), composition, formFinding(wanted, candidate, sameForm), pack];
  const reasons = findings.flatMap((finding) => finding.reasons);
  const warnings = findings.flatMap((finding) => finding.warnings);
  if (!substitute) reasons.unshift(`same brand: ${candidate.brand}`);
  const rank = [
    ...[substitute, !composition.equalStrength, !composition.sameSalts, !sameForm].map(Number),
    pack.distance,
  ];
  return { match: { product: candidate, substitute, reasons, warnings }, rank };
}

/** A document gives only the whole name, whose brand ends where the strength begins. */
function sameBrand(wanted: Composition & { brand?: string }, candidate: CatalogueProduct): boolean {
  const brand = wanted.brand ?? wanted.name?.replace(/\s+\d.*$/, '') ?? '';
  return plainName(brand) === plainName(candidate.brand);
}

/** Unequal PhPIDs bar nothing: a tablet may stand in for a capsule. Two made-up ones only repeat the other reasons. */
function phpidFinding(wanted: Product & { phpidWasRequested?: boolean }, candidate: CatalogueProduct): MatchRemarks {
  const [coding] = candidate.phpid?.codings ?? [];
  if (!coding || !wanted.phpid?.codings.some(({ code }) => code === coding.code)) return { reasons: [], warnings: [] };
  const isLocal = coding.system === PRODUCT_SYSTEM.localPhpid;
  const counts = !isLocal || wanted.phpidWasRequested || candidate.phpidWasRequested;
  return { reasons: counts ? [`same PhPID: ${coding.code}${isLocal ? ' (local)' : ''}`] : [], warnings: [] };
}

function formFinding(wanted: Product, candidate: Product, sameForm: boolean): MatchRemarks {
  const form = conceptWords(candidate.form);
  if (sameForm) return { reasons: [`same dose form: ${form}`], warnings: [] };
  if (!formCode(wanted.form))
    return { reasons: [], warnings: ['the prescription does not code the dose form: check it'] };
  return { reasons: [`similar dose form: ${form} for ${conceptWords(wanted.form)}`], warnings: [] };
}

function comparePack(wanted: Product, candidate: Product): MatchRemarks & { distance: number } {
  const [prescribed, offered] = [packSize(wanted), packSize(candidate)];
  if (!prescribed || !offered) return { reasons: [], warnings: [], distance: Number.MAX_SAFE_INTEGER };
  const [before, after] = [formatQuantity(prescribed), formatQuantity(offered)];
  const [[wantedSize, wantedUnit], [size, unit]] = [measuredOrCounted(prescribed), measuredOrCounted(offered)];
  if (unit !== wantedUnit) {
    const warnings = [`the pack sizes cannot be compared: ${after} instead of ${before}`];
    return { reasons: [], warnings, distance: Number.MAX_SAFE_INTEGER };
  }
  const distance = Math.abs(rounded(size) - rounded(wantedSize));
  return distance === 0
    ? { reasons: [`same pack size: ${after}`], warnings: [], distance }
    : { reasons: [], warnings: [`another pack size: ${after} instead of ${before}`], distance };
}
