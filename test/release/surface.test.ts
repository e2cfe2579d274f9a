import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { PARTS } from './surface/parts.ts';
import { breaks, noteSchema } from './surface/surface.ts';

const FIXTURES = join(import.meta.dirname, 'fixtures');

describe.each(readdirSync(FIXTURES))('release %s', (release) => {
  test.each(Object.keys(PARTS))('still has all of its %s', async (part) => {
    const released = JSON.parse(readFileSync(join(FIXTURES, release, `${part}.json`), 'utf8'));
    expect(Object.keys(released).length).toBeGreaterThan(50);
    expect(breaks(released, await PARTS[part]())).toEqual([]);
  });
});

describe('the comparison', () => {
  const fields = { id: z.string(), kind: z.enum(['a', 'b']).optional() };
  const surfaceOf = (shape) => {
    const surface = {};
    noteSchema(surface, 'body', z.toJSONSchema(z.strictObject(shape)));
    return surface;
  };

  test.each([
    ['a field that goes', { id: fields.id }, ['body.kind is gone']],
    ['another type', { ...fields, id: z.number() }, ['body.id has lost string']],
    ['a value that goes', { ...fields, kind: z.enum(['a']).optional() }, ['body.kind has lost "b"']],
    ['a new mandatory field', { ...fields, more: z.string() }, ['body needs more, which is new']],
    ['a new optional field', { ...fields, more: z.object({ inner: z.string() }).optional() }, []],
    ['a new value', { ...fields, kind: z.enum(['a', 'b', 'c']).optional() }, []],
    ['a field that becomes optional', { ...fields, id: z.string().optional() }, []],
  ])('judges %s', (_, shape, expected) => {
    expect(breaks(surfaceOf(fields), surfaceOf(shape))).toEqual(expected);
  });
});
