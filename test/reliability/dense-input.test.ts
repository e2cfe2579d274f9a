import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { checkJsonLimits } from '../../src/base/json-limits.ts';
import { readYaml } from '../../src/base/yaml.ts';
import { temporaryFolder } from '../support/folders.ts';
import { usePair } from '../support/pair.ts';

const pair = usePair();
const EPKA = '/api/patients/X990000010/epka';
const TRIGGER = '/rest/triggerInterface/retrieveSetOfDocuments';
const FORM = 'application/x-www-form-urlencoded';

const times = (item, count) => `[${`${item},`.repeat(count - 1)}${item}]`;
const keys = (count) => JSON.stringify(Object.fromEntries(Array.from({ length: count }, (_, n) => [`key${n}`, 1])));
const part = '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n1\r\n';

it.each([
  [EPKA, () => `{"diagnoses":${times(1, 4e6)}}`, /diagnoses\\" has more than the limit of 2,000 items/],
  [EPKA, () => `{"diagnoses":${times(times(1, 200), 200)}}`, /more than the limit of 20,000 values/],
  [EPKA, () => `{"diagnoses":${times(1, 2000)}}`, /diagnoses\.19: [^;]*; and 1980 more/],
  [EPKA, () => keys(2000), /Unrecognized keys/],
  [EPKA, () => keys(2001), /more than the limit of 2,000 items/],
  [EPKA, () => `{"notes":[{"text":"${'<'.repeat(9e6)}"}]}`, /larger than the limit of 8 MiB/],
  [TRIGGER, () => `{"documentRequestSet":${times(1, 2000)}}`, /and \d+ more/],
  [TRIGGER, () => `{"documentRequestSet":${times('{}', 1e5)}}`, /more than the limit of 2,000 items/],
  ['/api/validate', () => `{"entry":${times('{}', 2e6)}}`, /more than the limit of 2,000,000 values/],
  ['/api/validate', () => `<${'a'.repeat(1e6)} xmlns="urn:${'b'.repeat(1e6)}"/>`, /aaa/],
  ['/data/api/v1/testsolbde/token', () => 'a&'.repeat(1e5), /more than the limit of 1000 fields/, FORM],
  ['/controls', () => 'a&'.repeat(1e5), /more than the limit of 1000 fields/, FORM],
  ['/controls', () => `${part.repeat(1001)}--b--`, /limit of 1000 fields/, 'multipart/form-data; boundary=b'],
])('%s answers a dense body with a short 400 (%#)', async (path, body, cause, type = 'application/json') => {
  const response = await pair.client.send('POST', path, Buffer.from(body()), { 'Content-Type': type });
  const text = await response.text();
  expect([response.status, text.length < 10_000]).toEqual([400, true]);
  expect(text).toMatch(cause);
});

it('a YAML file gets its first mistakes, and the number of the rest', () => {
  const file = join(temporaryFolder(), 'list.yaml');
  writeFileSync(file, '- x\n'.repeat(500));
  expect(() => readYaml(file, z.array(z.object({})))).toThrow(/list\.yaml:20: 19: .*\nand 480 more$/);
});

it('the limits count items and levels, and not what stands in strings', () => {
  const text = fc.string({ unit: fc.constantFrom(...'[]{},"\\a') });
  const property = fc.property(fc.array(text, { minLength: 2 }), (list) => {
    const check = (items) => () => checkJsonLimits(JSON.stringify({ list }), { depth: 1, items, nodes: 100 });
    expect(check(list.length)).not.toThrow();
    expect(check(list.length - 1)).toThrow('"list" has more than');
  });
  fc.assert(property, { seed: 1 });
});
