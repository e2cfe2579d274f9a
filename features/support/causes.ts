/**
 * Many refusals share one wire text, so a scenario that checks only the text still passes when another check refuses
 * in place of the one under test. Each scenario in this folder therefore names the cause of every request that fails.
 */
import assert from 'node:assert/strict';
import { dirname, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { After, Status } from '@cucumber/cucumber';
import { Evidence } from '../../src/steps/evidence.ts';
import type { World } from '../../src/steps/world.ts';

const FEATURES = dirname(dirname(fileURLToPath(import.meta.url))) + sep;
const CAUSE = /^(?:the journal .*the cause|das Journal .*Ursache) (["'])(.+)\1$/;
const FAULT = /^(?:the journal marks the fault|das Journal vermerkt den Fehler) (")(.+)"/;

/** These spoil the request, which a check of country A then has to find. Any other fault is itself the cause. */
const SPOILS_REQUEST = /assertion|seal/;

// Pages ask on their own, such as for a list that has become empty, and their scenarios read the cause off the page.
After({ name: 'Each refusal has its cause named', tags: 'not @browser' }, async function (this: World, scenario) {
  const { pickle, result } = scenario;
  if (result?.status !== Status.PASSED || !resolve(pickle.uri).startsWith(FEATURES)) return;
  const named = (step: RegExp): string[] =>
    pickle.steps.flatMap(({ text }) => step.exec(text)?.[2] ?? []).map((text) => this.fill(text));
  const unnamed = (await this.state(Evidence).exchanges(this))
    .filter(({ outcome }) => outcome !== 'success')
    .filter(({ cause }) => !named(CAUSE).some((part) => cause?.includes(part)))
    .filter(
      ({ injected }) =>
        !named(FAULT).some((kind) => injected.some((fault) => fault.startsWith(kind) && !SPOILS_REQUEST.test(fault))),
    )
    .map(({ transaction, cause }) => `${transaction}: ${cause}`);
  assert(unnamed.length === 0, `Add 'the journal gives the cause "..."' for:\n${unnamed.join('\n')}`);
});
