import { Command } from 'commander';
import { anyCountryCode, USUAL_CALLER } from '../base/countries.ts';
import { InputError } from '../base/errors.ts';
import { countryCode, filledText } from '../profiles/values.ts';
import { oidArgument, withMaskFields } from './patient-options.ts';
import type { FetchOptions } from './run/fetch.ts';
import { parsedBy } from './setting-options.ts';
import { onTarget, withTarget } from './target.ts';

/** Where an option's value came from, the weakest first. */
const SOURCES = [undefined, 'default', 'config', 'env', 'cli'];

export function fetchCommand(): Command {
  const command = new Command('fetch')
    .description('identify a patient, list and retrieve the Patient Summary, and save it')
    .option('--country-a <CC>', "the patient's country (default: the simulator's home country)", parsedBy(countryCode))
    .option('--patient <ID>', "the patient's id (default: that country's first demo patient)", parsedBy(filledText))
    .option('--patient-root <OID>', 'the root of that id, where the search mask has a choice', oidArgument)
    .option('--kvnr <KVNR>', 'as --patient; X990000010 is a German demo patient', parsedBy(filledText))
    .option('--access-code <CODE>', 'where one is needed; without it, access is first granted as the patient would')
    .option('--country <CC>', 'the country that asks', USUAL_CALLER)
    .option('--out <DIR>', 'where to save the documents', '.')
    .option('--profiles <DIR>', 'YAML profiles for a temporary simulator');
  return withMaskFields(withTarget(command), { prescriptions: false }).action(async () => {
    const options = ownOptions(command);
    const { url, countryA, profiles } = options;
    const country = anyCountryCode(options.country);
    if (!country) throw new InputError(`--country: "${options.country}" is not a country; give a code such as NL`);
    const { fetchSummary } = await import('./run/fetch.ts');
    await onTarget(command, url, (client) => fetchSummary(client, command, { ...options, country }), {
      countryA,
      profiles,
    });
  });
}

/** Variables and configuration keys serve `check` too, so of two ways to name a patient the stronger source counts. */
function ownOptions(command: Command): FetchOptions {
  const options = command.opts<FetchOptions>();
  const rank = (name: keyof FetchOptions): number => SOURCES.indexOf(command.getOptionValueSource(name));
  const isTyped = (name: keyof FetchOptions): boolean => command.getOptionValueSource(name) === 'cli';
  if (isTyped('kvnr') && isTyped('patient')) throw new InputError('give --patient or --kvnr, not both');
  if (options.kvnr === undefined || Math.max(rank('patient'), rank('patientIds')) > rank('kvnr')) return options;
  if (rank('countryA') > rank('kvnr') && options.countryA !== 'DE') {
    return { ...options, accessCode: isTyped('accessCode') ? options.accessCode : undefined };
  }
  const typed = <Name extends keyof FetchOptions>(name: Name): FetchOptions[Name] | undefined =>
    isTyped(name) ? options[name] : undefined;
  return {
    ...options,
    patient: options.kvnr,
    countryA: typed('countryA'),
    patientRoot: typed('patientRoot'),
    patientIds: typed('patientIds'),
  };
}
