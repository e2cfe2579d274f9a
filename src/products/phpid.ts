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
export function localPhpid(product: Product, terms: Terms): Concept | undefined {
  const code = localPhpidAt(4, product, terms);
  return code === undefined ? undefined : phpidConcept(code);
}

/** ISO 11616: 1 is the substances, 2 adds their strengths, 3 adds the dose form instead, and 4 adds both. */
export type PhpidLevel = 1 | 2 | 3 | 4;

export const LOCAL_PHPID_NOTE = 'Local PhPID, not issued by WHO-UMC';
const LOCAL_PREFIX = 'LOCAL-';

export function localPhpidAt(level: PhpidLevel, { ingredients, form }: Product, terms: Terms): string | undefined {
  const group = terms.formGroup(form);
  const parts = ingredients.flatMap(({ substance, strength }) => {
    const name = plainName(conceptWords(substance) ?? '');
    return strength ? (level % 2 === 0 ? `${name} ${strengthKey(strength)}` : name) : [];
  });
  if (!group || parts.length === 0 || parts.length < ingredients.length) return undefined;
  return localId([...parts.sort(), ...(level > 2 ? [group] : []), ...(level < 4 ? [`level ${level}`] : [])]);
}

/** Equal for equal parts, and never mistaken for an id of WHO-UMC's. */
export function localId(parts: readonly string[]): string {
  return LOCAL_PREFIX + createHash('sha256').update(parts.join('\n')).digest('hex').slice(0, 12).toUpperCase();
}

export function phpidConcept(code: string): Concept {
  const coding = code.startsWith(LOCAL_PREFIX)
    ? { system: PRODUCT_SYSTEM.localPhpid, code, display: LOCAL_PHPID_NOTE }
    : { system: PRODUCT_SYSTEM.issuedPhpid, code, display: 'PhPID' };
  return { codings: [coding] };
}
