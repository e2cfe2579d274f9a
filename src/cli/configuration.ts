import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Command, Option } from 'commander';
import { z } from 'zod';
import { InputError, messageOf } from '../base/errors.ts';
import { readYaml } from '../base/yaml.ts';
import { takesList } from './repeated-option.ts';

const configFile = z.record(z.string(), z.union([z.string(), z.array(z.string())], 'expected a value or a list'));

/** `init` writes it, and a command that runs beside it reads it unless another is named. */
const USUAL_FILE = 'ncpeh-sim.yaml';

export function configFileOf(args: readonly string[]): string | undefined {
  const inline = args.find((argument) => argument.startsWith('--config='))?.slice('--config='.length);
  const named = args.includes('--config') ? args[args.indexOf('--config') + 1] : process.env.NCPEH_CONFIG || undefined;
  return inline ?? named ?? (existsSync(USUAL_FILE) ? USUAL_FILE : undefined);
}

/** `soapPort`, `soap-port` and `SOAP_PORT` are one key. */
function plain(name: string): string {
  return name.replace(/[-_]/g, '').toLowerCase();
}

/** Gives a command's options their values from the file, then from the variables; the command line outranks both. */
export function applyConfiguration(command: Command, all: readonly Command[], file: string | undefined): void {
  if (file) applyFile(command, all, file);
  for (const option of command.options) {
    const variable = `NCPEH_${option.name().replaceAll('-', '_').toUpperCase()}`;
    const value = process.env[variable];
    if (value && !isInjected(variable, value))
      set(command, option, takesList(option) ? value.split(',') : [value], 'env', variable);
  }
}

/** For a service named `ncpeh` or `ncpeh-soap`, Kubernetes and Docker's links set `NCPEH_PORT` or `NCPEH_SOAP_PORT`. */
function isInjected(variable: string, value: string): boolean {
  return variable.endsWith('_PORT') && /^(tcp|udp|sctp):\/\//.test(value);
}

function applyFile(command: Command, all: readonly Command[], file: string): void {
  const { data, locate } = readYaml(file, configFile);
  const known = new Set(all.flatMap(({ options }) => options.map((option) => plain(option.name()))));
  for (const [key, value] of Object.entries(data)) {
    if (!known.has(plain(key))) throw new InputError(`${locate([key])}: no command has an option "${key}"`);
    const option = command.options.find((candidate) => plain(candidate.name()) === plain(key));
    if (!option || value === '') continue;
    const isPath = /<(dir|file|path)(\.\.\.)?>/i.test(option.flags);
    const values = [value].flat().map((item) => (isPath ? resolve(dirname(file), item) : item));
    set(command, option, values, 'config', `${locate([key])}: ${key}`);
  }
}

function set(command: Command, option: Option, values: string[], source: 'config' | 'env', where: string): void {
  try {
    const value = parse(option, values);
    // Flags add to a list unless it is the option's default.
    if (takesList(option)) option.default(value);
    command.setOptionValueWithSource(option.attributeName(), value, source);
  } catch (error) {
    throw new InputError(`${where}: ${messageOf(error)}`);
  }
}

function parse(option: Option, values: string[]): unknown {
  if (values.length > 1 && !takesList(option)) throw new Error('expected one value, not a list');
  if (!option.required && !option.optional) {
    const flag = z.stringbool().safeParse(values[0]);
    if (!flag.success) throw new Error('expected true or false');
    return flag.data !== option.negate;
  }
  const { parseArg } = option;
  if (parseArg) return values.reduce<unknown>((previous, value) => parseArg(value, previous), undefined);
  return option.variadic ? values : values[0];
}
