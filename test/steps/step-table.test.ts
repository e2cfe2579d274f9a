import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { stepReference, ALL_TOPICS as TOPICS } from '../../src/steps/reference.ts';
import { expressionsOf } from '../../src/steps/register.ts';
import { germanPhrasesOf, otherWordOrders, phrasesOf } from '../../src/steps/word-order.ts';

const ROOT = join(import.meta.dirname, '../..');
const STEPS = TOPICS.flatMap(({ steps }) => steps);
const PARAMETERS = TOPICS.flatMap(({ parameters = [] }) => parameters);

const parametersOf = (phrase: string) => phrase.match(/\{\w*\}/g) ?? [];

/** The phrase with its first wording, and a value for each parameter. */
function exampleOf(phrase: string) {
  const values: Record<string, string> = { string: '"x"', word: 'x', int: '1', float: '1.5' };
  return phrase
    .replace(/\([\p{L} ]+\)|\/[\p{L}-]+[,:]?/gu, '')
    .replace(/\{(\w+)\}/g, (_, name) => values[name] ?? exampleOfParameter(name));
}

function exampleOfParameter(name: string) {
  const { doc = '', pattern } = PARAMETERS.find((parameter) => parameter.name === name) ?? {};
  const examples = [...doc.matchAll(/`([^`]+)`/g)].map(([, example]) => example ?? '');
  return examples.find((example) => new RegExp(`^(?:${pattern?.source})$`).test(example)) ?? '';
}

test('docs/steps.md is current; `npx vitest run test/steps/step-table.test.ts -u` rewrites it', async () => {
  await expect(`${stepReference()}\n`).toMatchFileSnapshot(join(ROOT, 'docs/steps.md'));
});

test('both phrases of a step have the parameters that its handler takes', () => {
  for (const { en, de, run } of STEPS) {
    expect(parametersOf(de), de).toEqual(parametersOf(en));
    expect(de.endsWith(':'), de).toBe(en.endsWith(':'));
    expect(Math.max(0, run.length - 1), en).toBe(parametersOf(en).length + Number(en.endsWith(':')));
  }
});

test('an example of each phrase, in either language, matches its own step and no other', () => {
  const compiled = STEPS.map((step) => ({ step, expressions: expressionsOf(TOPICS, [step]) }));
  for (const step of STEPS) {
    for (const example of phrasesOf(step).map(exampleOf)) {
      const matching = compiled.filter(({ expressions }) => expressions.some((one) => one.match(example)));
      expect(
        matching.map((one) => one.step.en),
        example,
      ).toEqual([step.en]);
    }
  }
});

test('each German clause has the word orders after Wenn and Dann, with its parameters in place', () => {
  const hasNoVerb = /^(ein\(e\) |(der|die|der\/die) \S+( (\{\w+\}|unter|von\/aus))*$)/;
  const lacking = STEPS.filter((step) => germanPhrasesOf(step).length < 2 && !hasNoVerb.test(step.de));
  expect(
    lacking.map(({ de }) => de),
    'add the verb to word-order.ts',
  ).toEqual([]);
  for (const step of STEPS) {
    for (const phrase of germanPhrasesOf(step)) expect(parametersOf(phrase), phrase).toEqual(parametersOf(step.en));
  }
});

test.each([
  ['der Arzt ruft es als {level} ab', 'der Arzt es als {level} abruft', 'ruft der Arzt es als {level} ab'],
  ['die Anfrage wird abgelehnt', 'die Anfrage abgelehnt wird', 'wird die Anfrage abgelehnt'],
  ['sie willigt nicht ein', 'sie nicht einwilligt', 'willigt sie nicht ein'],
  ['es kommt keine Antwort', 'keine Antwort kommt', 'kommt keine Antwort'],
  ['Land B schlägt diese vor:', 'Land B diese vorschlägt:', 'schlägt Land B diese vor:'],
  ['{x} ist/sind leer, mit {y}', '{x} leer ist,/sind, mit {y}', 'ist/sind {x} leer, mit {y}'],
])('"%s" after Wenn and Dann', (clause, ...orders) => {
  expect(otherWordOrders(clause)).toEqual(orders);
});

test.each([
  ['country', 'the Netherlands', 'NL'],
  ['country', 'den Niederlanden', 'NL'],
  ['country', 'der Slowakei', 'SK'],
  ['country', 'Schweden', 'SE'],
  ['country', 'GR', 'GR'],
  ['country', 'Germany', 'DE'],
  ['country', 'Norwegen', 'NO'],
  ['country', 'Island', 'IS'],
  ['country', 'der Schweiz', 'CH'],
  ['country', 'the United Kingdom', 'GB'],
  ['country', 'Serbia', 'RS'],
  ['country', 'XX', 'XX'],
  ['field', 'Geburtsdatum', 'birthDate'],
  ['field', '"Region (CITE)"', 'Region (CITE)'],
  ['duration', '200 ms', 200],
  ['duration', '2 seconds', 2000],
  ['duration', '20 Minuten', 1_200_000],
  ['duration', '1 hour', 3_600_000],
  ['duration', '2 Tagen', 172_800_000],
  ['calls', 'the next request', { times: 1 }],
  ['calls', 'the next 12 searches', { transaction: 'ITI-38', times: 12 }],
  ['calls', 'jeden Abruf', { transaction: 'ITI-39' }],
  ['calls', 'die nächsten 2 Identifikationen', { transaction: 'ITI-55', times: 2 }],
])('{%s} reads "%s"', (name, text, value) => {
  const parameter = PARAMETERS.find((candidate) => candidate.name === name);
  expect(text).toMatch(new RegExp(`^(?:${parameter?.pattern.source})$`));
  expect(parameter?.read(text)).toEqual(value);
});

test("each of gematik's 25 functional Patient Summary cases has a scenario", () => {
  const folder = join(ROOT, 'features/patient-summary');
  const text = readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8'));
  const cases = (kind: string, ids: string) => ids.split(' ').map((id) => `@NCP1_${kind}_PSA_${id}`);
  const expected = [
    ...cases('E2E', 'UC1_001 UC1_010 UC2_001 UC3_001 UC4_001 UC4_002'),
    ...cases('IOP', 'UC1_011 UC1_012 UC1_020 UC2_010 UC3_010 UC3_011 UC3_020 UC3_021 UC3_030 UC3_031'),
    ...cases('IOP', 'EPA_010 EPA_011 EPA_012 EPA_020 EPA_030 EPA_031 EPA_032 EPA_033 EPA_040'),
  ];
  expect(
    text
      .join()
      .match(/@NCP1_\w+/g)
      ?.sort(),
  ).toEqual(expected.sort());
});
