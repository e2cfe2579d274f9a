import type { Product } from '../documents/model/medication.ts';
import type { Dispensation } from '../documents/prescription/model.ts';
import { productName } from '../documents/prescription/narrative.ts';
import { conceptWords } from '../documents/read/common.ts';
import type { ProductCatalogue } from '../products/catalogue.ts';
import { compareComposition, toBaseSubstances } from '../products/composition.ts';
import { isSubstitute } from '../products/matching.ts';
import { atcOf, ownCodings, packSize, plainName, shareCoding } from '../products/product.ts';
import { formatQuantity, formatStrength, measuredOrCounted, rounded } from '../products/strength.ts';

export type HandedOver = Pick<Dispensation, 'product' | 'packages' | 'substituted'>;

interface ExpectedItem {
  readonly id: string;
  readonly product: Product;
  readonly substitutionAllowed: boolean;
  readonly packages?: number;
}

/** How a dispensation departs from its prescription, a sentence for each. */
export function discrepancies(
  prescription: ExpectedItem,
  handedOver: HandedOver,
  catalogue: ProductCatalogue,
): string[] {
  return [
    againstBan(prescription, handedOver, catalogue),
    otherMedicine(prescription.product, handedOver, catalogue),
    otherForm(prescription.product, handedOver.product, catalogue),
    otherAmount(prescription, handedOver),
  ].flatMap((predicate) => (predicate ? `${prescription.id} ${predicate}` : []));
}

/** A product that the catalogue knows is a substitute whether or not the report says so. */
function againstBan(
  prescription: ExpectedItem,
  { product, substituted }: HandedOver,
  catalogue: ProductCatalogue,
): string | undefined {
  if (prescription.substitutionAllowed) return undefined;
  const known = catalogue.identify(product);
  const isOther = substituted || (known && isSubstitute(catalogue, prescription.product, known));
  return isOther ? 'was substituted although the prescriber forbade it' : undefined;
}

function otherForm(prescribed: Product, given: Product, { terms }: ProductCatalogue): string | undefined {
  const [before, after] = [terms.formGroup(prescribed.form), terms.formGroup(given.form)];
  if (!before || !after || before === after) return undefined;
  return `was dispensed in the dose form ${conceptWords(given.form)}, but prescribed as ${conceptWords(prescribed.form)}`;
}

function otherMedicine(
  prescribed: Product,
  { product, substituted }: HandedOver,
  catalogue: ProductCatalogue,
): string | undefined {
  // What the document says of the composition counts, even beside the code of the prescribed product.
  const given = isDescribed(product) ? toBaseSubstances(product, catalogue) : catalogue.identify(product);
  const both = `was dispensed as ${described(product)}, but prescribed as ${described(prescribed)}`;
  if (!given || !isDescribed(given) || !isDescribed(prescribed)) {
    const sameCode = shareCoding(ownCodings(prescribed.code), product.code.codings);
    const sameName = plainName(productName(prescribed)) === plainName(productName(product));
    return sameCode || sameName ? undefined : `${both}; their substances cannot be compared`;
  }
  const [atc, prescribedAtc] = [atcOf(given)?.code, atcOf(prescribed)?.code];
  const finding = compareComposition(given, prescribed);
  if (!finding && !atc && given.ingredients.some(({ strength }) => !strength)) {
    return `${both}; their strengths cannot be compared`;
  }
  if (!finding) return `${both}: another substance or strength${substituted ? '' : ', reported as no substitution'}`;
  if (atc && prescribedAtc && atc !== prescribedAtc) return `${both}: the ATC code is ${atc}, not ${prescribedAtc}`;
  return finding.equalStrength ? undefined : `${both}; that their strengths are equal cannot be told`;
}

function isDescribed(product: Product): boolean {
  return product.ingredients.length > 0 || atcOf(product) !== undefined;
}

function described(product: Product): string {
  const substances = product.ingredients.map(({ substance, strength }) =>
    [conceptWords(substance), strength && formatStrength(strength)].filter(Boolean).join(' '),
  );
  return substances.length > 0 ? `${productName(product)} (${substances.join(', ')})` : productName(product);
}

/** Packs may change their size, so the totals decide where both are known. */
function otherAmount(prescription: ExpectedItem, { product, packages }: HandedOver): string | undefined {
  if (prescription.packages === undefined) return undefined;
  const prescribed = packs(prescription.packages, prescription.product);
  if (packages === undefined) return `was dispensed in an unknown number of packs; ${prescribed.words} prescribed`;
  const given = packs(Number(packages), product);
  if (given.unit && prescribed.unit && given.unit !== prescribed.unit) {
    return `was dispensed as ${given.words}, which cannot be compared with the ${prescribed.words} prescribed`;
  }
  const byCount = Number(packages) - prescription.packages;
  const excess = given.unit && prescribed.unit ? given.total - prescribed.total : byCount;
  // A smaller pack is the usual case abroad, and not worth a remark.
  if (excess === 0 || (excess < 0 && byCount >= 0)) return undefined;
  return `was dispensed as ${given.words}, which is ${excess > 0 ? 'more' : 'less'} than the ${prescribed.words} prescribed`;
}

function packs(count: number, product: Product): { words: string; total: number; unit?: string } {
  const size = packSize(product);
  const [amount = 0, unit] = size ? measuredOrCounted(size) : [];
  const words = `${count} ${count === 1 ? 'pack' : 'packs'}${size ? ` of ${formatQuantity(size)}` : ''}`;
  return { words, total: rounded(count * amount), unit };
}
