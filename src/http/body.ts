import type { Request } from 'express';
import type { z } from 'zod';
import { InputError } from '../base/errors.ts';
import { parseJson } from '../base/text.ts';

/** The control server reads every body as bytes, whatever its content type. */
export function bodyBytes(request: Request): Buffer {
  return Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
}

const MAX_DEPTH = 100;

/**
 * A JSON body without its `null` members, which gematik's clients write for "absent"; some write `""` too.
 * No body counts as `{}`.
 */
export function jsonBody(request: Request, { emptyIsAbsent = false } = {}): unknown {
  const present = (value: unknown, depth: number): unknown => {
    if (depth > MAX_DEPTH) throw new InputError(`the JSON is nested deeper than the limit of ${MAX_DEPTH} levels`);
    if (Array.isArray(value)) return value.map((item) => present(item, depth + 1));
    if (typeof value !== 'object' || value === null) return value;
    const members = Object.entries(value).filter(([, member]) => member !== null && !(emptyIsAbsent && member === ''));
    return Object.fromEntries(members.map(([name, member]) => [name, present(member, depth + 1)]));
  };
  const bytes = bodyBytes(request);
  return bytes.length === 0 ? {} : present(parseJson(bytes), 0);
}

/** Checks a value against a schema, naming each wrong field. */
export function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value, { error: (issue) => (issue.input === undefined ? 'missing' : undefined) });
  if (result.success) return result.data;
  const mistakes = result.error.issues.map(({ path, message }) => [path.join('.'), message].filter(Boolean).join(': '));
  throw new InputError(mistakes.join('; '));
}
