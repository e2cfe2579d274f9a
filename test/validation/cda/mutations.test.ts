import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkCda } from '../../../src/validation/cda/cda.ts';
import { parseXml } from '../../../src/xml/parse.ts';
import { drawMutations } from './mutations.ts';

/** The drawn changes that the wave 8 schematron, run by Saxon-HE, rejects without need of a value set. */
const DEFECTS = readFileSync(new URL('defects.txt', import.meta.url), 'utf8')
  .trim()
  .split(/\r?\n/);
const mutations = drawMutations('1');

const isCaught = (name: string) =>
  checkCda(parseXml(mutations.get(name)())).breaches.some(({ severity }) => severity === 'error');

test('our own rules catch at least nine in ten of the defects', () => {
  expect(DEFECTS.filter(isCaught).length / DEFECTS.length).toBeGreaterThanOrEqual(0.9);
});

// The schematron makes demands inside a null, which we do not.
test.each(DEFECTS.filter((name) => !name.endsWith(' null')))('%s is an error', (name) => {
  expect(isCaught(name)).toBe(true);
});
