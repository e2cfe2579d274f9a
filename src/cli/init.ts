import { existsSync, lstatSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { onFile, packagePath, readFile, writeFile } from '../base/files.ts';

/** Where the Cucumber plug-ins of editors look without being told. */
const GLUE = join('features', 'ncpeh-sim-steps.js');

export function initCommand(): Command {
  return new Command('init')
    .description('start a test project: features, test data, profiles and a configuration file')
    .argument('[folder]', 'where to put it; no file is overwritten', '.')
    .option('--gematik', "in a checkout of gematik's suite: write only a Tiger configuration for this simulator")
    .action((folder: string, { gematik }: { gematik?: boolean }) => (gematik ? initGematik(folder) : init(folder)));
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
  printNext(next);
}

function initGematik(folder: string): void {
  const name = 'tiger-ncpeh-sim.yaml';
  writeUnlessTaken(join(folder, name), readFile(packagePath(`assets/gematik/${name}`)));
  if (!existsSync(join(folder, 'tiger', 'testdata.yaml'))) {
    console.error(
      "Warning: there is no tiger/testdata.yaml beside it; the file belongs at the top of the suite's checkout.",
    );
  }
  const next = [
    'npx ncpeh-sim serve --compat gematik',
    'export DWH_MICROSOFT_CLIENT_ID=any DWH_MICROSOFT_CLIENT_SECRET=any ERPIONE_API_KEY=any ERP_FDV_API_KEY=any',
    `mvn verify -P test -Dtiger.testenv.cfgfile=${name} -Dcucumber.filter.tags='@CI and not (@Ignore or @STATUS:Zurückgestellt)'`,
  ];
  printNext(next);
}

function printNext(lines: readonly string[]): void {
  console.error(['', 'Next:', ...lines.map((line) => `  ${line}`)].join('\n'));
}

function writeUnlessTaken(target: string, content: Buffer | string): void {
  const taken = onFile('write', target, () => lstatSync(target, { throwIfNoEntry: false }));
  if (!taken) writeFile(target, content);
  console.log(`${taken ? 'kept   ' : 'created'} ${target}`);
}
