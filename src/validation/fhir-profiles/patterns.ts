import { isDeepStrictEqual } from 'node:util';
import type { ElementRule } from './definitions.ts';
import { isJsonObject } from './instance.ts';

/** A fixed value must be equal; a pattern must be contained (ElementDefinition.pattern[x]). */
export function meetsRequired(value: unknown, required: NonNullable<ElementRule['required']>): boolean {
  return required.exact ? isDeepStrictEqual(value, required.value) : containsPattern(value, required.value);
}

function containsPattern(value: unknown, pattern: unknown): boolean {
  if (Array.isArray(pattern)) return pattern.every((part) => [value].flat().some((one) => containsPattern(one, part)));
  if (!isJsonObject(pattern)) return value === pattern;
  return isJsonObject(value) && Object.entries(pattern).every(([name, part]) => containsPattern(value[name], part));
}
