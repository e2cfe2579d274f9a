import { expect, test } from 'vitest';
import { judgeDigest } from '../../src/conformance/digest.ts';

const CDA = '<ClinicalDocument xmlns="urn:hl7-org:v3"/>';
/** By sha1sum. */
const HASH = 'fb4dce2394e0927d829970afd5b3b2ad0f9c1899';
const OTHER = 'a'.repeat(40);

const judged = (listed: object, content = CDA) => judgeDigest({ uniqueId: '1', ...listed }, Buffer.from(content), []);

test('a hash fits in either letter case', () => {
  expect(judged({ size: CDA.length, hash: HASH.toUpperCase() })).toBe('');
});

test.each([{ size: 30, hash: OTHER }, { size: 30 }, { hash: OTHER }])('transcoding explains %o', (listed) => {
  expect(judged(listed)).toMatch(/^1 warning\n.*\n.*transcodes after listing/);
});

test.each([
  [{ size: 30, hash: HASH }, CDA, 'the hash fits'],
  [{ size: CDA.length, hash: OTHER }, CDA, 'the size is unchanged'],
  [{ size: 30, hash: 'a'.repeat(64) }, CDA, 'the listed hash is no SHA-1'],
  [{ size: 0, hash: OTHER }, CDA, 'no document has that size'],
  [{ size: CDA.length, hash: HASH }, CDA.slice(0, -5), 'what came is no well-formed CDA'],
  [{ size: 30, hash: OTHER }, '%PDF-1.4', 'what came is no well-formed CDA'],
])('transcoding does not explain %o for %s', (listed, content, reason) => {
  expect(() => judged(listed, content)).toThrow(`Transcoding does not explain this: ${reason}`);
});
