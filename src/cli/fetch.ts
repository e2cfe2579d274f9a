import { join } from 'node:path';
import { Command } from 'commander';
import { countryName, euCountryCode } from '../base/countries.ts';
import { InputError, SubjectError } from '../base/errors.ts';
import { writeFile } from '../base/files.ts';
import { hl7ToIso } from '../base/hl7-time.ts';
import type { Call } from '../country-b/call.ts';
import { mediaTypeOf } from '../documents/orcd.ts';
import { embeddedFile } from '../documents/write/cda/non-xml-body.ts';
import { ApiError } from '../http/control-port.ts';
import { splitAccessCode } from '../ihe/patient-id.ts';
import { referenceTo } from '../ihe/xca/retrieve.ts';
import type { Client } from '../testkit/client.ts';
import type { Triggered } from '../testkit/trigger.ts';
import { parseXml } from '../xml/parse.ts';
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
    const country = euCountryCode(options.country);
    if (!country) throw new InputError(`--country: "${options.country}" is not one of the 27 EU countries`);
    await onTarget(command, options.url, (client) => fetchSummary(client, { ...options, country }));
  });
}

async function fetchSummary(client: Client, { kvnr, accessCode, country, out }: FetchOptions): Promise<void> {
  const id = /^[a-z]\d{9}$/.test(kvnr.trim()) ? kvnr.trim().toUpperCase() : kvnr.trim();
  const code = accessCode ?? (await grant(client, id, country));
  const identified = await succeeded(client, client.identify({ country, patient: { id, accessCode: code } }));
  const [{ prefix, given, family, birthTime = '', id: found } = { id: {} }] = identified.patients;
  const name = [prefix, given, family].filter(Boolean).join(' ');
  console.error(`Identified ${name}, born ${hl7ToIso(birthTime) ?? 'on an unknown date'}.`);

  const call: Call = { country, patient: { root: found.root, ...splitAccessCode(found.extension ?? id) } };
  const { entries } = await succeeded(client, client.find(call));
  // One at a time, because OpenNCP serves only the first document of a request.
  for (const entry of entries) {
    const { documents } = await succeeded(client, client.retrieve(call, [referenceTo(entry)]));
    for (const [suffix, bytes] of documents.flatMap(({ content }) => filesOf(content))) {
      const file = join(out, `${id.replace(/[^\w.-]/g, '_')}-summary${suffix}`);
      writeFile(file, bytes);
      console.log(file);
    }
  }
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

async function succeeded<Response>(client: Client, pending: Promise<Triggered<Response>>): Promise<Response> {
  const { response, outcome, errorCode, cause: said, exchangeId } = await pending;
  if (response && outcome === 'success') return response;
  const { transaction, cause } = await client.exchange(exchangeId);
  const lines = [`${transaction} was refused${errorCode ? ` with ${errorCode}` : ''}: ${said}`];
  throw new SubjectError([...lines, ...(cause === said ? [] : [`Cause: ${cause}`])].join('\n'));
}

/** A level 1 document gives the PDF inside it. */
function filesOf(content: Buffer): [suffix: string, bytes: Buffer][] {
  if (mediaTypeOf(content) === 'application/pdf') return [['.pdf', content]];
  const pdf = embeddedFile(parseXml(content));
  return [pdf ? ['.pdf', pdf.bytes] : ['.xml', content]];
}
