import type { Clock } from '../../base/clock.ts';

/**
 * Why a grant does not hold at this moment, if it does not; the words follow the grant's name. Grants are stored and
 * the clock's offset is not, so after a jump and a restart a grant can lie in the future.
 */
export function lapseOfGrant(clock: Clock, grantedAt: string, validUntil: string): string | undefined {
  const now = clock.now();
  if (now < new Date(grantedAt))
    return `is not valid before ${grantedAt}; the clock has been set back since, so grant anew`;
  return now >= new Date(validUntil) ? `expired at ${validUntil}` : undefined;
}
