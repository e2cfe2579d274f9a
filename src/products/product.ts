import { SYSTEM } from '../documents/model/code-systems.ts';
import type { Ingredient, Product } from '../documents/model/medication.ts';
import type { Coding, Concept, Quantity } from '../documents/model/values.ts';
import { UNSIZED_PACK } from '../documents/prescription/model.ts';

/** No OIDs are assigned to the identifiers of ISO IDMP, so these stand under an arc of our own (ITU-T X.667). */
const LOCAL_ARC = '2.25.240382212129216677041430055452511291461';

export const PRODUCT_SYSTEM = {
  mpid: `${LOCAL_ARC}.1`,
  pcid: `${LOCAL_ARC}.2`,
  issuedPhpid: `${LOCAL_ARC}.3`,
  localPhpid: `${LOCAL_ARC}.4`,
  testProduct: `${LOCAL_ARC}.5`,
  sporSubstance: `${LOCAL_ARC}.6`,
  sporTerm: `${LOCAL_ARC}.7`,
} as const;

/** A base substance with its reference strength, and the salt that the product holds it as. */
export interface ActiveIngredient extends Ingredient {
  salt?: Ingredient;
}

/** One pack of a product on one country's market. */
export interface CatalogueProduct extends Product {
  /** Unique in the catalogue, and starting with the country. */
  id: string;
  country: string;
  name: string;
  /** The name without strength and form. */
  brand: string;
  route?: Concept;
  ingredients: ActiveIngredient[];
  /** Its PhPID is the answer to a request, and not one that the catalogue has made up. */
  phpidWasRequested?: boolean;
}

export function atcOf(product: Product): Coding | undefined {
  return product.code.codings.find(({ system }) => system === SYSTEM.atc);
}

/** The codes that name the thing itself, not its class. */
export function ownCodings({ codings }: Concept): Coding[] {
  return codings.filter(({ system }) => system !== SYSTEM.atc);
}

export function shareCoding(a: readonly Coding[], b: readonly Coding[]): boolean {
  return a.some((one) => b.some((other) => one.system === other.system && one.code === other.code));
}

/** A name as it is compared: letter case, spacing and trade mark signs do not count. */
export function plainName(name: string): string {
  return name.replace(/[®™]/g, '').normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
}

/** What the whole pack holds: 7 blisters of 14 tablets are 98. Undefined unless every layer says how much. */
export function packSize({ pack }: Product): Quantity | undefined {
  const innermost = pack[0]?.quantity;
  if (!innermost || innermost.sourceUnit?.text === UNSIZED_PACK) return undefined;
  const total = pack.reduce((product, layer) => product * Number(layer.quantity?.value), 1);
  return total > 0 ? { ...innermost, value: String(Number(total.toPrecision(12))) } : undefined;
}
