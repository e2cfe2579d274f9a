#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { messageOf, UserError } from '../base/errors.ts';
import { packageVersion } from '../base/files.ts';
import { COMMANDS } from './commands.ts';
import { surviveFailedWrites } from './output.ts';

const FOOTER = `
Every option also has a variable (--soap-port is NCPEH_SOAP_PORT) and a key in --config FILE (soapPort).
Exit status: 0 fine, 1 the subject failed, 2 wrong usage or unreadable input.`;

async function main(args: string[]): Promise<void> {
  const program = new Command('ncpeh-sim')
    .description("Simulator of the EU's cross-border health gateways (NCPeH)")
    .version(packageVersion())
    .option('--config <FILE>', 'read options from a YAML file (default: ncpeh-sim.yaml, if it is there)')
    .configureHelp({ showGlobalOptions: true })
    .addHelpText('afterAll', FOOTER)
    .exitOverride();
  surviveFailedWrites(() => program.args[0] !== 'serve');

  // Commander answers `--version` before it looks for a command.
  if (!['--version', '-V'].includes(args[0] ?? '')) await addCommands(program, args);
  await program.parseAsync(args, { from: 'user' });
}

async function addCommands(program: Command, args: readonly string[]): Promise<void> {
  const { applyConfiguration, configFileOf } = await import('./configuration.ts');
  const configFile = configFileOf(args);
  // A configuration file may hold any command's keys.
  const only = configFile ? undefined : COMMANDS.get(args[0] ?? '');
  for (const command of await Promise.all((only ? [only] : [...COMMANDS.values()]).map((load) => load()))) {
    program.addCommand(command.copyInheritedSettings(program));
  }
  program.hook('preSubcommand', (_, command) => applyConfiguration(command, program.commands, configFile));
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof UserError) {
    console.error(`ncpeh-sim: ${messageOf(error)}`);
    process.exitCode = error.exitStatus;
  } else throw error;
}
