import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, NotFoundError } from '../base/errors.ts';
import { onFile, readFile } from '../base/files.ts';
import { decodeText, guessText } from '../base/text.ts';
import { SYSTEM } from '../documents/model/code-systems.ts';
import type { Product } from '../documents/model/medication.ts';
import { parseFhir } from '../fhir/parse.ts';
import { bundledProducts } from './bundled.ts';
import { localPhpid } from './phpid.ts';
import { type CatalogueProduct, ownCodings, shareCoding } from './product.ts';
import { Terms } from './terms.ts';
import { readUnicomBundle } from './unicom.ts';

/** The medicinal products of all countries. Of two with the same id, the later one counts. */
export class ProductCatalogue {
  readonly #byId = new Map<string, CatalogueProduct>();

  constructor(
    products: readonly CatalogueProduct[],
    readonly terms: Terms,
  ) {
    for (const product of products) {
      this.#byId.set(product.id, { ...product, phpid: product.phpid ?? localPhpid(product, terms) });
    }
  }

  list(country?: string): CatalogueProduct[] {
    return [...this.#byId.values()].filter((product) => country === undefined || product.country === country);
  }

  get(id: string): CatalogueProduct {
    const product = this.#byId.get(id);
    if (!product) throw new NotFoundError(`the catalogue has no product "${id}"; GET /api/products lists them`);
    return product;
  }

  withPzn(pzn: string): CatalogueProduct | undefined {
    return this.identify({ code: { codings: [{ system: SYSTEM.pzn, code: pzn }] } });
  }

  /** The catalogue's own record of a product that a document names by code. */
  identify({ code }: Pick<Product, 'code'>): CatalogueProduct | undefined {
    const codes = ownCodings(code);
    return this.list().findLast((product) => shareCoding(product.code.codings, codes));
  }
}

/** The bundled test catalogue, plus every UNICOM bundle (`*.json`, `*.xml`) in or below `folder`. */
export function loadCatalogue(folder?: string): ProductCatalogue {
  const terms = new Terms();
  const files = folder === undefined ? [] : bundleFiles(folder);
  return new ProductCatalogue([...bundledProducts(terms), ...files.flatMap((file) => readBundle(file, terms))], terms);
}

function bundleFiles(folder: string): string[] {
  const names = onFile('read', folder, () => readdirSync(folder, { recursive: true, encoding: 'utf8' }));
  const bundles = names
    .filter((name) => !/(^|[\\/])\./.test(name))
    .sort()
    .map((name) => join(folder, name))
    .filter(isBundleFile);
  if (bundles.length === 0) throw new InputError(`${folder} holds no UNICOM bundle (*.json, *.xml)`);
  return bundles;
}

/** Other XML, such as a list of terms, may lie beside the bundles. */
function isBundleFile(file: string): boolean {
  if (!/\.xml$/i.test(file)) return /\.json$/i.test(file);
  const text = guessText(readFile(file));
  return /<(\w+:)?Bundle[\s>]/.test(text) && /<(\w+:)?MedicinalProductDefinition[\s>]/.test(text);
}

function readBundle(file: string, terms: Terms): CatalogueProduct[] {
  const bytes = readFile(file);
  try {
    return readUnicomBundle(parseFhir(decodeText(bytes)), terms);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}
