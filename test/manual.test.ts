import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../src/base/files.ts';

const read = (name: string) => readFileSync(packagePath(name), 'utf8');
const SHIPPED = ['README.md', ...JSON.parse(read('package.json')).files];
const PAGES = ['README.md', 'certs/README.md', ...readdirSync(packagePath('docs')).map((name) => `docs/${name}`)];

function anchorsOf(page: string) {
  const headings = [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\d _-]/gu, '').replaceAll(' ', '-'));
}

test('each link of the manual leads to something that the package ships', () => {
  const broken = PAGES.filter((page) => page.endsWith('.md')).flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? posix.join(posix.dirname(page), path) : page;
      const ships = SHIPPED.some((entry) => `${target}/`.startsWith(`${entry}/`)) && existsSync(packagePath(target));
      return ships && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
