import { z } from 'zod';
import { packagePath } from '../base/files.ts';
import { readYaml } from '../base/yaml.ts';
import { SYSTEM } from '../documents/model/code-systems.ts';
import type { Coding, Concept } from '../documents/model/values.ts';
import { type ActiveIngredient, type CatalogueProduct, PRODUCT_SYSTEM } from './product.ts';
import { strengthText } from './strength.ts';
import { parseQuantity, parseStrength } from './strength-words.ts';
import type { TermList, Terms } from './terms.ts';

/** A text that `parse` turns into a value. */
function parsed<T>(what: string, parse: (text: string) => T | undefined): z.ZodType<T, string> {
  return z.string().transform((text, context) => {
    const value = parse(text);
    if (value === undefined) context.addIssue(`"${text}" is not ${what}`);
    return value ?? z.NEVER;
  });
}

const ATC = z
  .strictObject({ code: z.string(), name: z.string() })
  .transform(({ code, name }): Coding => ({ system: SYSTEM.atc, code, display: name }));

function medicineSchema(terms: Terms) {
  const term = (list: TermList): z.ZodType<Concept, string> =>
    parsed(`one of the ${list} in terms.yaml`, (name) => terms.find(list, name));
  const ingredient = { substance: z.string(), strength: parsed('a strength', parseStrength), atc: ATC.optional() };
  const product = {
    country: z.union([z.string(), z.array(z.string())]),
    code: z.string(),
    brand: z.string(),
    form: term('forms').optional(),
    pack: parsed('a quantity', parseQuantity),
    container: term('containers').prefault('Blister'),
    salt: z.string().optional(),
  };
  return z.strictObject({
    atc: ATC.optional(),
    route: term('routes').optional(),
    ingredients: z.array(z.strictObject(ingredient)).default([]),
    products: z.array(z.strictObject(product)),
  });
}

type Medicine = z.infer<ReturnType<typeof medicineSchema>>;
type ProductRow = Medicine['products'][number];
type NationalRow = ProductRow & { country: string };

/** The small test catalogue that ships with the simulator. */
export function bundledProducts(terms: Terms): CatalogueProduct[] {
  const schema = z.strictObject({ medicines: z.array(medicineSchema(terms)) });
  const { medicines } = readYaml(packagePath('assets/products/catalogue.yaml'), schema).data;
  return medicines.flatMap((medicine) => medicine.products.flatMap(byCountry).map((row) => toProduct(medicine, row)));
}

/** A row of several countries is a product in each, with the country before its code. */
function byCountry({ country, ...row }: ProductRow): NationalRow[] {
  if (typeof country === 'string') return [{ ...row, country }];
  return country.map((each) => ({ ...row, country: each, code: `${each}-${row.code}` }));
}

function toProduct(medicine: Medicine, row: NationalRow): CatalogueProduct {
  const { country, code, brand, form } = row;
  const ingredients = medicine.ingredients.map(({ substance, strength, atc = medicine.atc }): ActiveIngredient => {
    const salt = row.salt ? { substance: { codings: [], text: row.salt } } : undefined;
    return { substance: { codings: atc ? [atc] : [], text: substance }, strength, salt };
  });
  const strength = strengthText(ingredients);
  const name = ingredients.length === 1 ? `${brand} ${strength}` : brand;
  const ownCode = { system: country === 'DE' ? SYSTEM.pzn : PRODUCT_SYSTEM.testProduct, code, display: name };
  return {
    id: country === 'DE' ? `DE-${code}` : code,
    country,
    code: { codings: medicine.atc ? [ownCode, medicine.atc] : [ownCode] },
    name,
    brand,
    strengthText: strength,
    form,
    route: medicine.route,
    ingredients,
    pack: [{ quantity: row.pack, container: row.container }],
  };
}
