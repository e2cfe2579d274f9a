import { z } from 'zod';
import { memberCode } from '../base/countries.ts';
import { decodeText } from '../base/text.ts';
import type { Product } from '../documents/model/medication.ts';
import { conceptWords } from '../documents/read/common.ts';
import { parseFhir } from '../fhir/parse.ts';
import { writeFhir } from '../fhir/write.ts';
import { type ApiRoute, Download, route } from '../http/route.ts';
import type { ProductCatalogue } from './catalogue.ts';
import { phpidRequest } from './idmp/write-request.ts';
import { type Equivalents, findEquivalents, type Match } from './matching.ts';
import { atcOf, type CatalogueProduct, PRODUCT_SYSTEM, packSize } from './product.ts';
import { formatQuantity, formatStrength } from './strength.ts';

export interface ProductView {
  name?: string;
  ingredients: { substance?: string; strength?: string }[];
  form?: string;
  packSize?: string;
  atc?: string;
  phpid?: { code: string; local: boolean };
}

type CatalogueView = ProductView & Pick<CatalogueProduct, 'id' | 'country'>;
type MatchView = Omit<Match, 'product'> & { product: CatalogueView };
export type EquivalentsView = Record<keyof Equivalents, MatchView[]>;

const COUNTRY = z.string().transform((name) => memberCode(name) ?? name.toUpperCase());
const WORDS = z.string().trim().min(1);

export function productRoutes(catalogue: ProductCatalogue): ApiRoute[] {
  return [
    route({
      operationId: 'listProducts',
      method: 'get',
      path: '/api/products',
      summary: 'List the medicinal products of the catalogue, or those of one country',
      query: z.object({ country: COUNTRY.optional() }),
      handle: ({ query }) => catalogue.list(query.country).map(catalogueView),
    }),
    route({
      operationId: 'getPhpidRequest',
      method: 'get',
      path: '/api/products/:id/phpid-request',
      summary: 'Write a catalogue product as a Task that requests its PhPID',
      query: z.strictObject({
        format: z.enum(['json', 'xml']).default('json'),
        holder: WORDS.optional(),
        authorisation: WORDS.optional(),
        document: WORDS.optional(),
      }),
      produces: 'application/fhir+json',
      handle: ({ params, query: { format, ...papers } }) =>
        new Download(`application/fhir+${format}`, writeFhir(phpidRequest(catalogue.get(params.id), papers), format)),
    }),
    route({
      operationId: 'adoptPhpid',
      method: 'post',
      path: '/api/products/phpids',
      summary: 'Give the product of a completed Task its PhPID, until a reset or restart',
      upload: 'A completed PhPID Task, as FHIR R5 JSON or XML',
      handle: ({ bytes }) => catalogue.adopt(parseFhir(decodeText(bytes))).map(catalogueView),
    }),
    route({
      operationId: 'forgetPhpids',
      method: 'delete',
      path: '/api/products/phpids',
      summary: 'Take back the PhPIDs that were posted',
      status: 204,
      handle: () => catalogue.forgetAdopted(),
    }),
    route({
      operationId: 'findEquivalents',
      method: 'get',
      path: '/api/products/:id/equivalents',
      summary: "Find a country's equivalents of a catalogue product, with the reasons",
      query: z.object({ country: COUNTRY, substitutionAllowed: z.stringbool().default(true) }),
      handle: ({ params, query: { country, substitutionAllowed } }) =>
        equivalentsView(
          findEquivalents(catalogue, { product: catalogue.get(params.id), substitutionAllowed }, country),
        ),
    }),
  ];
}

export function productView(product: Product): ProductView {
  const size = packSize(product);
  const phpid = product.phpid?.codings[0];
  return {
    name: product.name ?? conceptWords(product.code),
    ingredients: product.ingredients.map(({ substance, strength, strengthText }) => ({
      substance: conceptWords(substance),
      strength: strength ? formatStrength(strength) : strengthText,
    })),
    form: conceptWords(product.form),
    packSize: size && formatQuantity(size),
    atc: atcOf(product)?.code,
    phpid: phpid && { code: phpid.code, local: phpid.system === PRODUCT_SYSTEM.localPhpid },
  };
}

export function equivalentsView({ matches, barred }: Equivalents): EquivalentsView {
  const view = (match: Match): MatchView => ({ ...match, product: catalogueView(match.product) });
  return { matches: matches.map(view), barred: barred.map(view) };
}

function catalogueView(product: CatalogueProduct): CatalogueView {
  return { id: product.id, country: product.country, ...productView(product) };
}
