/** Finds things on a page by the words that a person sees. */
import type { Locator, Page } from 'playwright-core';
import { InputError } from '../../base/errors.ts';
import { Mismatch, shown } from '../expect.ts';
import { visibleTexts } from './page-text.ts';

const CONTROLS = ['button', 'link', 'tab', 'menuitem'] as const;
const FIELDS = ['textbox', 'searchbox', 'combobox', 'listbox', 'spinbutton', 'checkbox', 'radio'] as const;
/** Latin, Greek and Cyrillic. Playwright cannot chain a pattern that has both the flag `u` and a quote. */
const LETTERS = '\\w\\u00c0-\\u00d6\\u00d8-\\u052f';

type Role = Parameters<Page['getByRole']>[0];

function escaped(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\/]/g, '\\$&');
}

function withRole(scope: Page | Locator, roles: readonly Role[], name: RegExp): Locator {
  return roles.map((role) => scope.getByRole(role, { name })).reduce((all, one) => all.or(one));
}

async function firstOf(candidates: readonly Locator[]): Promise<Locator | undefined> {
  for (const candidate of candidates) if ((await candidate.count()) > 0) return candidate.first();
  return undefined;
}

async function missing(expected: string, others: Locator): Promise<never> {
  const texts = (await others.filter({ visible: true }).allInnerTexts()).map((text) => text.trim().split('\n')[0]);
  throw new Mismatch(expected, [...new Set(texts.filter(Boolean))].map(shown).join(', ') || 'none');
}

/**
 * A button or link of this name, or else with an icon beside it, or else one whose name begins with these words.
 * The page's main part goes before its menus.
 */
export async function control(scope: Page | Locator, name: string): Promise<Locator> {
  if (!name.trim()) throw new InputError('the name to click on is empty');
  const [words, icon] = [escaped(name), `[^${LETTERS}]*`];
  const names = [`^${words}$`, `^${icon}${words}${icon}$`, `^${icon}${words}(?![${LETTERS}])`].map(
    (source) => new RegExp(source),
  );
  const candidates = names.flatMap((one) => [scope.getByRole('main'), scope].map((at) => withRole(at, CONTROLS, one)));
  return (await firstOf(candidates)) ?? missing(`a button or link ${shown(name)}`, scope.locator('a, button'));
}

/** A field by its label, which may end in a colon or an asterisk, or else by its placeholder. */
export async function field(page: Page, label: string): Promise<Locator> {
  const name = new RegExp(`^\\s*${escaped(label)}[\\s:*]*$`);
  const labelled = page.getByLabel(name).and(page.locator('input, select, textarea, [contenteditable]'));
  const candidates = [
    labelled.filter({ visible: true }),
    withRole(page, FIELDS, name),
    page.getByPlaceholder(name),
    labelled,
  ];
  return (await firstOf(candidates)) ?? missing(`a field labelled ${shown(label)}`, page.locator('label'));
}

/** The visible rows of all tables and grids, without their headings. */
export function rows(page: Page): Locator {
  return page
    .locator('tbody tr, table > tr, [role=row]:not(tr)')
    .filter({ has: page.locator('td, [role=cell], [role=gridcell]') })
    .filter({ visible: true });
}

/** What a person can read there. */
export async function visibleText(element: Locator): Promise<string> {
  return (await visibleTexts(element)).join('\n');
}
