/** Our own pages have to load without an incident, and without a request that leaves the simulator. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Browser } from 'playwright-core';
import { pageOf } from '../../../src/browser-steps.ts';
import { startChromium } from '../../../src/steps/browser/chromium.ts';
import { Tab } from '../../../src/steps/browser/tab.ts';
import type { Worker } from '../../../src/steps/worker.ts';
import { After, Before, type World } from '../../../src/steps.ts';

const PATIENCE_MS = 30_000;

export class Watch {
  readonly requests: string[] = [];
  /** Script errors, dialogs, and what the Content-Security-Policy had to block. */
  readonly incidents: string[] = [];
}

/** `npm test` has to pass on a machine without a browser. */
function startOrInstall(worker: Worker): Promise<Browser> {
  return startChromium(worker).catch((error) => {
    if (process.env.NCPEH_BROWSER) throw error;
    const playwright = join(dirname(createRequire(import.meta.url).resolve('playwright-core/package.json')), 'cli.js');
    spawnSync(process.execPath, [playwright, 'install', '--only-shell', 'chromium'], { stdio: ['ignore', 2, 2] });
    return startChromium(worker);
  });
}

Before({ name: 'Watch the browser tab', tags: '@browser' }, async function (this: World) {
  Object.assign(this.state(Tab), { patienceMs: PATIENCE_MS, launch: startOrInstall });
  const { requests, incidents } = this.state(Watch);
  const context = (await pageOf(this)).context();
  context.on('request', (request) => requests.push(request.url()));
  context.on('weberror', (error) => incidents.push(String(error.error())));
  context.on('dialog', (dialog) => {
    incidents.push(`dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  context.on('console', (message) => {
    if (/Content.Security.Policy/i.test(message.text())) incidents.push(message.text());
  });
});

After({ name: 'Look back at the browser tab', tags: '@browser' }, function (this: World) {
  const { requests, incidents } = this.state(Watch);
  assert.deepEqual(incidents, []);
  const { origin } = new URL(this.worker.url);
  // Chromium's own PDF viewer is an extension.
  const outside = requests.filter((url) => !url.startsWith(`${origin}/`) && !/^(data|chrome(-extension)?):/.test(url));
  assert.deepEqual(outside, [], 'requests left the origin');
});
