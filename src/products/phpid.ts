import { createHash } from 'node:crypto';
import type { Product } from '../documents/model/medication.ts';
import type { Concept } from '../documents/model/values.ts';
import { conceptWords } from '../documents/read/common.ts';
import { PRODUCT_SYSTEM, plainName } from './product.ts';
import { strengthKey } from './strength.ts';
import type { Terms } from './terms.ts';

/**
 * A stand-in for the level 4 PhPID, which only WHO-UMC issues: equal for equal substances, reference strengths and
 * similar forms. Its code, code system and name all say that it is local.
 */
export function localPhpid({ ingredients, form }: Product, terms: Terms): Concept | undefined {
  const group = terms.formGroup(form);
  const parts = ingredients.flatMap(({ substance, strength }) =>
    strength ? `${plainName(conceptWords(substance) ?? '')} ${strengthKey(strength)}` : [],
  );
  if (!group || parts.length === 0 || parts.length < ingredients.length) return undefined;
  const digest = createHash('sha256')
    .update([...parts.sort(), group].join('\n'))
    .digest('hex');
  const code = `LOCAL-${digest.slice(0, 12).toUpperCase()}`;
  return { codings: [{ system: PRODUCT_SYSTEM.localPhpid, code, display: 'Local PhPID, not issued by WHO-UMC' }] };
}
