import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, NotFoundError } from '../base/errors.ts';
import { onFile, readFile } from '../base/files.ts';
import { decodeText, guessText } from '../base/text.ts';
import { SYSTEM } from '../documents/model/code-systems.ts';
import type { Product } from '../documents/model/medication.ts';
import type { FhirNode } from '../fhir/node.ts';
import { parseFhir } from '../fhir/parse.ts';
import { NS } from '../xml/namespaces.ts';
import { bundledProducts } from './bundled.ts';
import { productsOfTask } from './idmp/completed-task.ts';
import { localPhpid } from './phpid.ts';
import { type CatalogueProduct, ownCodings, shareCoding } from './product.ts';
import { Terms } from './terms.ts';
import { readUnicomBundle } from './unicom.ts';

/** The medicinal products of all countries. Of two with the same id, the later one counts. */
export class ProductCatalogue {
  readonly #byId = new Map<string, CatalogueProduct>();
  /** Each product as it was before it adopted a PhPID; undefined if the Task has brought it. */
  readonly #before = new Map<string, CatalogueProduct | undefined>();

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

  /** Gives the product of a completed Task its PhPID, and returns its packs. `published` tells the levels of PhPIDs. */
  adopt(task: FhirNode, published: readonly FhirNode[] = []): CatalogueProduct[] {
    const products = productsOfTask(task, published, this.list(), this.terms);
    for (const product of products) {
      if (!this.#before.has(product.id)) this.#before.set(product.id, this.#byId.get(product.id));
      this.#byId.set(product.id, product);
    }
    return products;
  }

  /** Undoes what {@link adopt} has done since the start. */
  forgetAdopted(): void {
    for (const [id, product] of this.#before) {
      if (product) this.#byId.set(id, product);
      else this.#byId.delete(id);
    }
    this.#before.clear();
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

/** The bundled test catalogue, plus every UNICOM bundle and completed PhPID Task (`*.json`, `*.xml`) in or below `folder`. */
export function loadCatalogue(folder?: string): ProductCatalogue {
  const terms = new Terms();
  const files = (folder === undefined ? [] : catalogueFiles(folder)).map((file) => ({
    file,
    root: inFile(file, () => parseFhir(decodeText(readFile(file)))),
  }));
  const ofType = (type: string): typeof files => files.filter(({ root }) => root.resourceType === type);
  const [tasks, definitions] = [ofType('Task'), ofType('AdministrableProductDefinition')];
  if (definitions.length > 0 && definitions.length === files.length) {
    throw new InputError(
      `${folder} holds only AdministrableProductDefinitions, which name no product; add their Tasks`,
    );
  }
  const products = files
    .filter((one) => !tasks.includes(one) && !definitions.includes(one))
    .flatMap(({ file, root }) => inFile(file, () => readUnicomBundle(root, terms)));
  const catalogue = new ProductCatalogue([...bundledProducts(terms), ...products], terms);
  const published = definitions.map(({ root }) => root);
  for (const { file, root } of tasks) inFile(file, () => catalogue.adopt(root, published));
  return new ProductCatalogue(catalogue.list(), terms);
}

function catalogueFiles(folder: string): string[] {
  const names = onFile('read', folder, () => readdirSync(folder, { recursive: true, encoding: 'utf8' }));
  const files = names
    .filter((name) => !/(^|[\\/])\./.test(name))
    .sort()
    .map((name) => join(folder, name))
    .filter(isCatalogueFile);
  if (files.length === 0) throw new InputError(`${folder} holds no UNICOM bundle (*.json, *.xml), nor a PhPID Task`);
  return files;
}

/** Other XML, such as a list of terms, may lie beside the bundles. */
function isCatalogueFile(file: string): boolean {
  if (!/\.xml$/i.test(file)) return /\.json$/i.test(file);
  const text = guessText(readFile(file));
  const has = (name: string): boolean => new RegExp(`<(\\w+:)?${name}[\\s>]`).test(text);
  if (has('Bundle')) return has('MedicinalProductDefinition');
  return text.includes(NS.fhir) && (has('Task') || has('AdministrableProductDefinition'));
}

function inFile<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError && !error.message.includes(file)
      ? new InputError(`${file}: ${error.message}`)
      : error;
  }
}
