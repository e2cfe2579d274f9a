import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { type DataTable, Given, Then, When } from '@cucumber/cucumber';
import type { Locator, Page } from 'playwright-core';
import type { World } from '../../../src/steps/world.ts';
import { shows, Tab } from './tab.ts';

const MAX_TAB_STOPS = 60;

const pageOf = (world: World): Page => world.state(Tab).page;
const region = (world: World, name: string): Locator => pageOf(world).getByRole('region', { name, exact: true });
const field = (world: World, label: string): Locator => pageOf(world).getByLabel(label, { exact: true });
const rows = (world: World): Locator => pageOf(world).locator('tbody tr');

Given('I open the page {string}', async function (this: World, path: string) {
  await pageOf(this).goto(this.fill(path));
});

Given('my system prefers a {word} theme', function (this: World, colorScheme: 'light' | 'dark') {
  return pageOf(this).emulateMedia({ colorScheme });
});

When('I go to {string} in the menu', function (this: World, name: string) {
  const link = pageOf(this).getByRole('navigation', { name: 'Main' }).getByRole('link', { name });
  return this.state(Tab).follow(() => link.click());
});

When('I click {string}', function (this: World, name: string) {
  const tab = this.state(Tab);
  return tab.follow(() => tab.control(name).click());
});

When('I reach {string} with the Tab key and press Enter', async function (this: World, name: string) {
  const tab = this.state(Tab);
  const focused = tab.control(name).and(tab.page.locator(':focus'));
  for (let stops = 0; (await focused.count()) === 0; stops++) {
    assert(stops < MAX_TAB_STOPS, `the Tab key does not reach "${name}"`);
    await tab.page.keyboard.press('Tab');
  }
  await tab.follow(() => tab.page.keyboard.press('Enter'));
});

When('I fill in:', async function (this: World, table: DataTable) {
  for (const [label, value] of Object.entries(table.rowsHash())) {
    const control = field(this, label);
    const isList = (await control.locator('option').count()) > 0;
    await (isList ? control.selectOption({ label: value }) : control.fill(this.fill(value)));
  }
});

When('I choose the file {string}', function (this: World, name: string) {
  const file = { name, mimeType: 'application/octet-stream', buffer: this.file(name) };
  return pageOf(this).locator('input[type=file]').setInputFiles(file);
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

When('I click {string} in the row of {string}', function (this: World, name: string, text: string) {
  const button = rows(this)
    .filter({ hasText: this.fill(text) })
    .getByRole('button', { name });
  return this.state(Tab).follow(() => button.click());
});

When("I note the patient's id", async function (this: World) {
  this.values.set('patientId', await pageOf(this).locator('.lead code').innerText());
});

When('I note the prescription id and PIN', async function (this: World) {
  const [id = '', pin = ''] = await region(this, 'Prescriptions').locator('tbody code').allInnerTexts();
  this.values.set('prescriptionId', id).set('pin', pin);
});

Then('the heading is {string}', async function (this: World, text: string) {
  const heading = await pageOf(this).getByRole('heading', { level: 1 }).innerText();
  assert.equal(heading.replace(/\s+/g, ' ').trim(), text);
});

Then('the page shows {string}', function (this: World, text: string) {
  return shows(pageOf(this).getByRole('main'), this.fill(text));
});

Then('the section {string} shows {string}', function (this: World, name: string, text: string) {
  return shows(region(this, name), this.fill(text));
});

Then('the top of the page says {string}', async function (this: World, text: string) {
  const notice = pageOf(this).locator('main > header + *');
  await shows(notice, text);
  const { y = Infinity } = (await notice.boundingBox()) ?? {};
  assert(y < 200, `it stands ${y} pixels down the page`);
});

Then('the field {string} still holds {string}', async function (this: World, label: string, value: string) {
  assert.equal(await field(this, label).inputValue(), this.fill(value));
});

Then('the rendered document shows {string}', function (this: World, text: string) {
  return shows(pageOf(this).frameLocator('iframe').locator('body'), text);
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

Then('the list has {int} row(s)', async function (this: World, count: number) {
  if (count > 0)
    await rows(this)
      .nth(count - 1)
      .waitFor();
  assert.equal(await rows(this).count(), count);
});

Then('the first row shows {string}', function (this: World, text: string) {
  return shows(rows(this).first(), text);
});

Then('{string} saves a HAR file with {int} entry/entries', async function (this: World, name: string, count: number) {
  const tab = this.state(Tab);
  const [download] = await Promise.all([tab.page.waitForEvent('download'), tab.control(name).click()]);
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
  const paths = this.state(Tab).requests.map((url) => new URL(url).pathname);
  assert(paths.includes(path), `it has asked for ${paths.join(', ')}`);
});
