import { SYSTEM } from '../documents/model/code-systems.ts';
import type { Concept } from '../documents/model/values.ts';
import { conceptWords } from '../documents/read/common.ts';
import { ownCodings, plainName, shareCoding } from './product.ts';

/** An ATC code does not tell a substance from its salts, so it counts only together with the name. */
export function sameSubstance(a: Concept, b: Concept): boolean {
  if (shareCoding(ownCodings(a), b.codings)) return true;
  const [one, other] = [conceptWords(a), conceptWords(b)];
  if (one === undefined || other === undefined) return false;
  const isOnlyAtcCode = a.codings.some(({ system, code }) => system === SYSTEM.atc && code === one);
  if (isOnlyAtcCode) return false;
  return plainName(one) === plainName(other) || (shareAtc(a, b) && stem(one) === stem(other));
}

export function shareAtc(a: Concept, b: Concept): boolean {
  return shareCoding(
    a.codings.filter(({ system }) => system === SYSTEM.atc),
    b.codings,
  );
}

/** A name without what languages add to an INN: amlodipine, Amlodipin, amlodipino, amlodipinum. */
function stem(name: string): string {
  return plainName(name)
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/(um|[aeo])\b/g, '')
    .replace(/[ -]/g, '');
}
