/** Steps that only our own pages need. The general ones are those of `ncpeh-sim/steps/browser`. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import type { Locator, Page } from 'playwright-core';
import { control, visibleText } from '../../../src/steps/browser/find.ts';
import { Tab } from '../../../src/steps/browser/tab.ts';
import { expectText } from '../../../src/steps/expect.ts';
import { Given, Then, When, type World } from '../../../src/steps.ts';
import { Watch } from './watch.ts';

const MAX_TAB_STOPS = 60;

const pageOf = (world: World): Page => world.state(Tab).page;
const region = (world: World, name: string): Locator => pageOf(world).getByRole('region', { name, exact: true });

Given('my system prefers a {word} theme', function (this: World, colorScheme: 'light' | 'dark') {
  return pageOf(this).emulateMedia({ colorScheme });
});

When('I go to {string} in the menu', function (this: World, name: string) {
  const link = pageOf(this).getByRole('navigation', { name: 'Main' }).getByRole('link', { name });
  return this.state(Tab).act('follow the menu', () => link.click());
});

When('I reach {string} with the Tab key and press Enter', async function (this: World, name: string) {
  const tab = this.state(Tab);
  const focused = (await control(tab.page, name)).and(tab.page.locator(':focus'));
  for (let stops = 0; (await focused.count()) === 0; stops++) {
    assert(stops < MAX_TAB_STOPS, `the Tab key does not reach "${name}"`);
    await tab.page.keyboard.press('Tab');
  }
  await tab.act('press Enter', () => focused.press('Enter'));
});

When('I pick the product {string}', function (this: World, name: string) {
  return pageOf(this).getByRole('radio', { name }).check();
});

When('I unfold {string} in {string}', function (this: World, title: string, name: string) {
  return region(this, name).locator('summary', { hasText: title }).first().click();
});

When('I note the access code in {string}', async function (this: World, name: string) {
  this.values.set('accessCode', await region(this, name).locator('.notice code').innerText());
});

When("I note the patient's id", async function (this: World) {
  this.values.set('patientId', await pageOf(this).locator('.lead code').innerText());
});

When('I note the prescription id and PIN', async function (this: World) {
  const [id = '', pin = ''] = await region(this, 'Prescriptions').locator('tbody code').allInnerTexts();
  this.values.set('prescriptionId', id).set('pin', pin);
});

Then('the top of the page says {string}', async function (this: World, text: string) {
  const notice = pageOf(this).locator('main > header + *');
  await this.state(Tab).eventually(async () => expectText('the notice', await visibleText(notice), text));
  const { y = Infinity } = (await notice.boundingBox()) ?? {};
  assert(y < 200, `it stands ${y} pixels down the page`);
});

Then('the page embeds a PDF', async function (this: World) {
  const page = pageOf(this);
  const response = await page.request.get((await page.locator('object').getAttribute('data')) ?? '');
  assert.equal(response.headers()['content-type'], 'application/pdf');
  assert.equal((await response.body()).toString('latin1', 0, 5), '%PDF-');
});

Then('the page shows the image {string}', async function (this: World, name: string) {
  const width = await pageOf(this)
    .getByRole('img', { name, exact: true })
    .evaluate((image: HTMLImageElement) => image.naturalWidth);
  assert(width > 0, 'the image has not loaded');
});

Then('the product {string} cannot be picked', async function (this: World, name: string) {
  assert(await pageOf(this).getByRole('radio', { name }).isDisabled(), 'it can be picked');
});

Then('{string} saves a HAR file with {int} entry/entries', async function (this: World, name: string, count: number) {
  const tab = this.state(Tab);
  const link = await control(tab.page, name);
  const [download] = await Promise.all([tab.page.waitForEvent('download'), link.click()]);
  assert.equal(JSON.parse(readFileSync(await download.path(), 'utf8')).log.entries.length, count);
});

Then('no frame has an element {string}', async function (this: World, selector: string) {
  for (const frame of pageOf(this).frames()) assert.equal(await frame.locator(selector).count(), 0, frame.url());
});

Then('the page is {word} and fits the window', async function (this: World, theme: string) {
  const { background, overflow } = await pageOf(this).evaluate(() => ({
    background: getComputedStyle(document.body).backgroundColor,
    overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
  }));
  assert.equal(Number(/\d+/.exec(background)?.[0]) < 128 ? 'dark' : 'light', theme);
  assert.equal(overflow, 0);
});

Then('the browser has asked the simulator for {string}', function (this: World, path: string) {
  const paths = this.state(Watch).requests.map((url) => new URL(url).pathname);
  assert(paths.includes(path), `it has asked for ${paths.join(', ')}`);
});
