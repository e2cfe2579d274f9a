import { InputError } from '../base/errors.ts';
import { SYSTEM, systemOid } from '../documents/model/code-systems.ts';
import type { PackLayer } from '../documents/model/medication.ts';
import type { Coding, Concept, Quantity } from '../documents/model/values.ts';
import { FhirBundle } from '../fhir/bundle.ts';
import { complexElement, complexElements, numberValue, requiredElement, requiredValue } from '../fhir/expect.ts';
import type { FhirNode } from '../fhir/node.ts';
import { type ActiveIngredient, type CatalogueProduct, PRODUCT_SYSTEM } from './product.ts';
import { strengthText } from './strength.ts';
import type { Terms } from './terms.ts';
import { conceptOf, countryOf, quantityOf, ratioOf, statedCodings, termOf } from './unicom-values.ts';

const ACTIVE_ROLE = '100000072072';
const INVENTED_NAME_PART = '220000000002';
const NOT_MARKETED = '100000072074';

/** The products of a UNICOM bundle (FHIR R5), one for each pack that is on the market. */
export function readUnicomBundle(root: FhirNode, terms: Terms): CatalogueProduct[] {
  if (root.resourceType !== 'Bundle') throw new InputError('resourceType: expected a FHIR Bundle');
  const bundle = new FhirBundle(root);
  const definitions = bundle.ofType('MedicinalProductDefinition');
  if (definitions.length === 0) throw new InputError('the bundle holds no MedicinalProductDefinition');
  const administrablesOf = referring(bundle, bundle.ofType('AdministrableProductDefinition'), 'formOf');
  const activesOf = referring(bundle, bundle.ofType('Ingredient').filter(isActive), 'for');
  const packsOf = referring(bundle, bundle.ofType('PackagedProductDefinition'), 'packageFor');

  return definitions.flatMap((definition) => {
    const [administrable] = administrablesOf([definition]);
    const items = administrable ? [administrable, ...targetsOf(bundle, administrable, 'producedFrom')] : [];
    const product = toProduct(definition, administrable, activesOf([definition, ...items]), terms);
    const packs = packsOf([definition]);
    if (packs.length === 0) return [product];
    return packs.flatMap((pack, index) => (isMarketed(pack) ? inPack(product, pack, index, terms) : []));
  });
}

/** A resource, or `Type/id` if the bundle leaves it out, as it may a manufactured item. */
type ReferenceTarget = FhirNode | string;

function targetsOf(bundle: FhirBundle, resource: FhirNode, name: string): ReferenceTarget[] {
  return complexElements(resource, name).flatMap(
    (reference) => bundle.resolve(reference) ?? reference.value('reference')?.split('/').slice(-2).join('/') ?? [],
  );
}

/** A search among `resources` for those whose element `name` refers to one of some targets. */
function referring(bundle: FhirBundle, resources: FhirNode[], name: string): (to: ReferenceTarget[]) => FhirNode[] {
  const targets = resources.map((resource) => targetsOf(bundle, resource, name));
  return (to) => resources.filter((_, index) => targets[index]?.some((target) => to.includes(target)));
}

function hasCode(concept: FhirNode | undefined, code: string): boolean {
  return statedCodings(concept).some((coding) => coding.code === code);
}

function isActive(ingredient: FhirNode): boolean {
  return hasCode(requiredElement(ingredient, 'role'), ACTIVE_ROLE);
}

function isMarketed(pack: FhirNode): boolean {
  const statuses = complexElements(pack, 'marketingStatus');
  return statuses.length === 0 || statuses.some((each) => !hasCode(complexElement(each, 'status'), NOT_MARKETED));
}

function identifier(resource: FhirNode | undefined, isWanted: (system: string) => boolean): string | undefined {
  return complexElements(resource, 'identifier')
    .find((id) => isWanted(id.value('system') ?? '') && id.value('value'))
    ?.value('value');
}

function toProduct(
  definition: FhirNode,
  administrable: FhirNode | undefined,
  actives: FhirNode[],
  terms: Terms,
): CatalogueProduct {
  const naming = requiredElement(definition, 'name');
  const name = requiredValue(naming, 'productName');
  const mpid = identifier(definition, (system) => /\/mpid$/i.test(system));
  const country = countryOf(complexElement(naming, 'usage.country')) ?? /^([A-Z]{2})-/.exec(mpid ?? '')?.[1];
  if (!country) throw new InputError(`"${name}" names no country in name.usage.country, nor in an MPID`);
  const atc = complexElements(definition, 'classification')
    .flatMap(statedCodings)
    .flatMap(({ system = '', code, display }) =>
      code && systemOid(system) === SYSTEM.atc ? { system: SYSTEM.atc, code, display } : [],
    )
    .slice(0, 1);
  const ingredients = actives.map((active) => toIngredient(active, actives.length === 1 ? atc : []));
  const phpid = identifier(administrable, (system) => /phpid/i.test(system));
  const routes = complexElements(administrable, 'routeOfAdministration.code.coding');
  const brand = complexElements(naming, 'part').find((part) =>
    hasCode(complexElement(part, 'type'), INVENTED_NAME_PART),
  );
  const form =
    complexElement(definition, 'combinedPharmaceuticalDoseForm') ??
    complexElement(administrable, 'administrableDoseForm');
  return {
    id: withCountry(country, mpid ?? definition.value('id') ?? name),
    country,
    code: { codings: [...codingsOf(PRODUCT_SYSTEM.mpid, mpid, name), ...atc] },
    name,
    brand: brand ? requiredValue(brand, 'part') : name,
    strengthText: strengthText(ingredients),
    form: termOf(terms, 'forms', form),
    // Where several routes are authorised, the choice is the prescriber's.
    route: routes.length === 1 ? termOf(terms, 'routes', routes[0]?.parent) : undefined,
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
function toIngredient(ingredient: FhirNode, atc: Coding[]): ActiveIngredient {
  const named = (concept: FhirNode | undefined, first: Coding[] = []): Concept => {
    const { codings, text } = conceptOf(concept, PRODUCT_SYSTEM.sporSubstance);
    return { codings: [...first, ...codings], text };
  };
  const substance = requiredElement(ingredient, 'substance');
  const concept = complexElement(requiredElement(substance, 'code'), 'concept');
  const stated = complexElement(substance, 'strength');
  const strength = ratioOf(complexElement(stated, 'presentationRatio') ?? complexElement(stated, 'concentrationRatio'));
  const reference = complexElement(stated, 'referenceStrength');
  const moiety = complexElement(reference, 'substance.concept');
  const referenceStrength = ratioOf(complexElement(reference, 'strengthRatio'));
  if (!referenceStrength || !moiety) {
    return { substance: named(concept, atc), strength: referenceStrength ?? strength };
  }
  const salt = { substance: named(concept), strength };
  return { substance: named(moiety, atc), strength: referenceStrength, salt };
}

function inPack(product: CatalogueProduct, pack: FhirNode, index: number, terms: Terms): CatalogueProduct {
  const pcid = identifier(pack, (system) => /\/pcid$/i.test(system));
  const pzn = identifier(pack, (system) => systemOid(system) === SYSTEM.pzn);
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
function packLayers(pack: FhirNode, terms: Terms): PackLayer[] {
  const total = quantityOf(complexElement(pack, 'containedItemQuantity'));
  const layers: PackLayer[] = [];
  for (let layer = complexElement(pack, 'packaging'); layer; layer = layer.get('packaging')) {
    const inner = complexElement(layer, 'packaging');
    const held = inner ? countOf(inner) : quantityOf(complexElement(complexElement(layer, 'containedItem'), 'amount'));
    layers.unshift({ quantity: held, container: termOf(terms, 'containers', complexElement(layer, 'type')) });
  }
  if (layers.length > 0 && layers.every(({ quantity }) => quantity)) return layers;
  return total ? [{ quantity: total, container: layers.at(-1)?.container }] : [];
}

function countOf(packaging: FhirNode): Quantity | undefined {
  const count = numberValue(packaging, 'quantity');
  return count === undefined ? undefined : { value: String(count), unit: '1' };
}
