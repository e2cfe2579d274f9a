import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DataTable } from '@cucumber/cucumber';
import { expect, test } from 'vitest';
import { WHICH } from '../../src/steps/issued.ts';
import { expectPairs } from '../../src/steps/tables.ts';

const FOLDER = join(import.meta.dirname, '../../features/prescriptions');
const TAGS = readdirSync(FOLDER).flatMap((file) => readFileSync(join(FOLDER, file), 'utf8').match(/@NCP2_\w+/g) ?? []);

const GROUPS = {
  E2E_ePeDA_UC9: 2,
  E2E_ePeDA_UC10: 7,
  E2E_ePeDA_UC11: 11,
  E2E_ePeDA_UC12: 4,
  IOP_ePeDA_UC12: 4,
  IOP_ePeDA_ERP: 6,
  IOP_ePeDA_NCP: 30,
  Rep_ePeDA: 16,
};

test("each of gematik's 80 prescription cases has one scenario", () => {
  expect(TAGS).toHaveLength(80);
  expect(new Set(TAGS).size).toBe(80);
  const count = (group) => TAGS.filter((tag) => new RegExp(`^@NCP2_${group}_\\d{3}$`).test(tag)).length;
  expect(Object.fromEntries(Object.keys(GROUPS).map((group) => [group, count(group)]))).toEqual(GROUPS);
});

test.each([
  ['the prescription', []],
  ['beide Rezepte', []],
  ['prescription 12', [12]],
  ['Rezepte 6 bis 10', [6, 10]],
])('{prescriptions} reads "%s"', (text, numbers) => {
  expect(text).toMatch(new RegExp(`^(?:${WHICH.pattern.source})$`));
  expect(WHICH.read(text)).toEqual(numbers);
});

test.each(['', 'none', 'fehlt'])('the expected value "%s" holds only where there is none', (cell) => {
  const judge = (location) => () => expectPairs(new DataTable([['Ort', cell]]), { location: ['Ort'] }, { location });
  expect(judge(undefined)).not.toThrow();
  expect(judge('here')).toThrow('Got:      "here"');
});
