import assert from 'node:assert/strict';
import { After, Before, Status } from '@cucumber/cucumber';
import type { Locator, Page } from 'playwright-core';
import { expectText } from '../../../src/steps/expect.ts';
import type { World } from '../../../src/steps/world.ts';
import { startChromium } from './chromium.ts';

const PATIENCE_MS = 30_000;

/** The browser tab of one scenario. */
export class Tab {
  #page?: Page;
  readonly requests: string[] = [];
  /** Script errors, dialogs, and what the Content-Security-Policy had to block. */
  readonly incidents: string[] = [];

  get page(): Page {
    assert(this.#page, 'tag the scenario with @browser');
    return this.#page;
  }

  get isOpen(): boolean {
    return this.#page !== undefined;
  }

  async open(world: World): Promise<void> {
    const { url, parameters } = world.worker;
    const browser = await world.worker.once(startChromium);
    const context = await browser.newContext({
      baseURL: url,
      viewport: { width: 1280, height: 800 },
      httpCredentials: parameters.token ? { username: 'tester', password: parameters.token } : undefined,
      extraHTTPHeaders: { 'X-NCPeH-Scenario': encodeURIComponent(world.label) },
    });
    world.onEnd(() => context.close());
    context.setDefaultTimeout(PATIENCE_MS);
    context.on('request', (request) => this.requests.push(request.url()));
    context.on('weberror', (error) => this.incidents.push(String(error.error())));
    context.on('dialog', (dialog) => {
      this.incidents.push(`dialog: ${dialog.message()}`);
      return dialog.dismiss();
    });
    context.on('console', (message) => {
      if (/Content.Security.Policy/i.test(message.text())) this.incidents.push(message.text());
    });
    this.#page = await context.newPage();
  }

  /** A link or button whose name begins with these words. */
  control(name: string): Locator {
    const start = new RegExp(`^${name.replace(/[^\w ]/g, '\\$&')}(?!\\w)`);
    const main = this.page.getByRole('main');
    return main
      .getByRole('button', { name: start })
      .or(main.getByRole('link', { name: start }))
      .first();
  }

  /** Does something that leads to another page, and waits for that page. */
  async follow(act: () => Promise<void>): Promise<void> {
    await Promise.all([this.page.waitForEvent('load'), act()]);
  }
}

/** Waits until the element holds the text. Playwright's own match ignores letter case and counts hidden text. */
export async function shows(element: Locator, text: string): Promise<void> {
  const holder = element.filter({ hasText: text }).first();
  await holder.waitFor();
  expectText('what is visible', await holder.innerText(), text);
}

Before({ name: 'Open a browser tab', tags: '@browser' }, function (this: World) {
  return this.state(Tab).open(this);
});

After({ name: 'Look back at the browser tab', tags: '@browser' }, async function (this: World, { result }) {
  const tab = this.state(Tab);
  if (tab.isOpen && result?.status === Status.FAILED) this.attach(await tab.page.screenshot(), 'image/png');
  assert.deepEqual(tab.incidents, []);
  const { origin } = new URL(this.worker.url);
  // Chromium's own PDF viewer is an extension.
  const outside = tab.requests.filter(
    (url) => !url.startsWith(`${origin}/`) && !/^(data|chrome(-extension)?):/.test(url),
  );
  assert.deepEqual(outside, [], 'requests left the origin');
});
