import { InputError, messageOf } from '../base/errors.ts';
import { SYSTEM, systemOid } from '../documents/model/code-systems.ts';
import type { PackLayer } from '../documents/model/medication.ts';
import type { Coding, Concept } from '../documents/model/values.ts';
import { checked } from '../http/body.ts';
import { type ActiveIngredient, type CatalogueProduct, PRODUCT_SYSTEM } from './product.ts';
import { strengthText } from './strength.ts';
import type { Terms } from './terms.ts';
import { BUNDLE, type FhirConcept, RESOURCES, type Resource, type ResourceType } from './unicom-resources.ts';
import { conceptOf, countryOf, quantityOf, ratioOf, termOf } from './unicom-values.ts';

const ACTIVE_ROLE = '100000072072';
const INVENTED_NAME_PART = '220000000002';
const NOT_MARKETED = '100000072074';

/** A resource, with the references that lead to it. */
type Entry<T extends ResourceType> = Resource<T> & { readonly addresses: (string | undefined)[] };
type Identifiers = Resource<'MedicinalProductDefinition'>['identifier'];

/** The products of a UNICOM bundle (FHIR R5), one for each pack that is on the market. */
export function readUnicomBundle(json: unknown, terms: Terms): CatalogueProduct[] {
  const { entry } = checked(BUNDLE, json);
  const all = <T extends ResourceType>(type: T): Entry<T>[] =>
    entry.flatMap(({ fullUrl, resource }) => {
      if (resource?.resourceType !== type) return [];
      const address = `${type}/${resource.id}`;
      try {
        return { ...(checked<object>(RESOURCES[type], resource) as Resource<T>), addresses: [address, fullUrl] };
      } catch (error) {
        throw new InputError(`${address}: ${messageOf(error)}`);
      }
    });
  const definitions = all('MedicinalProductDefinition');
  if (definitions.length === 0) throw new InputError('the bundle holds no MedicinalProductDefinition');
  const administrables = all('AdministrableProductDefinition');
  const ingredients = all('Ingredient').filter(({ role }) => hasCode(role, ACTIVE_ROLE));
  const packs = all('PackagedProductDefinition');

  return definitions.flatMap((definition) => {
    const administrable = administrables.find(({ formOf }) => refers(formOf, definition.addresses));
    const items = administrable?.producedFrom.map(({ reference }) => reference) ?? [];
    const parts = [...definition.addresses, ...(administrable?.addresses ?? []), ...items];
    const actives = ingredients.filter((ingredient) => refers(ingredient.for, parts));
    const product = toProduct(definition, administrable, actives, terms);
    const own = packs.filter(({ packageFor }) => refers(packageFor, definition.addresses));
    if (own.length === 0) return [product];
    return own.flatMap((pack, index) => (isMarketed(pack) ? inPack(product, pack, index, terms) : []));
  });
}

function refers(references: { reference?: string }[], addresses: (string | undefined)[]): boolean {
  return references.some(({ reference }) =>
    addresses.some((address) => address && (reference === address || reference?.endsWith(`/${address}`))),
  );
}

function hasCode(concept: FhirConcept | undefined, code: string): boolean {
  return concept?.coding.some((coding) => coding.code === code) ?? false;
}

function isMarketed({ marketingStatus }: Resource<'PackagedProductDefinition'>): boolean {
  return marketingStatus.length === 0 || marketingStatus.some(({ status }) => !hasCode(status, NOT_MARKETED));
}

function identifier(identifiers: Identifiers, system: RegExp): string | undefined {
  return identifiers.find((id) => system.test(id.system ?? '') && id.value)?.value;
}

function toProduct(
  definition: Resource<'MedicinalProductDefinition'>,
  administrable: Resource<'AdministrableProductDefinition'> | undefined,
  actives: Resource<'Ingredient'>[],
  terms: Terms,
): CatalogueProduct {
  const [{ productName: name, part, usage }] = definition.name;
  const mpid = identifier(definition.identifier, /\/mpid$/i);
  const country = countryOf(usage[0]?.country) ?? /^([A-Z]{2})-/.exec(mpid ?? '')?.[1];
  if (!country) throw new InputError(`"${name}" names no country in name.usage.country, nor in an MPID`);
  const atc = definition.classification
    .flatMap(({ coding }) => coding)
    .flatMap(({ system = '', code, display }) =>
      code && systemOid(system) === SYSTEM.atc ? { system: SYSTEM.atc, code, display } : [],
    )
    .slice(0, 1);
  const ingredients = actives.map((active) => toIngredient(active, actives.length === 1 ? atc : []));
  const phpid = identifier(administrable?.identifier ?? [], /phpid/i);
  const routes = administrable?.routeOfAdministration.flatMap(({ code }) => code.coding) ?? [];
  return {
    id: withCountry(country, mpid ?? definition.id ?? name),
    country,
    code: { codings: [...codingsOf(PRODUCT_SYSTEM.mpid, mpid, name), ...atc] },
    name,
    brand: part.find(({ type }) => hasCode(type, INVENTED_NAME_PART))?.part ?? name,
    strengthText: strengthText(ingredients),
    form: termOf(terms, 'forms', definition.combinedPharmaceuticalDoseForm ?? administrable?.administrableDoseForm),
    // Where several routes are authorised, the choice is the prescriber's.
    route: routes.length === 1 ? termOf(terms, 'routes', { coding: routes }) : undefined,
    ingredients,
    pack: [],
    phpid: phpid ? { codings: codingsOf(PRODUCT_SYSTEM.issuedPhpid, phpid, 'PhPID') } : undefined,
  };
}

function withCountry(country: string, id: string): string {
  return id.startsWith(`${country}-`) ? id : `${country}-${id}`;
}

function codingsOf(system: string, code: string | undefined, display: string): Coding[] {
  return code ? [{ system, code, display }] : [];
}

/** eHDSI codes a substance by ATC, and the code of a product with one substance is that substance's. */
function toIngredient({ substance }: Resource<'Ingredient'>, atc: Coding[]): ActiveIngredient {
  const named = (concept: FhirConcept = { coding: [] }, first: Coding[] = []): Concept => {
    const { codings, text } = conceptOf(concept, PRODUCT_SYSTEM.sporSubstance);
    return { codings: [...first, ...codings], text };
  };
  const [stated] = substance.strength;
  const strength = ratioOf(stated?.presentationRatio ?? stated?.concentrationRatio);
  const [reference] = stated?.referenceStrength ?? [];
  const referenceStrength = ratioOf(reference?.strengthRatio);
  if (!referenceStrength || !reference?.substance?.concept) {
    return { substance: named(substance.code.concept, atc), strength: referenceStrength ?? strength };
  }
  const salt = { substance: named(substance.code.concept), strength };
  return { substance: named(reference.substance.concept, atc), strength: referenceStrength, salt };
}

function inPack(
  product: CatalogueProduct,
  pack: Resource<'PackagedProductDefinition'>,
  index: number,
  terms: Terms,
): CatalogueProduct {
  const pcid = identifier(pack.identifier, /\/pcid$/i);
  const pzn = pack.identifier.find(({ system = '' }) => systemOid(system) === SYSTEM.pzn)?.value;
  const layers = packLayers(pack, terms);
  const outermost = layers.at(-1);
  if (outermost && pcid) outermost.code = { codings: codingsOf(PRODUCT_SYSTEM.pcid, pcid, product.name) };
  return {
    ...product,
    id: withCountry(product.country, pzn ?? pcid ?? `${product.id}-${index + 1}`),
    code: { codings: [...codingsOf(SYSTEM.pzn, pzn, product.name), ...product.code.codings] },
    pack: layers,
  };
}

/** FHIR says how many there are of each container; CDA, innermost first, says how much each one holds. */
function packLayers(pack: Resource<'PackagedProductDefinition'>, terms: Terms): PackLayer[] {
  const total = quantityOf(pack.containedItemQuantity[0]);
  const layers: PackLayer[] = [];
  for (let layer = pack.packaging; layer; layer = layer.packaging[0]) {
    const inner = layer.packaging[0];
    const held = inner ? { value: inner.quantity } : layer.containedItem[0]?.amount;
    layers.unshift({ quantity: quantityOf(held), container: termOf(terms, 'containers', layer.type) });
  }
  if (layers.length > 0 && layers.every(({ quantity }) => quantity)) return layers;
  return total ? [{ quantity: total, container: layers.at(-1)?.container }] : [];
}
