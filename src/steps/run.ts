import { isUtf8 } from 'node:buffer';
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { IRunConfiguration } from '@cucumber/cucumber/api';
import { InputError, messageOf, UserError } from '../base/errors.ts';
import { makeFolder, readFile, writeFile } from '../base/files.ts';
import { parseJson } from '../base/text.ts';
import { Client } from '../client/client.ts';
import { Profiles } from '../profiles/profiles.ts';
import type { Validation } from '../xml/finding.ts';
import { withBorrowedClock } from './borrowed-clock.ts';
import { cucumberApi } from './cucumber.ts';
import { TestData } from './testdata/testdata.ts';
import { TOPICS } from './topics/index.ts';
import { UnmatchedSteps } from './unmatched.ts';
import { gather, type RunParameters } from './worker.ts';

export interface RunOptions {
  /** Feature files and folders; `file:line` picks one scenario. */
  readonly paths: readonly string[];
  readonly tags?: string;
  readonly name?: string;
  readonly parallel: number;
  /** The folder of the user's own step files. */
  readonly support: string;
  readonly reports: string;
  /** Only matches the steps with their definitions. */
  readonly dryRun?: boolean;
  readonly parameters: RunParameters;
}

export interface RunResult {
  readonly success: boolean;
  /** The reports that were written. */
  readonly files: readonly string[];
  /** A paragraph for each step that is undefined or ambiguous. */
  readonly advice: readonly string[];
}

const { loadConfiguration, loadSources, runCucumber } = cucumberApi();

const OWN_FRAME = /^ +at (?!.*(node_modules|node:)).*:\d+.*$/m;

type Gathered = Record<string, unknown>;

/** Runs features with the step library. Cucumber loads step files once, so this works once in a process. */
export async function runFeatures(options: RunOptions): Promise<RunResult> {
  const { url, token, testdata, profiles, schematron, fhirPackage } = options.parameters;
  // A mistake in these files is told once and plainly, not by every scenario.
  if (testdata) new TestData(testdata);
  if (profiles) new Profiles(profiles);
  const [html, junit] = [join(options.reports, 'cucumber.html'), join(options.reports, 'junit.xml')];
  const gatherFolder = mkdtempSync(join(tmpdir(), 'ncpeh-sim-'));
  try {
    const [stopFile, screenshotFolder] = [join(gatherFolder, 'stop'), join(options.reports, 'screenshots')];
    const parameters = { ...options.parameters, gatherFolder, screenshotFolder, stopFile: url && stopFile };
    const configuration = await configure(options, { html, junit }, parameters);
    await requireScenarios(configuration, options);
    if (options.dryRun) return { ...(await run(configuration)), files: [] };
    makeFolder(options.reports);
    const given = url === undefined ? undefined : new Client(url, { token });
    if (given && schematron) await requireSchematron(given);
    if (given && fhirPackage?.length) await requireFhirPackages(given);
    const work = async (since = ''): Promise<RunResult> => {
      const earlier = given && (await gather(TOPICS, given, since));
      const result = await run(configuration);
      const gathered = given ? [await gather(TOPICS, given, since, earlier)] : readGathered(gatherFolder);
      return { ...result, files: [html, junit, ...(await close(gathered, options.reports))] };
    };
    return await (given ? withBorrowedClock(given, work, () => writeFile(stopFile, '')) : work());
  } finally {
    rmSync(gatherFolder, { recursive: true, force: true });
  }
}

async function run(configuration: IRunConfiguration): Promise<Omit<RunResult, 'files'>> {
  const unmatched = new UnmatchedSteps();
  const { success } = await runCucumber(configuration, undefined, unmatched.note).catch(asInputError);
  const advice = unmatched.advice();
  // Cucumber lets every dry run pass.
  return { success: success && advice.length === 0, advice };
}

async function configure(
  { paths, tags = '', name, parallel, support, dryRun }: RunOptions,
  reports: Record<'html' | 'junit', string>,
  parameters: RunParameters,
): Promise<IRunConfiguration> {
  const own = stepFiles(support);
  const library = [
    own.some((file) => /ts$/.test(file)) && './typescript',
    '../steps',
    parameters.url && './shared-simulator',
  ].flatMap((module) => (module ? fileURLToPath(new URL(module + extname(import.meta.url), import.meta.url)) : []));
  const { runConfiguration } = await loadConfiguration({
    file: false,
    provided: {
      paths: paths.map(featurePattern),
      tags,
      name: name ? [name] : [],
      dryRun: dryRun === true,
      parallel: parallel > 1 && !dryRun ? parallel : 0,
      import: [...library, ...own].map(literally),
      format: (dryRun ? [['summary']] : [['progress'], ...Object.entries(reports)]) as [string, string?][],
      formatOptions: { printAttachments: false },
      worldParameters: JSON.parse(JSON.stringify(parameters)),
    },
  });
  return runConfiguration;
}

/** Cucumber takes every path for a glob pattern. */
function literally(path: string): string {
  return path.replace(/[[*?(]/g, '[$&]');
}

/** Left to Cucumber, a folder with a bracket anywhere in its absolute path would seem empty. */
function featurePattern(path: string): string {
  return existsSync(path) && statSync(path).isDirectory() ? `${literally(path)}/**/*.feature` : path;
}

function stepFiles(folder: string): string[] {
  const files = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  const isCode = (file: string): boolean => /(?<!\.d)\.([cm]?js|m?ts)$/.test(file) && !file.includes('node_modules');
  return files
    .filter(isCode)
    .sort()
    .map((file) => join(folder, file));
}

async function requireScenarios({ sources }: IRunConfiguration, { paths, tags, name }: RunOptions): Promise<void> {
  const missing = paths.find((path) => !/[*?{]/.test(path) && !existsSync(path.replace(/(:\d+)+$/, '')));
  if (missing) throw new InputError(`there is no ${missing}; "ncpeh-sim init" writes features to start from`);
  const { plan, errors } = await loadSources(sources).catch(asInputError);
  const foreign = [...new Set([...plan, ...errors].map(({ uri }) => uri))].find((uri) => !isUtf8(readFile(uri)));
  if (foreign) throw new InputError(`${foreign} is not in UTF-8, the only encoding of Gherkin; save it as UTF-8`);
  const mistakes = errors.map(({ uri, location, message }) => `${uri}:${location.line}: ${message}`);
  if (mistakes.length > 0) throw new InputError(mistakes.join('\n'));
  if (plan.length > 0) return;
  const filters = [tags && ` with the tags "${tags}"`, name && ` with the name "${name}"`].filter(Boolean);
  throw new InputError(`no scenario ran: there is none${filters.join(' and')} in ${paths.join(', ')}`);
}

/** A running simulator validates by its own settings; without this, documents would pass that no schematron has seen. */
async function requireSchematron(client: Client): Promise<void> {
  const ofNoKind = Buffer.from('<ClinicalDocument xmlns="urn:hl7-org:v3"/>');
  const { schematron, findings } = await client.json<Validation>('POST', '/api/validate', ofNoKind);
  if (schematron || findings.some(({ rule }) => rule === 'SCH-UNCHECKED')) return;
  throw new InputError('the simulator at --url validates without a schematron; give --schematron to its "serve"');
}

/** What stops Cucumber itself is the user's to mend: a tag expression, a step file, a setting of the embedded pair. */
function asInputError(error: unknown): never {
  const cause = error instanceof Error && error.cause ? error.cause : error;
  // A step file's error is of little use without the place that its stack names.
  const place = cause instanceof UserError ? undefined : OWN_FRAME.exec((cause as Error).stack ?? '')?.[0];
  throw new InputError([messageOf(cause), place].filter(Boolean).join('\n'));
}

function readGathered(folder: string): Gathered[] {
  return readdirSync(folder).map((file) => parseJson(readFile(join(folder, file))) as Gathered);
}

async function close(gathered: readonly Gathered[], folder: string): Promise<string[]> {
  const files: (string | undefined)[] = [];
  for (const { title, closing } of TOPICS) {
    const own = gathered.map((simulator) => simulator[title]);
    files.push(await closing?.report(own, folder));
  }
  return files.filter((file) => file !== undefined);
}

async function requireFhirPackages(client: Client): Promise<void> {
  const answer = await client.send('POST', '/api/validate', { resourceType: 'Patient' });
  if (((await answer.json()) as Partial<Validation>).fhir) return;
  throw new InputError('the simulator at --url validates without FHIR packages; give --fhir-package to its "serve"');
}
