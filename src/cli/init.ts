import { lstatSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { onFile, packagePath, readFile, writeFile } from '../base/files.ts';

/** Where the Cucumber plug-ins of editors look without being told. */
const GLUE = join('features', 'ncpeh-sim-steps.js');

export function initCommand(): Command {
  return new Command('init')
    .description('start a test project: features, test data, profiles and a configuration file')
    .argument('[folder]', 'where to put it; no file is overwritten', '.')
    .action(init);
}

async function init(folder: string): Promise<void> {
  const scaffold = packagePath('assets/scaffold');
  const names = readdirSync(scaffold, { recursive: true, encoding: 'utf8' }).sort();
  for (const name of names.filter((entry) => statSync(join(scaffold, entry)).isFile())) {
    writeUnlessTaken(join(folder, name), readFile(join(scaffold, name)));
  }
  writeUnlessTaken(join(folder, GLUE), `${(await import('../steps/glue.ts')).editorGlue()}\n`);
  const next = [
    ...(resolve(folder) === resolve() ? [] : [`cd ${folder}`]),
    'npx ncpeh-sim test               runs the features and writes reports/cucumber.html',
    'npx ncpeh-sim test --list-steps  prints every step that you can use',
    'examples/portal.feature          shows how to drive a portal of your own in a browser',
  ];
  console.error(['', 'Next:', ...next.map((line) => `  ${line}`)].join('\n'));
}

function writeUnlessTaken(target: string, content: Buffer | string): void {
  const taken = onFile('write', target, () => lstatSync(target, { throwIfNoEntry: false }));
  if (!taken) writeFile(target, content);
  console.log(`${taken ? 'kept   ' : 'created'} ${target}`);
}
