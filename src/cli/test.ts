import { existsSync } from 'node:fs';
import { Command, InvalidArgumentError } from 'commander';
import type { RunParameters } from '../steps/worker.ts';
import { withSettings } from './setting-options.ts';

const MAX_WORKERS = 64;
const USUAL_TEST_DATA = 'features/testdata.yaml';

interface TestOptions extends RunParameters {
  readonly tags?: string;
  readonly name?: string;
  readonly parallel: number;
  readonly support: string;
  readonly reports: string;
  readonly dryRun?: boolean;
  readonly listSteps?: boolean;
  readonly listGlue?: boolean;
}

export function testCommand(): Command {
  const command = new Command('test')
    .description('run Gherkin features against an embedded pair or a running simulator')
    .argument('[paths...]', 'feature files and folders; FILE:LINE picks one scenario', ['features'])
    .option('--tags <EXPRESSION>', 'only scenarios with these tags, such as "@security and not @faults"')
    .option('--name <PATTERN>', 'only scenarios whose name matches')
    .option('--parallel <N>', 'the number of workers', workers, 1)
    .option('--url <URL>', 'the control port of a running simulator; without it, each worker starts its own')
    .option('--support <DIR>', 'step files of your own, in JavaScript or TypeScript', 'features/support')
    .option(
      '--testdata <FILE>',
      `patients, professionals and templates in gematik's layout (default: ${USUAL_TEST_DATA})`,
    )
    .option('--reports <DIR>', 'where the reports go', 'reports')
    .option('--dry-run', 'only check that each step has one definition; start no simulator')
    .option('--list-steps', 'print the step reference and run nothing')
    .option('--list-glue', "print the steps as source text for an editor's Cucumber plug-in, and run nothing");
  return withSettings(command, [
    ...(['token', 'certs', 'trust', 'password', 'profiles', 'countryA', 'countryAUrl'] as const),
    ...(['terminology', 'catalogue', 'schemas', 'schematron', 'fhirPackage'] as const),
    ...(['phpidEndpoints', 'timeout', 'logLevel'] as const),
  ]).action(test);
}

function workers(value: string): number {
  if (/^\d+$/.test(value) && Number(value) >= 1 && Number(value) <= MAX_WORKERS) return Number(value);
  throw new InvalidArgumentError(`expected a whole number from 1 to ${MAX_WORKERS}`);
}

async function test(paths: string[], options: TestOptions, command: Command): Promise<void> {
  const { tags, name, parallel, support, reports, dryRun, listSteps, listGlue, ...given } = options;
  if (listSteps) return console.log((await import('../steps/reference.ts')).stepReference());
  if (listGlue) return console.log((await import('../steps/glue.ts')).editorGlue());
  if (given.url && !dryRun) warnOfUnusedSettings(given);
  // A running simulator has a home country of its own.
  const countryA = command.getOptionValueSource('countryA') === 'default' ? undefined : given.countryA;
  const parameters = { ...(existsSync(USUAL_TEST_DATA) && { testdata: USUAL_TEST_DATA }), ...given, countryA };
  const { runFeatures } = await import('../steps/run.ts');
  const { success, files, advice } = await runFeatures({
    paths,
    tags,
    name,
    parallel,
    support,
    reports,
    dryRun,
    parameters,
  });
  for (const paragraph of advice) console.log(`\n${paragraph}`);
  if (files.length > 0) console.error(`Reports: ${files.join(', ')}`);
  if (!success) process.exitCode = 1;
}

/** These set up an embedded pair, and nothing carries them to a simulator that is running. */
function warnOfUnusedSettings(given: RunParameters): void {
  for (const name of ['profiles', 'terminology', 'catalogue', 'schemas'] as const) {
    if (!given[name]) continue;
    console.error(
      `warning: the simulator at --url does not get this run's ${name}; its "serve" needs --${name} ${given[name]}`,
    );
  }
}
