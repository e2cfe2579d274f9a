import { Command } from 'commander';
import { countryName, memberCode } from '../base/countries.ts';
import { InputError, SubjectError } from '../base/errors.ts';
import { hl7ToIso } from '../base/hl7-time.ts';
import type { Client } from '../client/client.ts';
import { controlChannel } from '../client/control-channel.ts';
import { printable } from '../client/probe/services.ts';
import type { PatientSearch } from '../gateway/initiating/flow/channel.ts';
import { CDA_LEVELS, entriesAt, formatsOf } from '../gateway/initiating/flow/levels.ts';
import { SUMMARY } from '../gateway/initiating/flow/services.ts';
import { FlowError, identifyPatient, listDocuments, retrieveDocument } from '../gateway/initiating/flow/steps.ts';
import { ApiError } from '../http/control-port.ts';
import { SummaryFiles } from './summary-files.ts';
import { onTarget, type TargetOptions, withTarget } from './target.ts';

interface FetchOptions extends TargetOptions {
  readonly kvnr: string;
  readonly accessCode?: string;
  readonly country: string;
  readonly out: string;
}

export function fetchCommand(): Command {
  const command = new Command('fetch')
    .description('identify a patient, list and retrieve the Patient Summary, and save it')
    .requiredOption('--kvnr <KVNR>', "the patient's id; X990000010 is a demo patient")
    .option('--access-code <CODE>', 'without it, access is first granted as the patient would')
    .option('--country <CC>', 'the country that asks', 'NL')
    .option('--out <DIR>', 'where to save the documents', '.');
  return withTarget(command).action(async (options: FetchOptions) => {
    const country = memberCode(options.country);
    if (!country) throw new InputError(`--country: "${options.country}" is not one of the 27 EU countries`);
    await onTarget(command, options.url, (client) => fetchSummary(client, { ...options, country }));
  });
}

async function fetchSummary(client: Client, { kvnr, accessCode, country, out }: FetchOptions): Promise<void> {
  const id = /^[a-z]\d{9}$/.test(kvnr.trim()) ? kvnr.trim().toUpperCase() : kvnr.trim();
  const code = accessCode ?? (await grant(client, id, country));
  const search = { call: { country, patient: { id, accessCode: code } } };
  try {
    await saveSummaries(client, search, new SummaryFiles(out, id));
  } catch (error) {
    throw error instanceof FlowError ? new SubjectError(await withJournalCause(client, error)) : error;
  }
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

/** Returns the access code, where country A is ours and works with one. */
async function grant(client: Client, id: string, country: string): Promise<string | undefined> {
  const { role, countryA } = await client.json<{ role: string; countryA: string }>('GET', '/health');
  if (countryA !== 'DE') return undefined;
  try {
    const { accessCode } = await client.grant(id, country);
    console.error(
      `No access code given: granted ${countryName(country)} access as the patient would (code ${accessCode}).`,
    );
    return accessCode;
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    throw new SubjectError(`cannot grant access: ${error.message}${role === 'b' ? '; give --access-code' : ''}`);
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
