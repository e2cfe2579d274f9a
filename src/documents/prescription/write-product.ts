import { el, type XmlNode } from '../../xml/build.ts';
import type { PackLayer, Product } from '../model/medication.ts';
import type { CdaContext } from '../write/cda/context.ts';
import { material } from '../write/cda/material.ts';
import { ehdsi, templateIds } from '../write/cda/templates.ts';
import { isNumeric } from '../write/cda/values.ts';
import { productName } from './narrative.ts';

/** All that can be said of a pack whose size is unknown. */
const ONE_PACK: PackLayer = { quantity: { value: '1', unit: '1', sourceUnit: { codings: [], text: 'pack' } } };

/** Unlike the Patient Summary's, this product must have a name, a dose form and a pack, if only as unknown. */
export function manufacturedProduct(product: Product, context: CdaContext): XmlNode {
  const hasPack = product.pack.some(({ quantity }) => quantity && isNumeric(quantity));
  const complete = {
    ...product,
    name: productName(product),
    form: product.form ?? { codings: [] },
    pack: hasPack ? product.pack : [ONE_PACK],
  };
  const content = [templateIds(ehdsi('3.29')), material(complete, ehdsi('3.30'), context)];
  return el('manufacturedProduct', { classCode: 'MANU' }, content);
}

export function packageCount(packages = '1'): XmlNode {
  return el('quantity', { value: packages, unit: '1' });
}
