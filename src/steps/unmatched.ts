import type { runCucumber } from '@cucumber/cucumber/api';
import { BROWSER } from './browser/topic.ts';
import { nearestPhrases } from './nearest.ts';
import { ALL_TOPICS } from './reference.ts';
import { phrasesOf } from './word-order.ts';

type Envelope = Parameters<NonNullable<Parameters<typeof runCucumber>[2]>>[0];

const IMPORT_ADVICE = "a browser step: add  import 'ncpeh-sim/steps/browser';  to a step file";

/** Follows Cucumber's messages, and notes each step that has no definition or several. */
export class UnmatchedSteps {
  readonly #lines = new Map<string, number>();
  readonly #steps = new Map<string, { place: string; text: string }>();
  readonly #phrases = new Map<string, string>();
  /** By place and text, since a background's step comes once for each scenario. */
  readonly #unmatched = new Map<string, { text: string; matching: readonly string[] }>();

  readonly note = ({ gherkinDocument, pickle, stepDefinition, testCase }: Envelope): void => {
    const written = (gherkinDocument?.feature?.children ?? [])
      .flatMap((child) => child.rule?.children ?? [child])
      .flatMap(({ background, scenario }) => (background ?? scenario)?.steps ?? []);
    for (const { id, location } of written) this.#lines.set(id, location.line);
    for (const { id, text, astNodeIds } of pickle?.steps ?? []) {
      this.#steps.set(id, { place: `${pickle?.uri}:${this.#lines.get(astNodeIds[0] ?? '')}`, text });
    }
    if (stepDefinition) this.#phrases.set(stepDefinition.id, stepDefinition.pattern.source);
    for (const { pickleStepId = '', stepDefinitionIds: matching = [] } of testCase?.testSteps ?? []) {
      const step = this.#steps.get(pickleStepId);
      if (step && matching.length !== 1) this.#unmatched.set(`${step.place}: "${step.text}"`, { ...step, matching });
    }
  };

  /** A paragraph for each such step. */
  advice(): string[] {
    const defined = new Set(this.#phrases.values());
    const library = ALL_TOPICS.flatMap(({ steps }) => steps);
    const ours = new Set(library.flatMap(phrasesOf));
    const groups = [
      ...library.map(phrasesOf),
      ...[...defined].filter((phrase) => !ours.has(phrase)).map((phrase) => [phrase]),
    ];
    const parameters = ALL_TOPICS.flatMap((topic) => topic.parameters ?? []);
    const notLoaded = new Set(BROWSER.steps.flatMap(phrasesOf).filter((phrase) => !defined.has(phrase)));
    const listed = (phrase = ''): string => `\n    ${phrase}${notLoaded.has(phrase) ? `    (${IMPORT_ADVICE})` : ''}`;
    return [...this.#unmatched].map(([step, { text, matching }]) => {
      if (matching.length > 0) {
        return `${step} is ambiguous. It matches:${matching.map((id) => listed(this.#phrases.get(id))).join('')}`;
      }
      const nearest = nearestPhrases(text, groups, parameters).map((phrase) => listed(phrase));
      if (nearest.length > 0) return `${step} is undefined. Did you mean:${nearest.join('')}`;
      return `${step} is undefined, and no step is like it; "ncpeh-sim test --list-steps" prints them all.`;
    });
  }
}
