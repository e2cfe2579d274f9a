import { lstatSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { onFile, packagePath, readFile, writeFile } from '../base/files.ts';

export function initCommand(): Command {
  return new Command('init')
    .description('start a test project: features, test data, profiles and a configuration file')
    .argument('[folder]', 'where to put it; no file is overwritten', '.')
    .action(init);
}

function init(folder: string): void {
  const scaffold = packagePath('assets/scaffold');
  const names = readdirSync(scaffold, { recursive: true, encoding: 'utf8' }).sort();
  for (const name of names.filter((entry) => statSync(join(scaffold, entry)).isFile())) {
    const target = join(folder, name);
    const taken = onFile('write', target, () => lstatSync(target, { throwIfNoEntry: false }));
    if (!taken) writeFile(target, readFile(join(scaffold, name)));
    console.log(`${taken ? 'kept   ' : 'created'} ${target}`);
  }
  const next = [
    ...(resolve(folder) === resolve() ? [] : [`cd ${folder}`]),
    'npx ncpeh-sim test               runs the features and writes reports/cucumber.html',
    'npx ncpeh-sim test --list-steps  prints every step that you can use',
  ];
  console.error(['', 'Next:', ...next.map((line) => `  ${line}`)].join('\n'));
}
