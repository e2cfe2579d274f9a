import type { Command } from 'commander';
import { countryName, memberCode } from '../../base/countries.ts';
import { InputError, SubjectError } from '../../base/errors.ts';
import { hl7ToIso } from '../../base/hl7-time.ts';
import type { Client } from '../../client/client.ts';
import { controlChannel } from '../../client/control-channel.ts';
import { completed, testPatientOf } from '../../client/probe/hosted-patient.ts';
import { idFieldsOf, searchFor, type TestPatient } from '../../client/probe/search.ts';
import { printable } from '../../client/probe/services.ts';
import type { PatientSearch } from '../../gateway/initiating/flow/channel.ts';
import { CDA_LEVELS, entriesAt, formatsOf } from '../../gateway/initiating/flow/levels.ts';
import { SUMMARY } from '../../gateway/initiating/flow/services.ts';
import { FlowError, identifyPatient, listDocuments, retrieveDocument } from '../../gateway/initiating/flow/steps.ts';
import { ApiError } from '../../http/control-port.ts';
import { healthOf } from '../../http/health.ts';
import type { SearchMask } from '../../ihe/smp/search-mask.ts';
import { takesAccessCode } from '../../ihe/smp/search-mask.ts';
import type { PatientOptions } from '../patient-options.ts';
import { isOnCommandLine, maskWithRoot, namedPatient } from '../patient-options.ts';
import type { TargetOptions } from '../target.ts';
import { SummaryFiles } from './summary-files.ts';

export interface FetchOptions extends TargetOptions, PatientOptions {
  readonly kvnr?: string;
  readonly countryA?: string;
  readonly profiles?: string;
  readonly country: string;
  readonly out: string;
}

export async function fetchSummary(simulator: Client, command: Command, options: FetchOptions): Promise<void> {
  const { country, out } = options;
  const { role, countryA: home } = await healthOf(simulator);
  if (role === 'a') throw new InputError(`the simulator at ${simulator.url} runs no country B, which would ask`);
  const { countryA = home } = options;
  const client = simulator.forCountry(countryA);
  if (!memberCode(country)) await maskOfKnown(client, '--country', country);
  const published = await maskOfKnown(client, '--country-a', countryA);
  const view = (await client.countries()).find(({ code }) => code === countryA);
  if (!view && countryA !== home) {
    throw new InputError(
      `--country-a is ${countryA}, but the simulator at ${client.url} neither hosts it nor knows its gateway`,
    );
  }

  const rooted = maskWithRoot(published, options.patientRoot);
  const named = namedPatient(command, options, rooted);
  if (!named && rooted !== published && isOnCommandLine(command, 'patientRoot')) {
    throw new InputError(`a --patient-root that the search mask of ${countryA} lacks goes with --patient`);
  }
  const mask = named ? rooted : published;
  let patient = named ?? (await demoPatient(client, mask, options.patientRoot, view?.hosted));
  if (view?.hosted) patient = await completed(client, mask, patient, { prescriptions: false });
  if (takesAccessCode(mask)) {
    const id = /^[a-z]\d{9}$/.test(patient.id) ? patient.id.toUpperCase() : patient.id;
    const code = options.accessCode ?? (await grant(client, id, country, view?.hosted));
    patient = { ...patient, id, accessCodes: { 'patient-summary': code } };
  }
  try {
    await saveSummaries(client, searchFor({ country, mask }, SUMMARY, patient), new SummaryFiles(out, patient.id));
  } catch (error) {
    throw error instanceof FlowError ? new SubjectError(await withJournalCause(client, error)) : error;
  }
}

/** Only the simulator knows which countries its profiles add. */
async function maskOfKnown(client: Client, flag: string, code: string): Promise<SearchMask> {
  return client.searchMask(code).catch((error: unknown) => {
    throw error instanceof ApiError && error.status === 400 ? new InputError(`${flag}: ${error.message}`) : error;
  });
}

async function demoPatient(
  client: Client,
  mask: SearchMask,
  root: string | undefined,
  hosted = false,
): Promise<TestPatient> {
  const demo = hosted ? (await client.patients()).find((patient) => patient.demo) : undefined;
  if (!demo) throw new InputError(`this simulator has no demo patient of ${countryName(mask.country)}; give --patient`);
  const patient = testPatientOf(mask, demo);
  const id = idFieldsOf(mask).some(({ domain }) => domain === root) && root && patient.ids?.[root];
  return id ? { ...patient, id, root } : patient;
}

async function saveSummaries(client: Client, search: PatientSearch, files: SummaryFiles): Promise<void> {
  const channel = controlChannel(client);
  const { patient, call, warnings } = await identifyPatient(channel, search, SUMMARY);
  const name = [patient.prefix, patient.given, patient.family].filter(Boolean).join(' ') || 'an unnamed patient';
  console.error(printable(`Identified ${name}, born ${hl7ToIso(patient.birthTime ?? '') ?? 'on an unknown date'}.`));
  warn(warnings);

  const list = await listDocuments(channel, call, [SUMMARY.documentClass]);
  warn(list.warnings);
  const wanted = CDA_LEVELS.flatMap((level) => entriesAt(level, list, SUMMARY).map((entry) => ({ level, entry })));
  const others = list.entries.filter((other) => !wanted.some(({ entry }) => entry === other));
  warn(others.map((other) => `${other.uniqueId} is left out: its format is ${formatsOf({ entries: [other] })}`));
  if (wanted.length === 0) {
    const why = others.length > 0 ? 'in a format that eHDSI knows' : 'for this patient: the list is empty';
    throw new FlowError('no document', `country A lists no Patient Summary ${why}`, list.answer);
  }

  for (const { level, entry } of wanted) {
    try {
      const delivered = await retrieveDocument(channel, call, entry, SUMMARY.name);
      const { path, oddity } = files.save(level, delivered.content);
      console.log(path);
      warn([...delivered.warnings, ...(oddity ? [`${path} ${oddity}`] : [])]);
    } catch (error) {
      if (!(error instanceof FlowError)) throw error;
      // A gateway that cannot transcode the coded document may still have the PDF.
      console.error(`Level ${level} is not saved: ${await withJournalCause(client, error)}`);
      process.exitCode = 1;
    }
  }
}

function warn(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`Warning: ${printable(warning)}`);
}

async function grant(client: Client, id: string, country: string, hosted = false): Promise<string | undefined> {
  try {
    const { accessCode } = await client.grant(id, country);
    console.error(
      `No access code given: granted ${countryName(country)} access as the patient would (code ${accessCode}).`,
    );
    return accessCode;
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    throw new SubjectError(`cannot grant access: ${error.message}${hosted ? '' : '; give --access-code'}`);
  }
}

/** The journal knows our own country A's reasons, which the wire leaves out. */
async function withJournalCause(client: Client, { message, answer }: FlowError): Promise<string> {
  const cause = await client.exchange(answer.exchangeId).then(
    (entry) => entry.cause,
    () => undefined,
  );
  return printable(cause && cause !== answer.cause ? `${message}\nCause: ${cause}` : message);
}
