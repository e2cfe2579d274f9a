/** Cucumber takes steps only through the copy that runs, and a project may have a copy of its own beside ours. */
import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type * as Cucumber from '@cucumber/cucumber';
import type * as CucumberApi from '@cucumber/cucumber/api';

const PACKAGE = '@cucumber/cucumber';
/** For each major version that the steps work with, the oldest Node that it runs on. */
const OLDEST_NODE: Readonly<Record<number, number>> = { 12: 20, 13: 22 };

function isUsable(load: NodeJS.Require): boolean {
  try {
    const major = Number.parseInt(load(`${PACKAGE}/package.json`).version, 10);
    return Number.parseInt(process.versions.node, 10) >= (OLDEST_NODE[major] ?? Infinity);
  } catch {
    return false;
  }
}

/** The copy whose command or worker is running, or else the project's, or else ours. */
function chosenCopy(): NodeJS.Require {
  const [, main = ''] = process.argv;
  const program = existsSync(main) ? realpathSync(main) : '';
  if (/@cucumber[\\/]cucumber[\\/]/.test(program)) return createRequire(program);
  const projects = createRequire(resolve('package.json'));
  return isUsable(projects) ? projects : createRequire(import.meta.url);
}

const load = chosenCopy();

export const cucumber: typeof Cucumber = load(PACKAGE);

export function cucumberApi(): typeof CucumberApi {
  return load(`${PACKAGE}/api`);
}
