import { Command } from 'commander';
import { withProbe } from './probe-options.ts';
import type { CheckFlags } from './run/check.ts';
import { withSettings } from './setting-options.ts';

export function checkCommand(): Command {
  const command = new Command('check').description('run the conformance set against a country A; by default, our own');
  return withSettings(withProbe(command), ['terminology', 'schemas', 'schematron'])
    .option('--unknown-patient <ID>', "an id that country A does not know; by default the patient's, with nines")
    .option('--prescriptions', "also list and retrieve the patient's prescriptions, which changes the state of one")
    .option('--dispense', 'as --prescriptions, and dispense one, then discard the dispensation')
    .option('--skip <ID...>', 'leave out checks, by id or a part of it, such as tls or ida.over-long')
    .option('--junit <FILE>', 'write a JUnit report')
    .option('--html <FILE>', 'write an HTML report, with the messages of each failed check')
    .action(async (options: CheckFlags) => (await import('./run/check.ts')).runCheck(command, options));
}
