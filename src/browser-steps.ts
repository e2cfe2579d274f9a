/** `ncpeh-sim/steps/browser`: importing this module adds the browser steps to the step library. */
import './steps/library.ts';
import type { Page } from 'playwright-core';
import { Tab } from './steps/browser/tab.ts';
import { BROWSER } from './steps/browser/topic.ts';
import { cucumber } from './steps/cucumber.ts';
import { defineSteps } from './steps/register.ts';
import type { World } from './steps/world.ts';

defineSteps([BROWSER]);

cucumber.After({ name: 'Take a screenshot of a failure' }, async function (this: World, { result }) {
  if (result?.status === cucumber.Status.FAILED) await this.state(Tab).photograph(this);
});

/** Playwright's page of the scenario, for steps of your own. The browser starts when it is first needed. */
export function pageOf(world: World): Promise<Page> {
  return world.state(Tab).open(world);
}
