import { InputError } from '../../base/errors.ts';
import { SYSTEM } from '../../documents/model/code-systems.ts';
import type { Product } from '../../documents/model/medication.ts';
import type { Concept, Quantity, Ratio } from '../../documents/model/values.ts';
import { isUcumUnit, ucumSpelling } from '../../documents/terminology/ucum.ts';
import type { FhirNode } from '../../fhir/node.ts';
import { type ActiveIngredient, PRODUCT_SYSTEM, plainName } from '../product.ts';
import { strengthText } from '../strength.ts';
import { PER, PRESENTATION, parseStrength } from '../strength-words.ts';
import type { Terms } from '../terms.ts';
import { countryOf, quantityOf, statedCodings, termOf } from '../unicom-values.ts';
import { scaleOf } from '../units.ts';
import { inputResources } from './request.ts';
import { ACTIVE_INGREDIENT, INACTIVE_ROLES } from './vocabulary.ts';

export interface RequestedProduct extends Product {
  name: string;
  identifier: { system?: string; value: string };
  country?: string;
  ingredients: ActiveIngredient[];
  /** Why no PhPID can be made of it. */
  gaps: string[];
}

const ONE: Quantity = { value: '1', unit: '1' };
/** EDQM's and SPOR's codes for dose forms, which the catalogue has too. */
const FORM_SYSTEMS = ['edqm', 'spor.', SYSTEM.edqm, PRODUCT_SYSTEM.sporTerm];

/** What a Task says of its product. */
export function requestedProduct(task: FhirNode, terms: Terms): RequestedProduct {
  const [product] = inputResources(task, 'MedicinalProductDefinition');
  const [name, value] = [product?.value('name.productName'), product?.value('identifier.value')];
  if (!product || !name || !value) {
    throw new InputError(
      'the Task has no input that is a contained MedicinalProductDefinition with identifier and name',
    );
  }
  const stated = inputResources(task, 'Ingredient');
  const hasRole = (one: FhirNode, roles: readonly string[]): boolean =>
    one.values('role.coding.code').some((code) => roles.includes(code));
  const ingredients = stated.filter((one) => hasRole(one, [ACTIVE_INGREDIENT])).map(ingredientOf);
  // Left out, an active one would give a combination the id of its other substances.
  const doubtful = stated.filter((one) => !hasRole(one, [ACTIVE_INGREDIENT, ...INACTIVE_ROLES]));
  const form = formOf(product.get('combinedPharmaceuticalDoseForm'), terms);
  const unmeasured = ingredients.filter(({ strength }) => !strength);
  return {
    identifier: { system: product.value('identifier.system'), value },
    country: countryOf(product.get('name.usage.country')),
    code: { codings: [{ system: PRODUCT_SYSTEM.mpid, code: value, display: name }] },
    name,
    strengthText: strengthText(ingredients),
    form,
    ingredients,
    pack: [],
    gaps: [
      ...(form ? [] : ['the product has no combinedPharmaceuticalDoseForm']),
      ...(ingredients.length > 0 ? [] : [`no Ingredient has the active role, ${ACTIVE_INGREDIENT}`]),
      ...doubtful.map(
        (one) => `the role of ${one.value('substance.code.concept.text')} has no code of FHIR's ingredient-role`,
      ),
      ...unmeasured.map(
        ({ substance }) =>
          `the strength of ${substance.text} is no exact, positive amount in known units, or is ambiguous`,
      ),
    ],
  };
}

/** A form that we know no term for is equal to the same words. */
function formOf(concept: FhirNode | undefined, terms: Terms): Concept | undefined {
  const form = termOf(terms, 'forms', concept);
  const coded = statedCodings(concept).filter(({ code }) => code);
  const isForeign = coded.every(({ system }) => !FORM_SYSTEMS.some((known) => system?.includes(known)));
  if (coded[0] && isForeign && form?.codings[0]?.system !== SYSTEM.edqm) {
    const { system = '', code } = coded[0];
    return { ...form, codings: [{ system: PRODUCT_SYSTEM.sporTerm, code: `${system}|${code}` }] };
  }
  return form?.codings.length || form?.text ? form : undefined;
}

/** The product as ids are made from it: words stand in for the code of an unknown form. */
export function withCodedForm(product: RequestedProduct): RequestedProduct {
  const { form } = product;
  if (!form?.text || form.codings.length > 0) return product;
  return { ...product, form: { codings: [{ system: PRODUCT_SYSTEM.sporTerm, code: plainName(form.text) }] } };
}

function ingredientOf(ingredient: FhirNode): ActiveIngredient {
  const substance = { codings: [], text: ingredient.value('substance.code.concept.text') };
  const stated = ingredient.get('substance.strength');
  const strength = presentationOf(stated);
  const reference = stated?.get('referenceStrength');
  if (!reference) return { substance, strength };
  const amount = amountOf(reference.get('strengthQuantity'));
  // A reference strength is a quantity, so it counts per what the presentation does, unless its unit says so itself.
  const denominator = /[/%]/.test(amount?.unit ?? '') ? ONE : presentedPer(stated, strength);
  const referenceStrength = amount && denominator && { numerator: amount, denominator };
  const base = ['concept.text', 'concept.coding.display', 'reference.display', 'concept.coding.code']
    .map((path) => reference.value(`substance.${path}`))
    .find(Boolean);
  if (!base || plainName(base) === plainName(substance.text ?? '')) return { substance, strength: referenceStrength };
  return { substance: { codings: [], text: base }, strength: referenceStrength, salt: { substance, strength } };
}

/** What the presentation counts per; undefined if that cannot be told. */
function presentedPer(stated: FhirNode | undefined, strength: Ratio | undefined): Quantity | undefined {
  if (!strength) {
    const words = stated?.value('textPresentation') ?? '';
    const isCoded = stated?.get('presentationRatio') ?? stated?.get('presentationQuantity');
    return isCoded || PER.test(words) || words.includes('%') ? undefined : ONE;
  }
  const { numerator, denominator = ONE } = strength;
  if (numerator.unit === '%') return undefined;
  const unit = numerator.unit?.split('/')[1];
  return unit && denominator.unit === '1' ? { value: denominator.value, unit } : denominator;
}

function presentationOf(strength: FhirNode | undefined): Ratio | undefined {
  const amount = strength?.get('presentationRatio.numerator') ?? strength?.get('presentationQuantity');
  if (!amount) return parseStrength(strength?.value('textPresentation') ?? '');
  const per = strength?.get('presentationRatio.denominator');
  const [numerator, denominator] = [amountOf(amount), per ? measureOf(per) : ONE];
  return numerator && denominator && { numerator, denominator };
}

/** An amount of a substance is never a bare count. */
function amountOf(node: FhirNode | undefined): Quantity | undefined {
  const quantity = measureOf(node);
  return quantity?.unit === '1' ? undefined : quantity;
}

function measureOf(node: FhirNode | undefined): Quantity | undefined {
  const quantity = quantityOf(node);
  if (!quantity || !(Number(quantity.value) > 0) || node?.get('comparator')) return undefined;
  const { unit = '1' } = quantity;
  const system = node?.value('system');
  if (system === 'http://unitsofmeasure.org' && node?.value('code')) {
    return scaleOf(unit) || isUcumUnit(unit) || unit.split('/').every(scaleOf) ? quantity : undefined;
  }
  if (unit !== '1') return quantity;
  const words = node?.value('unit') ?? (system ? undefined : node?.value('code')) ?? '';
  const spelled = words.split('/').map(ucumSpelling);
  if (words === '%' || spelled.every((one) => one && scaleOf(one))) return { ...quantity, unit: spelled.join('/') };
  // An unknown word may be a measure, and must not pass for a count.
  return words === '' || PRESENTATION.test(words) || /edqm|spor\./.test(system ?? '') ? quantity : undefined;
}
