import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ALL_TOPICS } from '../../../src/steps/reference.ts';
import { phrasesOf } from '../../../src/steps/word-order.ts';

const ROOT = join(import.meta.dirname, '../../..');
const HERE = 'test/steps/failing-steps';

/** A step is on this list, or else the features here show it failing. */
const ACTIONS = readFileSync(join(import.meta.dirname, 'actions.txt'), 'utf8').match(/^[^#\r\n].*/gm);
const isBrowserAction = (phrase) => /^(I|my|the portal is at) /.test(phrase);

/** Parameters, counted from 0, that say what a step does and not what it expects. */
const NOT_EXPECTATIONS = {
  '{content} gives the value {string} at {query} {string}': [1],
  'the doctor fetches the summary as {level}': [0],
  'country B sends a(n) {transaction} for the patient within {duration}': [1],
  'the doctor fetches the summary as {level} {int} times': [0, 1],
  'the pharmacist has fetched {prescriptions} as {level}': [0, 1],
  'the patient redeems {int} new prescriptions one by one': [0],
};

let messages: object[];
const all = (kind) => messages.flatMap((message) => message[kind] ?? []);
const byId = (list, id) => list.find((one) => one.id === id);

beforeAll(async () => {
  const imports = ['src/steps.ts', 'features/support/browser/steps.ts', `${HERE}/support.ts`];
  const cucumber = ['--import', 'tsx', 'node_modules/@cucumber/cucumber/bin/cucumber.js', HERE, '--format', 'message'];
  const args = [...cucumber, ...imports.flatMap((file) => ['--import', file])];
  const { stdout, stderr } = await new Promise((resolve) =>
    execFile(process.execPath, args, { cwd: ROOT, maxBuffer: 2 ** 28 }, (_, stdout, stderr) =>
      resolve({ stdout, stderr }),
    ),
  );
  messages = (stdout.match(/^\{.*/gm) ?? []).map((line) => JSON.parse(line));
  expect(all('testCaseFinished').length, stderr).toBeGreaterThan(0);
}, 300_000);

/** Each step of the features: its phrase, its arguments with the table as the last, and whether it has to fail. */
function uses() {
  const written = all('gherkinDocument')
    .flatMap(({ feature }) => feature.children)
    .flatMap(({ background, scenario }) => (background ?? scenario).steps);
  return all('testCase').flatMap(({ pickleId, testSteps }) => {
    const { uri, steps } = byId(all('pickle'), pickleId);
    return testSteps
      .filter(({ pickleStepId }) => pickleStepId)
      .map(({ id, pickleStepId, stepDefinitionIds, stepMatchArgumentsLists: [match] }) => {
        const { astNodeIds, argument, text } = byId(steps, pickleStepId);
        const { keyword, location } = byId(written, astNodeIds[0]);
        const values = match?.stepMatchArguments.map(({ group }) => group.value) ?? [];
        return {
          id,
          scenario: pickleId,
          place: `${uri}:${location.line} ${keyword}${text}`,
          phrase: byId(all('stepDefinition'), stepDefinitionIds[0])?.pattern.source,
          args: argument ? [...values, JSON.stringify(argument)] : values,
          fails: keyword === 'But ',
        };
      });
  });
}

function phrases() {
  const german = ALL_TOPICS.flatMap(({ steps }) => steps).flatMap((step) => phrasesOf(step).slice(1));
  return all('stepDefinition')
    .filter(({ sourceReference }) => !sourceReference.uri.includes('failing-steps'))
    .map(({ pattern }) => pattern.source)
    .filter((phrase) => !german.includes(phrase));
}

const judging = () => phrases().filter((phrase) => !ACTIONS.includes(phrase) && !isBrowserAction(phrase));

test('each step with the keyword But fails by its own assertion, and every other step passes', () => {
  const steps = uses();
  const surprises = all('testStepFinished')
    .filter(({ testStepResult }) => !['PASSED', 'SKIPPED'].includes(testStepResult.status))
    .map(
      ({ testStepId, testStepResult: { status, message } }) =>
        `${byId(steps, testStepId)?.place}: ${message ?? status}`,
    );
  expect(surprises).toEqual([]);
  expect(all('testRunFinished')).toMatchObject([{ success: true }]);
});

test('each step that judges is seen both passing and failing', () => {
  const steps = uses();
  const seen = (phrase, fails) => steps.some((step) => step.phrase === phrase && step.fails === fails);
  expect(judging().length).toBeGreaterThan(60);
  const missing = judging().filter((phrase) => !seen(phrase, true) || !seen(phrase, false));
  expect(missing, `add a "But" step in ${HERE}, or list a step that only acts in actions.txt`).toEqual([]);
});

test('each parameter and table alone decides between passing and failing', () => {
  const steps = uses();
  const undecided = judging().flatMap((phrase) => {
    const own = steps.filter((step) => step.phrase === phrase);
    const differOnlyIn = (index, a, b) => a.args.every((value, at) => (value !== b.args[at]) === (at === index));
    const decides = (index) =>
      own.some(
        (bad) =>
          bad.fails &&
          own.some((good) => !good.fails && good.scenario === bad.scenario && differOnlyIn(index, good, bad)),
      );
    return [...(own[0]?.args.keys() ?? [])]
      .filter((index) => !NOT_EXPECTATIONS[phrase]?.includes(index) && !decides(index))
      .map((index) => `${phrase}: parameter ${index}`);
  });
  expect(undecided).toEqual([]);
});

test('the exceptions name steps that exist', () => {
  expect([...ACTIONS, ...Object.keys(NOT_EXPECTATIONS)].filter((phrase) => !phrases().includes(phrase))).toEqual([]);
});
