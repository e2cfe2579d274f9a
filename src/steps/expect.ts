import { isDeepStrictEqual } from 'node:util';
import { InputError, SubjectError } from '../base/errors.ts';

const MAX_SHOWN = 600;
const CONTEXT = 60;

/** A step's expectation was not met. */
export class Mismatch extends SubjectError {
  constructor(expected: string, came: string) {
    super(`Expected: ${expected}\nGot:      ${came.length > MAX_SHOWN ? `${came.slice(0, MAX_SHOWN)} ...` : came}`);
  }
}

export function shown(value: unknown): string {
  return value === undefined ? 'nothing' : JSON.stringify(value);
}

/** `expected` and `came` are words, such as "a refusal" and "a success". */
export function expectThat(holds: unknown, expected: string, came: string): asserts holds {
  if (!holds) throw new Mismatch(expected, came);
}

export function expectEqual(what: string, actual: unknown, expected: unknown): void {
  expectThat(isDeepStrictEqual(actual, expected), `${what} ${shown(expected)}`, shown(actual));
}

/** Runs of white space count as one space, because lines wrap. */
export function flat(text: string): string {
  return text.normalize().replace(/\s+/g, ' ');
}

function sought(part: string): string {
  if (!part.trim()) throw new InputError('the text to look for is empty, and every text contains that');
  return flat(part);
}

export function hasText(actual: string | undefined, part: string): boolean {
  return flat(actual ?? '').includes(sought(part));
}

export function expectNoText(what: string, actual: string, part: string): void {
  const text = flat(actual);
  const at = text.indexOf(sought(part));
  const around = text.slice(Math.max(0, at - CONTEXT), at + part.length + CONTEXT);
  expectThat(at < 0, `${what} not to contain ${shown(part)}`, `... ${around} ...`);
}

export function expectText(what: string, actual: string | undefined, part: string): void {
  expectThat(hasText(actual, part), `${what} to contain ${shown(part)}`, shown(actual && flat(actual)));
}
