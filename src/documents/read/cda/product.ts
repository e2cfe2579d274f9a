import type { XmlElement } from '../../../xml/element.ts';
import { SYSTEM } from '../../model/code-systems.ts';
import type { Ingredient, PackLayer, Product } from '../../model/medication.ts';
import type { Concept } from '../../model/values.ts';
import { present } from '../common.ts';
import { type CdaDocument, type Element, first, inlineWords } from './document.ts';
import type { Statement } from './statement.ts';
import { concept, quantity, ratio } from './values.ts';

/** The material in a statement's `consumable` or a supply's `product`. */
export function material(statement: Statement): Statement | undefined {
  const manufactured = statement.take('consumable|product', (holder) => first(holder, 'manufacturedProduct'));
  const found =
    manufactured && statement.part(manufactured).take('manufacturedMaterial|manufacturedLabeledDrug', (each) => each);
  return found && statement.part(found);
}

/** The product of a statement, in the `pharm` extension, the older `epsos` one, or plain CDA. */
export function product(statement: Statement): Product {
  const { document } = statement;
  const source = material(statement);
  if (!source) return { code: { codings: [] }, ingredients: [], pack: [] };
  const own = source.concept('code');
  const kinds = source.takeAll('asSpecializedKind', (kind) =>
    named(document, first(kind, 'generalizedMaterialKind|generalizedMedicineClass')),
  );
  const isAtc = ({ codings }: Concept): boolean => codings.some(({ system }) => system === SYSTEM.atc);
  const phpid = kinds.find((kind) => kind.codings.length > 0 && !isAtc(kind));
  const classes = kinds.filter((kind) => kind !== phpid);
  const name = source.take('name', inlineWords);
  return {
    code: {
      codings: present([own, ...classes]).flatMap(({ codings }) => codings),
      text: own?.text ?? (own || name ? undefined : classes[0]?.text),
    },
    name,
    strengthText: source.take('desc', inlineWords),
    form: source.concept('formCode'),
    ingredients: source.takeAll('ingredient', (each) => ingredient(document, each)),
    pack: source.take('asContent', (each) => layers(document, each)) ?? [],
    phpid,
  };
}

/** An entity's code, with its name as the words. */
export function named(document: CdaDocument, entity: Element): Concept | undefined {
  const code = concept(document, first(entity, 'code'));
  const text = code?.text ?? inlineWords(first(entity, 'name'));
  return code || text ? { codings: code?.codings ?? [], text } : undefined;
}

function ingredient(document: CdaDocument, element: XmlElement): Ingredient | undefined {
  const substance = named(document, first(element, 'ingredientSubstance|ingredient'));
  const strength = ratio(first(element, 'quantity'));
  const isActive = (element.value('@classCode') ?? 'ACTI').startsWith('ACTI');
  return isActive && (substance || strength) ? { substance: substance ?? { codings: [] }, strength } : undefined;
}

function layers(document: CdaDocument, content: Element): PackLayer[] {
  if (!content) return [];
  const container = first(content, 'containerPackagedProduct|containerPackagedMedicine');
  const layer: PackLayer = {
    quantity: quantity(first(content, 'quantity')) ?? quantity(first(container, 'capacityQuantity')),
    container: concept(document, first(container, 'formCode')),
    name: inlineWords(first(container, 'name')),
    code: concept(document, first(container, 'code')),
  };
  const outer = layers(document, first(container, 'asContent|asSuperContent'));
  return Object.values(layer).some(Boolean) ? [layer, ...outer] : outer;
}
