import { el, type XmlNode } from '../../xml/build.ts';
import type { PackLayer, Product } from '../model/medication.ts';
import type { CdaContext } from '../write/cda/context.ts';
import { material } from '../write/cda/material.ts';
import { ehdsi, templateIds } from '../write/cda/templates.ts';
import { isNumeric } from '../write/cda/values.ts';
import { UNSIZED_PACK } from './model.ts';
import { productName } from './narrative.ts';

/** All that can be said of a pack whose size is unknown. */
const ONE_PACK: PackLayer = { quantity: { value: '1', unit: '1', sourceUnit: { codings: [], text: UNSIZED_PACK } } };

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

/** The template demands a number. Where there is none, a finding against the document is better than a made-up one. */
export function packageCount(packages: string | undefined, context: CdaContext): XmlNode {
  if (packages !== undefined) return el('quantity', { value: packages, unit: '1' });
  context.remark('missing-data', 'the number of packs is not known, although eHDSI requires it');
  return el('quantity', { nullFlavor: 'UNK' });
}
