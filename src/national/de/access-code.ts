import { randomInt } from 'node:crypto';

/** Without the letters and digits that look alike, since people read these codes to each other. */
const ALPHABET = 'ABCDEFGHJKLMNPQRSTUVWXYZ23456789';

/** Six characters, never the same as the code that it replaces. */
export function newAccessCode(previous?: string): string {
  const code = Array.from({ length: 6 }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
  return code === previous ? newAccessCode(previous) : code;
}
