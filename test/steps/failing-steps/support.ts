/** Step file for the features beside it, in which a step with the keyword `But` has to fail by its own assertion. */
import assert from 'node:assert/strict';
import { BeforeStep, Given, setDefinitionFunctionWrapper } from '@cucumber/cucumber';
import { Tab } from '../../../src/steps/browser/tab.ts';

const BROWSER_PATIENCE_MS = { holds: 30_000, fails: 300 };

let mustFail = false;

BeforeStep(function ({ gherkinDocument, pickleStep }) {
  const steps = gherkinDocument.feature.children.flatMap(({ background, scenario }) => (background ?? scenario).steps);
  mustFail = steps.find(({ id }) => id === pickleStep.astNodeIds[0]).keyword === 'But ';
  this.state(Tab).patienceMs = BROWSER_PATIENCE_MS[mustFail ? 'fails' : 'holds'];
});

setDefinitionFunctionWrapper(
  (run) =>
    async function (...args) {
      if (!mustFail) return run.apply(this, args);
      mustFail = false;
      try {
        await run.apply(this, args);
      } catch (error) {
        if (error.message.startsWith('Expected: ') || /^(Assertion|Timeout)Error$/.test(error.name)) return;
        throw error;
      }
      assert.fail('the step passed');
    },
);

/** For wrong states that a sound simulator never has. `answer` gets a function that makes the true call. */
function intercept(world, path, answer) {
  const sound = globalThis.fetch;
  world.onEnd(() => Object.assign(globalThis, { fetch: sound }));
  globalThis.fetch = (url, request) => {
    const call = () => sound(url, request);
    return String(url).includes(path) ? answer(call) : call();
  };
}

Given('the answers from {string} have {string} for {string}', function (path, replacement, pattern) {
  intercept(this, path, async (call) => {
    const response = await call();
    if (!response.body) return response;
    return new Response((await response.text()).replace(new RegExp(pattern, 'g'), replacement), response);
  });
});

Given('the simulator cannot send requests', function () {
  intercept(this, '/triggerInterface/', async () => Response.json({}, { status: 503 }));
});

Given('the last identification has taken an hour', function () {
  intercept(this, '/performance/records', async (call) => {
    const records = await (await call()).json();
    records.findLast(({ useCase }) => useCase === 'NCPeH.UC_1').durationMs = 3_600_000;
    return Response.json(records);
  });
});

Given('a page of this HTML:', function (html) {
  const { page } = this.state(Tab);
  // A dialog is an incident only on our own pages.
  page.context().removeAllListeners('dialog');
  return page.setContent(`<!doctype html>${html}`);
});
