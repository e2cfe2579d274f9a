import { existsSync } from 'node:fs';
import type { ITestCaseHookParameter, IWorldOptions } from '@cucumber/cucumber';
import { CucumberExpression, ParameterType, ParameterTypeRegistry } from '@cucumber/cucumber-expressions';
import { MINUTE } from '../base/clock.ts';
import { UserError } from '../base/errors.ts';
import { askedCountry } from './country-a.ts';
import { cucumber } from './cucumber.ts';
import { Evidence } from './evidence.ts';
import { Mismatch } from './expect.ts';
import type { Step, Topic } from './step.ts';
import { phrasesOf } from './word-order.ts';
import { type RunParameters, Worker } from './worker.ts';
import { World } from './world.ts';

const STEP_TIMEOUT_MS = 2 * MINUTE;
const EXCLUSIVE_TAG = '@exclusive';

/** Makes the step table known to Cucumber, with the world and the hooks that it needs. */
export function register(topics: readonly Topic[]): void {
  cucumber.setDefaultTimeout(STEP_TIMEOUT_MS);
  defineSteps(topics);
  registerHooks(topics);
}

export function defineSteps(topics: readonly Topic[]): void {
  for (const { name, pattern, read } of topics.flatMap(({ parameters = [] }) => parameters)) {
    cucumber.defineParameterType({ name, regexp: pattern, transformer: read, useForSnippets: false });
  }
  for (const step of topics.flatMap(({ steps }) => steps)) {
    for (const phrase of phrasesOf(step)) cucumber.defineStep(phrase, handlerOf(step));
  }
}

function registerHooks(topics: readonly Topic[]): void {
  let worker: Worker;
  cucumber.setWorldConstructor(
    class extends World {
      constructor(options: IWorldOptions<RunParameters>) {
        super(options, worker);
      }
    },
  );
  cucumber.BeforeAll(async function () {
    worker = await Worker.start(this.parameters as RunParameters, topics);
  });
  cucumber.AfterAll(() => worker?.stop());
  cucumber.Before({ name: 'Label the scenario' }, async function (this: World, { pickle, gherkinDocument }) {
    this.label = labelOf(pickle, gherkinDocument);
    this.feature = pickle.uri;
    this.values.set('simulator', worker.url);
    this.countryA = await askedCountry(worker);
    await this.state(Evidence).begin(this);
  });
  cucumber.AfterStep(function (this: World) {
    return this.state(Evidence).attach(this);
  });
  cucumber.After({ name: 'Clean up' }, function (this: World) {
    return this.end();
  });
}

type Scenario = ITestCaseHookParameter;

/** The rows of an outline can share a name, so theirs ends in the row's line. */
function labelOf(
  { name, astNodeIds: [, rowId] }: Scenario['pickle'],
  { feature }: Scenario['gherkinDocument'],
): string {
  const row = (feature?.children ?? [])
    .flatMap((child) => child.rule?.children ?? [child])
    .flatMap(({ scenario }) => scenario?.examples ?? [])
    .flatMap(({ tableBody }) => tableBody)
    .find(({ id }) => id === rowId);
  return `${name.slice(0, 180) || 'Unnamed scenario'}${row ? ` (line ${row.location.line})` : ''}`;
}

function handlerOf({ run }: Step): (this: World, ...args: unknown[]) => Promise<'skipped' | undefined> {
  async function handler(this: World, ...args: unknown[]): Promise<'skipped' | undefined> {
    const { stopFile } = this.worker.parameters;
    if (stopFile && existsSync(stopFile)) return 'skipped';
    try {
      // Cucumber always adds a callback.
      await run(this, ...(args.slice(0, -1).map((argument) => filledIn(this, argument)) as never[]));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const why = error instanceof Mismatch && (await this.state(Evidence).explanation(this));
      const message = [error.message, why].filter(Boolean).join('\n');
      throw Object.assign(new Error(message), { name: '', stack: message });
    }
  }
  // Cucumber holds the number of parameters against the phrase.
  return Object.defineProperty(handler, 'length', { value: Math.max(0, run.length - 1) });
}

/** Replaces each `${name}` in a string or table. */
function filledIn(world: World, argument: unknown): unknown {
  const fill = (text: string): string => world.fill(text);
  if (argument instanceof cucumber.DataTable) return new cucumber.DataTable(argument.raw().map((row) => row.map(fill)));
  return typeof argument === 'string' ? fill(argument) : argument;
}

/** Compiles phrases as Cucumber does. */
export function expressionsOf(topics: readonly Topic[], steps: readonly Step[]): CucumberExpression[] {
  const registry = new ParameterTypeRegistry();
  for (const { name, pattern } of topics.flatMap(({ parameters = [] }) => parameters)) {
    registry.defineParameterType(new ParameterType(name, pattern, null, (text) => text, false));
  }
  return steps.flatMap(phrasesOf).map((phrase) => new CucumberExpression(phrase, registry));
}

/** For workers that share one simulator: a scenario with an exclusive step or tag runs while no other does. */
export function keepExclusiveScenariosApart(topics: readonly Topic[]): void {
  const exclusiveSteps = topics.flatMap(({ steps }) => steps).filter(({ exclusive }) => exclusive);
  const expressions = expressionsOf(topics, exclusiveSteps);
  const isExclusive = ({ tags, steps }: Scenario['pickle']): boolean =>
    tags.some(({ name }) => name === EXCLUSIVE_TAG) ||
    steps.some(({ text }) => expressions.some((expression) => expression.match(text)));
  cucumber.setParallelCanAssign((pickle, running) => running.length === 0 || ![pickle, ...running].some(isExclusive));
}
