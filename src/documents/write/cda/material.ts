import { el, type XmlNode } from '../../../xml/build.ts';
import { SYSTEM } from '../../model/code-systems.ts';
import type { Ingredient, PackLayer, Product } from '../../model/medication.ts';
import { conceptText } from '../narrative/words.ts';
import { asCoded, codable, pivotCoding, transcoded } from './coded.ts';
import type { CdaContext } from './context.ts';
import { templateIds } from './templates.ts';
import { isNumeric, quantity } from './values.ts';

const MATERIAL_KIND = { classCode: 'MMAT', determinerCode: 'KIND' };
const MAX_PACK_LAYERS = 3;

/** A `manufacturedMaterial`. The Patient Summary and the prescription give it different templates. */
export function material(product: Product, template: string, context: CdaContext): XmlNode {
  const { code, strengthText, form, ingredients, pack } = product;
  const productCodes = codable(code).filter(({ system }) => system !== SYSTEM.atc);
  const name = product.name ?? (code.text || code.codings.length > 0 ? conceptText(code) : undefined);
  return el(
    'manufacturedMaterial',
    MATERIAL_KIND,
    templateIds(template),
    productCodes.length > 0 && asCoded('code', { ...code, codings: productCodes }, context),
    name && el('name', name),
    strengthText && el('pharm:desc', strengthText),
    form && transcoded('pharm:formCode', form, ['dose-form'], context),
    packLayers(pack.filter((layer) => layer.quantity && isNumeric(layer.quantity)).slice(0, MAX_PACK_LAYERS), context),
    classification(product, context),
    product.phpid && specializedKind('GEN', asCoded('pharm:code', product.phpid, context)),
    ingredients.map((one) => ingredient(one, context)),
  );
}

/** Each layer holds the next one out. */
function packLayers([layer, ...outer]: PackLayer[], context: CdaContext): XmlNode | undefined {
  if (!layer) return undefined;
  const container = el(
    'pharm:containerPackagedProduct',
    { classCode: 'CONT', determinerCode: 'KIND' },
    layer.code && asCoded('pharm:code', layer.code, context),
    layer.name && el('pharm:name', layer.name),
    transcoded('pharm:formCode', layer.container, ['package'], context),
    packLayers(outer, context),
  );
  return el('pharm:asContent', { classCode: 'CONT' }, quantity('pharm:quantity', layer.quantity, context), container);
}

/** A product whose own code gives no class has the class of its one ingredient, if that is given in ATC. */
function classification({ code: own, ingredients }: Product, context: CdaContext): XmlNode | undefined {
  const atcOfOnly =
    ingredients.length === 1 ? ingredients[0]?.substance.codings.filter(({ system }) => system === SYSTEM.atc) : [];
  const code = atcOfOnly?.length && !pivotCoding(own, ['ingredient'], context) ? { codings: atcOfOnly } : own;
  if (code.codings.length === 0) return undefined;
  // Written even when it cannot be used, for the remark that a product has no ATC code.
  const atc = transcoded('pharm:code', code, ['ingredient'], context);
  return pivotCoding(code, ['ingredient'], context) && specializedKind('GRIC', atc);
}

function specializedKind(classCode: string, code: XmlNode): XmlNode {
  return el('pharm:asSpecializedKind', { classCode }, el('pharm:generalizedMaterialKind', MATERIAL_KIND, code));
}

/** The template requires a strength in numbers; an ingredient without one is in the narrative only. */
function ingredient({ substance, strength }: Ingredient, context: CdaContext): XmlNode | undefined {
  const denominator = strength?.denominator ?? { value: '1' };
  if (!strength || !isNumeric(strength.numerator) || !isNumeric(denominator)) {
    context.remark(
      'missing-data',
      `the ingredient ${conceptText(substance)} has no strength in numbers; it is in the narrative only`,
    );
    return undefined;
  }
  return el(
    'pharm:ingredient',
    { classCode: 'ACTI' },
    el(
      'pharm:quantity',
      quantity('numerator', strength.numerator, context, 'PQ'),
      quantity('denominator', denominator, context, 'PQ'),
    ),
    el(
      'pharm:ingredientSubstance',
      MATERIAL_KIND,
      transcoded('pharm:code', substance, ['ingredient', 'substance'], context),
      el('pharm:name', conceptText(substance)),
    ),
  );
}
