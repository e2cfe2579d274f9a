import { type Command, InvalidArgumentError, Option } from 'commander';
import type { z } from 'zod';
import { SETTING_HELP, type Settings, type SimulatorOptions, settingsSchema } from '../simulator/settings.ts';
import { RepeatedOption } from './repeated-option.ts';

export const SETTING_NAMES = Object.keys(settingsSchema.shape) as (keyof Settings)[];

/** Reads a flag's value by a schema. */
export function parsedBy<T>(schema: z.ZodType<T>): (value: string) => T {
  return (value) => {
    const result = schema.safeParse(value);
    if (result.success) return result.data;
    throw new InvalidArgumentError(result.error.issues.map(({ message }) => message).join('; '));
  };
}

/** Adds some of the simulator's settings to a command, as flags. */
export function withSettings(
  command: Command,
  names: readonly (keyof Settings)[],
  defaults: SimulatorOptions = {},
): Command {
  const usual = { ...settingsSchema.parse({}), ...defaults };
  for (const name of names) {
    const schema = settingsSchema.shape[name];
    const { argument, description, repeats } = SETTING_HELP.get(schema) ?? {};
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (repeats === 'flag') {
      command.addOption(new RepeatedOption(`--${flag} <${argument}>`, description));
      continue;
    }
    const option = new Option(`--${flag} <${argument}${repeats ? '...' : ''}>`, description);
    command.addOption(repeats ? option : option.argParser(parsedBy<unknown>(schema)).default(usual[name]));
  }
  return command;
}

/** For settings that mean something else to this command than to `serve`. */
export function describeOptions(command: Command, help: Readonly<Record<string, string>>): Command {
  for (const option of command.options) option.description = help[option.attributeName()] ?? option.description;
  return command;
}
