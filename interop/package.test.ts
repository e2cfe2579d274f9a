import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '..');
const work = mkdtempSync(join(tmpdir(), 'ncpeh-package-'));
const source = join(work, 'source');

function attempt(cwd: string, command: string, ...args: string[]) {
  // What `npm run` says of this checkout must not reach the other project.
  const own = Object.entries(process.env).filter(
    ([name]) => !/^(NCPEH_|npm_package|npm_config_local_prefix)/.test(name),
  );
  const env = { ...Object.fromEntries(own), NO_COLOR: '1' };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  if (error) throw error;
  return { status, stdout, output: stdout + stderr };
}

function succeed(cwd: string, command: string, ...args: string[]) {
  const { status, stdout, output } = attempt(cwd, command, ...args);
  expect(status, output).toBe(0);
  return stdout;
}

function projectWith(name: string, dependency: string) {
  const project = join(work, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  succeed(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', dependency);
  succeed(project, 'npx', '--no', 'ncpeh-sim', 'init');
  return project;
}

/** A portal in one page. It searches without loading another, and its server asks the simulator's country B. */
const PORTAL = `
  import { createServer } from 'node:http';
  import { Before, After } from 'ncpeh-sim/steps';
  const page = \`<form><label>Patient id: <input name=id></label><label>Access code * <input name=accessCode></label>
    <button>Search</button></form><p></p><script>document.forms[0].onsubmit = async (event) => {
      event.preventDefault();
      const answer = await fetch('/search?' + new URLSearchParams(new FormData(event.target)));
      document.querySelector('p').textContent = await answer.text();
    }</script>\`;
  let server;
  Before(async function () {
    server = createServer(async (request, response) => {
      const { pathname, searchParams } = new URL(request.url, 'http://portal');
      if (pathname !== '/search') return response.setHeader('content-type', 'text/html').end(page);
      const found = await this.client.identify({ country: 'AT', patient: Object.fromEntries(searchParams) });
      response.end(found.response.patients[0]?.family ?? 'not found');
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    this.values.set('portal', 'http://127.0.0.1:' + server.address().port);
  });
  After(() => void server.close().closeAllConnections());`;

/** Runs the scaffold's example against that portal: without Playwright, with it, and with a wrong expectation. */
function drivePortal(project: string) {
  const example = readFileSync(join(project, 'examples/portal.feature'), 'utf8');
  const feature = example.replace('http://localhost:3000', '$' + '{portal}');
  const run = (text: string) => {
    writeFileSync(join(project, 'portal.feature'), text);
    return attempt(project, 'npx', '--no', 'ncpeh-sim', 'test', 'portal.feature').output;
  };
  writeFileSync(join(project, 'features/support/portal.mjs'), PORTAL);
  expect(run(feature)).toContain('npm install --save-dev playwright');
  succeed(project, 'npm', 'install', '--prefer-offline', '--no-audit', 'playwright', '@sparticuz/chromium@143');
  expect(run(feature)).toContain('2 scenarios (2 passed)');
  expect(run(feature.replace('shows "not found"', 'shows "Testfall"'))).toContain('(1 failed, 1 passed)');
  const screenshot = 'reports/screenshots/portal-Without-access-the-portal-shows-no-name.png';
  expect(readFileSync(join(project, screenshot), 'latin1')).toMatch(/^.PNG/);
  rmSync(join(project, 'features/support/portal.mjs'));
}

// A copy of the tracked files, so that building leaves the checkout alone.
beforeAll(() => {
  const tracked = succeed(ROOT, 'git', 'ls-files', '-z').split('\0');
  for (const file of tracked.filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(source, file));
  }
  succeed(source, 'git', 'init', '--quiet');
  succeed(source, 'git', 'add', '.');
  succeed(
    source,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.org',
    'commit',
    '--quiet',
    '-m',
    'Copy',
  );
});

afterAll(() => rmSync(work, { recursive: true, force: true }));

describe('the packed tarball, in an empty folder', () => {
  let project: string;
  const run = (...args: string[]) => attempt(project, 'npx', '--no', 'ncpeh-sim', 'test', ...args);
  const write = (name: string, text: string) => writeFileSync(join(project, name), text);

  beforeAll(() => {
    symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'), 'junction');
    const tarball = succeed(source, 'npm', 'pack', '--silent', '--pack-destination', work).trim();
    project = projectWith('from-tarball', join(work, tarball));
  });

  test.each([['1'], ['2']])('passes the scaffolded features with %s worker(s) and writes the reports', (workers) => {
    rmSync(join(project, 'reports'), { recursive: true, force: true });
    const { status, output } = run('--parallel', workers);
    expect(output).toContain('4 scenarios (4 passed)');
    expect(status).toBe(0);
    expect(readFileSync(join(project, 'reports/junit.xml'), 'utf8')).toContain('A doctor reads the summary');
    expect(readFileSync(join(project, 'reports/cucumber.html'), 'utf8')).toContain('ITI-55 request');
    expect(readFileSync(join(project, 'reports/performance.html'), 'utf8')).toContain('UC_1');
  });

  test('fails on an undefined step', () => {
    write('undefined.feature', 'Feature: F\n  Scenario: S\n    Given a step that nobody wrote\n');
    const { status, output } = run('undefined.feature');
    expect(output).toContain('1 scenario (1 undefined)');
    expect(status).toBe(1);
  });

  test('loads step files in TypeScript, CommonJS and ES modules side by side', () => {
    const files = {
      'typed.ts': `import { Then, type World } from 'ncpeh-sim/steps';
                   import { shout } from './words';
                   Then('ts', function (this: World): void { console.log(shout('kvnr'), this.patient.id); });`,
      'words.ts': 'export const shout = (word: string): string => word.toUpperCase();',
      'required.js': "require('ncpeh-sim/steps').Then('cjs', () => {});",
      'imported.mjs': "import { Then } from '@cucumber/cucumber'; Then('mjs', () => {});",
    };
    mkdirSync(join(project, 'mixed'));
    for (const [name, text] of Object.entries(files)) write(join('mixed', name), text);
    write('mixed.feature', 'Feature: F\nScenario: S\n* a patient\n* ts\n* cjs\n* mjs\n');
    const { status, output } = run('mixed.feature', '--support', 'mixed', '--parallel', '2');
    expect(output).toMatch(/KVNR T\d{9}/);
    expect(status, output).toBe(0);
  });

  test("lends its steps to a project's own Cucumber", () => {
    write('plain.feature', 'Feature: F\n  Scenario: S\n    Given a patient\n    Then the account holds no ePKA\n');
    const args = ['--import', 'features/support/steps.mjs', 'plain.feature'];
    expect(succeed(project, 'npx', '--no', '--', 'cucumber-js', ...args)).toContain('1 scenario (1 passed)');
  });

  test('exports the simulator and the client', () => {
    write(
      'library.mjs',
      `import { Client, startSimulator } from 'ncpeh-sim';
       for (const simulator of await Promise.all([startSimulator(), startSimulator()])) {
         const client = new Client(simulator.url);
         const { accessCode } = await client.grant('X990000010', 'NL');
         const { response } = await client.identify({ country: 'NL', patient: { id: 'X990000010', accessCode } });
         console.log(response.patients[0].family);
         await simulator.stop();
       }`,
    );
    expect(succeed(project, 'node', 'library.mjs')).toBe('Musterfrau\nMusterfrau\n');
  });

  test('ships the manual', () => {
    expect(readFileSync(join(project, 'node_modules/ncpeh-sim/docs/glossary.md'), 'utf8')).toContain('Country A');
  });

  test('drives a portal of its own in Chromium', () => drivePortal(project));

  test("has steps that the editors' language service finds", () => {
    succeed(project, 'npm', 'install', '--prefer-offline', '--ignore-scripts', '@cucumber/language-service');
    write(
      'editor.cjs',
      `const { ExpressionBuilder } = require('@cucumber/language-service');
       const { WasmParserAdapter } = require('@cucumber/language-service/wasm');
       const adapter = new WasmParserAdapter('node_modules/@cucumber/language-service/dist');
       adapter.init().then(() => {
         const content = require('fs').readFileSync('features/ncpeh-sim-steps.js', 'utf8');
         const source = { languageName: 'javascript', uri: 'file:///steps.js', content };
         const { errors, expressionLinks } = new ExpressionBuilder(adapter).build([source], []);
         const count = (text) => expressionLinks.filter(({ expression }) => expression.match(text)).length;
         console.log(JSON.stringify([errors.map(String), process.argv.slice(2).map(count)]));
       });`,
    );
    const texts = ['the patient grants Austria access', 'die Ärztin die Patientenkurzakte sucht', 'I click "a"', 'no'];
    expect(JSON.parse(succeed(project, 'node', 'editor.cjs', ...texts))).toEqual([[], [1, 1, 1, 0]]);
  });

  test('works with Cucumber 13 beside its own 12, under either command', () => {
    succeed(project, 'npm', 'install', '--prefer-offline', '--no-audit', '@cucumber/cucumber@13', 'node@22');
    expect(existsSync(join(project, 'node_modules/ncpeh-sim/node_modules/@cucumber/cucumber'))).toBe(true);
    write('features/support/own.ts', "import { Then } from '@cucumber/cucumber'; Then('own', (): void => {});");
    write('own.feature', 'Feature: F\nScenario: S\n* own\n');
    const node = 'node_modules/node/bin/node';
    const ours = ['node_modules/.bin/ncpeh-sim', 'test', 'features', 'own.feature', '--parallel', '2'];
    expect(succeed(project, node, ...ours)).toContain('5 scenarios (5 passed)');
    const theirs = [
      'node_modules/.bin/cucumber-js',
      '--world-parameters',
      '{"testdata":"features/testdata.yaml","profiles":"profiles"}',
    ];
    expect(succeed(project, node, ...theirs)).toContain('4 scenarios (4 passed)');
  });
});

test('installed from a git URL, it builds itself, passes the scaffolded features and drives a portal', () => {
  const project = projectWith('from-git', `git+${pathToFileURL(source)}`);
  expect(succeed(project, 'npx', '--no', 'ncpeh-sim', 'test')).toContain('4 scenarios (4 passed)');
  drivePortal(project);
});
