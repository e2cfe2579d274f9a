import { Command } from 'commander';
import { InputError } from '../base/errors.ts';
import { countryCode } from '../profiles/values.ts';
import { isOnCommandLine } from './patient-options.ts';
import { withProbe } from './probe-options.ts';
import type { CheckFlags } from './run/check.ts';
import { parsedBy, withSettings } from './setting-options.ts';

export function checkCommand(): Command {
  const command = new Command('check').description(
    'run the conformance set against a country A, by default our own; or judge what a country B has sent',
  );
  return withSettings(withProbe(command), ['terminology', 'schemas', 'schematron'])
    .option('--unknown-patient <ID>', "an id that country A does not know; by default the patient's, with nines")
    .option('--prescriptions', "also list and retrieve the patient's prescriptions, which changes the state of one")
    .option('--dispense', 'as --prescriptions, and dispense one, then discard the dispensation')
    .option('--skip <ID...>', 'leave out checks, by id or a part of it, such as tls or ida.over-long')
    .option(
      '--country-b <CC>',
      'send nothing, and judge what this country has sent to a running simulator or proxy',
      parsedBy(countryCode),
    )
    .option('--since <TIME>', 'with --country-b: only its requests from this ISO 8601 date or time on')
    .option('--junit <FILE>', 'write a JUnit report')
    .option('--html <FILE>', 'write an HTML report, with the messages of each failed check')
    .action(async (options: CheckFlags) => {
      if (options.countryB !== undefined)
        return (await import('./run/check-country-b.ts')).checkCountryB(options.countryB, command);
      if (isOnCommandLine(command, 'since')) throw new InputError('--since needs --country-b');
      return (await import('./run/check.ts')).runCheck(command, options);
    });
}
