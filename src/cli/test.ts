import { existsSync } from 'node:fs';
import { Command, InvalidArgumentError } from 'commander';
import { MINUTE } from '../base/clock.ts';
import { plural } from '../base/text.ts';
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
  readonly listSteps?: boolean;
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
    .option('--list-steps', 'print the step reference and run nothing');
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
  const { tags, name, parallel, support, reports, listSteps, ...given } = options;
  if (listSteps) return console.log((await import('../steps/reference.ts')).stepReference());
  // A running simulator has a home country of its own.
  const countryA = command.getOptionValueSource('countryA') === 'default' ? undefined : given.countryA;
  const parameters = { ...(existsSync(USUAL_TEST_DATA) && { testdata: USUAL_TEST_DATA }), ...given, countryA };
  const { runFeatures } = await import('../steps/run.ts');
  const { success, files, clockMovedMs } = await runFeatures({
    paths,
    tags,
    name,
    parallel,
    support,
    reports,
    parameters,
  });
  console.error(`Reports: ${files.join(', ')}`);
  if (clockMovedMs > 0) {
    const minutes = plural(Math.ceil(clockMovedMs / MINUTE), 'minute');
    console.error(`The scenarios moved the simulator's clock ${minutes} ahead; DELETE /api/clock sets it right.`);
  }
  if (!success) process.exitCode = 1;
}
