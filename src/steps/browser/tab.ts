import type { EventEmitter } from 'node:events';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import type { Browser, Dialog, Page, Request } from 'playwright-core';
import { SECOND } from '../../base/clock.ts';
import { InputError, messageOf, SubjectError } from '../../base/errors.ts';
import { writeFile } from '../../base/files.ts';
import type { Worker } from '../worker.ts';
import type { World } from '../world.ts';
import { startChromium } from './chromium.ts';

const POLL_MS = 50;
/** A page may keep a request open for ever, so the wait for its requests ends early. */
const LONGEST_SETTLING_MS = 5 * SECOND;

/** The browser tab of one scenario. */
export class Tab {
  /** How long a step waits for the page. */
  patienceMs = 10 * SECOND;
  /** Where a relative address starts from; by default the simulator. */
  portal?: string;
  launch: (worker: Worker) => Promise<Browser> = startChromium;
  #page?: Page;
  readonly #loading = new Set<Request>();

  get page(): Page {
    if (!this.#page) throw new InputError('no page is open; begin with a step such as: I open the page "http://..."');
    this.#page.setDefaultTimeout(this.patienceMs);
    return this.#page;
  }

  async open(world: World): Promise<Page> {
    if (this.#page) return this.page;
    const { url, parameters } = world.worker;
    const browser = await world.worker.once(this.launch);
    const { origin } = new URL(url);
    const context = await browser.newContext({
      baseURL: url,
      viewport: { width: 1280, height: 800 },
      httpCredentials: parameters.token ? { username: 'tester', password: parameters.token, origin } : undefined,
    });
    world.onEnd(() => context.close());
    this.#page = await context.newPage();
    this.#page.on('dialog', (dialog) => this.#confirm(dialog));
    this.#page.on('request', (request) => {
      if (['document', 'fetch', 'xhr'].includes(request.resourceType())) this.#loading.add(request);
    });
    this.#page.on('requestfinished', (request) => this.#loading.delete(request));
    this.#page.on('requestfailed', (request) => this.#loading.delete(request));
    return this.page;
  }

  async visit(world: World, address: string): Promise<void> {
    const url = URL.parse(address, this.portal ?? world.worker.url);
    if (!url || !/^(https?|file):$/.test(url.protocol)) {
      throw new InputError(`"${address}" is no address of a page; begin it with http://, https:// or /`);
    }
    const page = await this.open(world);
    // On someone else's page, the label would make the browser ask leave for each cross-origin request.
    const isOurs = url.origin === new URL(world.worker.url).origin;
    await page.setExtraHTTPHeaders(isOurs ? { 'X-NCPeH-Scenario': encodeURIComponent(world.label) } : {});
    await this.act(`open ${url}`, () => page.goto(url.href));
  }

  /** Does something, and waits for the page or the data that it makes the browser load. */
  async act(what: string, action: () => Promise<unknown>): Promise<void> {
    this.#loading.clear();
    try {
      await action();
      const end = Date.now() + LONGEST_SETTLING_MS;
      do await sleep(POLL_MS);
      while (this.#loading.size > 0 && Date.now() < end);
      await this.page.waitForLoadState();
    } catch (error) {
      if (error instanceof SubjectError) throw error;
      throw new SubjectError(`cannot ${what}: ${stripVTControlCharacters(messageOf(error)).trim()}`);
    }
  }

  /** Tries until the check passes or the patience is used up, since a page may still be changing. */
  async eventually<T>(check: (page: Page) => Promise<T>): Promise<T> {
    const end = Date.now() + this.patienceMs;
    for (;;) {
      try {
        return await check(this.page);
      } catch (error) {
        if (error instanceof InputError || Date.now() >= end) throw error;
        await sleep(POLL_MS);
      }
    }
  }

  /** Puts a screenshot into the report, and beside it. */
  async photograph(world: World): Promise<void> {
    const image = await this.#page?.screenshot({ fullPage: true, timeout: 10 * SECOND }).catch(() => undefined);
    if (!image) return;
    world.attach(image, 'image/png');
    const folder = world.worker.parameters.screenshotFolder;
    const name = `${basename(world.feature, '.feature')} ${world.label}`.replace(/[^\p{L}\d]+/gu, '-');
    // The end of an outline's label tells its rows apart.
    if (folder) writeFile(join(folder, `${name.slice(-100)}.png`), image);
  }

  /** Playwright would cancel it unseen, and with it what the click was for. A listener of the user's goes first. */
  #confirm(dialog: Dialog): void {
    const listeners = (target: object): number => (target as EventEmitter).listenerCount('dialog');
    if (listeners(this.page) + listeners(this.page.context()) > 1) return;
    // The tab may be closing.
    dialog.accept(dialog.defaultValue()).catch(() => undefined);
  }
}
