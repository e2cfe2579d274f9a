import { basename } from 'node:path';
import type { DataTable } from '@cucumber/cucumber';
import type { Locator, Page } from 'playwright-core';
import { InputError } from '../../base/errors.ts';
import { plural } from '../../base/text.ts';
import { expectEqual, expectNoText, expectText, expectThat, flat, hasText, shown } from '../expect.ts';
import type { Topic } from '../step.ts';
import { requireTwoColumns } from '../tables.ts';
import type { World } from '../world.ts';
import { control, field, rows, visibleText } from './find.ts';
import { visibleTexts } from './page-text.ts';
import { Tab } from './tab.ts';

function eventually<T>(world: World, check: (page: Page) => Promise<T>): Promise<T> {
  return world.state(Tab).eventually(check);
}

/** Waits for an element, and then works it. */
async function use(
  world: World,
  name: string,
  find: (page: Page, name: string) => Promise<Locator>,
  action: (element: Locator) => Promise<unknown>,
): Promise<void> {
  const element = await eventually(world, (page) => find(page, name));
  await world.state(Tab).act(`use ${shown(name)}`, () => action(element));
}

function fillIn(world: World, label: string, value: string): Promise<void> {
  return use(world, label, field, async (element) => {
    if ((await element.and(element.page().locator('select')).count()) === 0) return element.fill(value);
    const options = element.locator('option');
    const index = await eventually(world, async () => {
      const texts = await labelsOf(options);
      const values = await options.evaluateAll((all) => all.map((option) => option.value));
      const at = [texts.indexOf(flat(value)), values.indexOf(value)].find((one) => one >= 0);
      expectThat(at !== undefined, `the choice ${shown(value)}`, texts.map(shown).join(', '));
      return at;
    });
    return element.selectOption({ index });
  });
}

async function labelsOf(options: Locator): Promise<string[]> {
  return (await options.evaluateAll((all) => all.map((option) => option.label))).map((text) => flat(text).trim());
}

async function rowWith(page: Page, text: string): Promise<Locator> {
  const texts = await visibleTexts(rows(page));
  const at = texts.findIndex((row) => hasText(row, text));
  expectThat(at >= 0, `a row with ${shown(text)}`, texts.map(shown).join(', ') || 'no row');
  return rows(page).nth(at);
}

function expectShown(world: World, what: string, find: (page: Page) => Locator, text: string): Promise<void> {
  return eventually(world, async (page) => expectText(what, await visibleText(find(page)), text));
}

export const BROWSER: Topic = {
  title: 'A browser',
  steps: [
    {
      en: 'the portal is at {string}',
      de: 'das Portal ist unter {string} erreichbar',
      doc: "Where a page's relative address starts from. Without this step, it starts from the simulator.",
      run(world, url: string) {
        if (!/^https?:\/\//.test(url) || !URL.canParse(url)) throw new InputError(`"${url}" is no http or https URL`);
        world.state(Tab).portal = url;
      },
    },
    {
      en: 'I wait at most {duration} for the page',
      de: 'ich warte höchstens {duration} auf die Seite',
      doc: 'How long each later step waits for what it needs; by default 10 seconds.',
      run(world, ms: number) {
        world.state(Tab).patienceMs = Math.max(1, ms);
      },
    },
    {
      en: 'I open the page {string}',
      de: 'ich öffne die Seite {string}',
      doc: 'A URL or a path. Each scenario has a tab of its own in Chromium, without cookies.',
      run: (world, address: string) => world.state(Tab).visit(world, address),
    },
    {
      en: 'I fill in {string} with {string}',
      de: 'ich fülle das Feld {string} mit {string} aus',
      doc: 'Finds the field by its label or placeholder.',
      run: fillIn,
    },
    {
      en: 'I fill in:',
      de: 'ich fülle diese Felder aus:',
      doc: 'A table of labels and values, for text fields and lists.',
      async run(world, table: DataTable) {
        requireTwoColumns(table);
        for (const [label = '', value = ''] of table.raw()) await fillIn(world, label, value);
      },
    },
    {
      en: 'I choose {string} from {string}',
      de: 'ich wähle {string} in der Liste {string}',
      doc: 'An option of a `select`, by its text or value.',
      run: (world, option: string, label: string) => fillIn(world, label, option),
    },
    {
      en: 'I check {string}',
      de: 'ich wähle {string} aus',
      doc: 'A checkbox or radio button, by its label.',
      run: (world, label: string) => use(world, label, field, (box) => box.check()),
    },
    {
      en: 'I uncheck {string}',
      de: 'ich wähle {string} ab',
      doc: 'A checkbox, by its label.',
      run: (world, label: string) => use(world, label, field, (box) => box.uncheck()),
    },
    {
      en: 'I choose the file {string}',
      de: 'ich wähle die Datei {string}',
      doc: "For the page's first file field.",
      run(world, name: string) {
        const file = { name: basename(name), mimeType: '', buffer: world.file(name) };
        const tab = world.state(Tab);
        const input = tab.page.locator('input[type=file]').first();
        return tab.act('choose a file', () => input.setInputFiles(file));
      },
    },
    {
      en: 'I click {string}',
      de: 'ich klicke auf {string}',
      doc: 'A button, link, tab or menu item of that name, or else one whose name begins so.',
      run: (world, name: string) => use(world, name, control, (element) => element.click()),
    },
    {
      en: 'I click {string} in the row of {string}',
      de: 'ich klicke auf {string} in der Zeile mit {string}',
      doc: 'The same, in the first table row that shows the text.',
      run(world, name: string, text: string) {
        const inRow = async (page: Page): Promise<Locator> => control(await rowWith(page, text), name);
        return use(world, name, inRow, (element) => element.click());
      },
    },
    {
      en: 'the page shows {string}',
      de: 'die Seite zeigt {string}',
      doc: 'Visible text, outside frames. Letter case counts.',
      run: (world, text: string) => expectShown(world, 'the page', (page) => page.locator('body'), text),
    },
    {
      en: 'the page does not show {string}',
      de: 'die Seite zeigt nicht {string}',
      doc: 'Passes as soon as the text is absent, so first await something that the page does show.',
      run: (world, text: string) =>
        eventually(world, async (page) => expectNoText('the page', await visibleText(page.locator('body')), text)),
    },
    {
      en: 'the heading is {string}',
      de: 'die Überschrift lautet {string}',
      doc: 'The whole text of the first `h1`.',
      run: (world, text: string) =>
        eventually(world, async (page) => {
          const heading = await visibleText(page.getByRole('heading', { level: 1 }).first());
          expectEqual('the heading', flat(heading), flat(text));
        }),
    },
    {
      en: 'the section {string} shows {string}',
      de: 'der Abschnitt {string} zeigt {string}',
      doc: 'A region with that accessible name.',
      run: (world, name: string, text: string) =>
        expectShown(
          world,
          `the section ${shown(name)}`,
          (page) => page.getByRole('region', { name, exact: true }),
          text,
        ),
    },
    {
      en: 'the rendered document shows {string}',
      de: 'das angezeigte Dokument enthält {string}',
      doc: "Visible text in the page's first frame.",
      run: (world, text: string) =>
        expectShown(world, 'the frame', (page) => page.locator('iframe').first().contentFrame().locator('body'), text),
    },
    {
      en: 'the field {string} (still )holds {string}',
      de: 'das Feld {string} enthält {string}',
      doc: 'Its whole value, or the text of the chosen option.',
      run: (world, label: string, value: string) =>
        eventually(world, async (page) => {
          const element = await field(page, label);
          if ((await labelsOf(element.locator('option:checked'))).includes(flat(value))) return;
          expectEqual('the value', await element.inputValue(), value);
        }),
    },
    {
      en: 'the list/table has {int} row(s)',
      de: 'die Tabelle hat {int} Zeile(n)',
      doc: "Counts the visible rows of the page's tables and ARIA grids, without headings.",
      run: (world, count: number) =>
        eventually(world, async (page) => {
          const found = await rows(page).count();
          expectThat(found === count, plural(count, 'row'), plural(found, 'row'));
        }),
    },
    {
      en: 'the first row shows {string}',
      de: 'die erste Zeile zeigt {string}',
      doc: 'Of those rows.',
      run: (world, text: string) => expectShown(world, 'the first row', (page) => rows(page).first(), text),
    },
    {
      en: 'the row of {string} shows {string}',
      de: 'die Zeile mit {string} zeigt {string}',
      doc: 'The first row with the one text also has the other.',
      run: (world, key: string, text: string) =>
        eventually(world, async (page) => expectText('the row', await visibleText(await rowWith(page, key)), text)),
    },
  ],
};
