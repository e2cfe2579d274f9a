import type { Request } from 'express';
import type { z } from 'zod';
import { InputError } from '../base/errors.ts';
import type { JsonLimits } from '../base/json-limits.ts';
import { firstMistakes } from '../base/mistakes.ts';
import { parseJson } from '../base/text.ts';

/** The control server reads every body as bytes, whatever its content type. */
export function bodyBytes(request: Request): Buffer {
  return Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
}

const JSON_LIMITS: JsonLimits = { depth: 100, items: 2000, nodes: 20_000 };
/** What is written from a JSON body can be many times its size. */
const MAX_JSON_MIB = 8;
const MAX_FORM_FIELDS = 1000;

/** The body of a form, URL-encoded or multipart. Its fields are counted before anything is made of them. */
export function formBytes(request: Request): Buffer {
  const bytes = bodyBytes(request);
  const multipart = /^\s*multipart\//i.test(request.get('Content-Type') ?? '');
  // Each part has this header (RFC 7578, 4.2).
  const fields = bytes.toString('latin1').matchAll(multipart ? /^content-disposition\s*:\s*form-data/gim : /^|&/g);
  for (let count = 1; !fields.next().done; count++) {
    if (count > MAX_FORM_FIELDS) throw new InputError(`the form has more than the limit of ${MAX_FORM_FIELDS} fields`);
  }
  return bytes;
}

/**
 * A JSON body without its `null` members, which gematik's clients write for "absent"; some write `""` too.
 * No body counts as `{}`. One that `carriesFiles` may be as large as any upload.
 */
export function jsonBody(request: Request, { emptyIsAbsent = false, carriesFiles = false } = {}): unknown {
  const present = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(present);
    if (typeof value !== 'object' || value === null) return value;
    const members = Object.entries(value).filter(([, member]) => member !== null && !(emptyIsAbsent && member === ''));
    return Object.fromEntries(members.map(([name, member]) => [name, present(member)]));
  };
  const bytes = bodyBytes(request);
  if (!carriesFiles && bytes.length > MAX_JSON_MIB * 1024 * 1024) {
    throw new InputError(`the JSON is larger than the limit of ${MAX_JSON_MIB} MiB`);
  }
  return bytes.length === 0 ? {} : present(parseJson(bytes, JSON_LIMITS));
}

/** Checks a value against a schema, naming the wrong fields. */
export function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value, { error: (issue) => (issue.input === undefined ? 'missing' : undefined) });
  if (result.success) return result.data;
  const mistakes = firstMistakes(result.error.issues, ({ path, message }) =>
    [path.join('.'), message].filter(Boolean).join(': '),
  );
  throw new InputError(mistakes.join('; '));
}
