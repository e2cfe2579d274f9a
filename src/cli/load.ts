import { Command, Option } from 'commander';
import { z } from 'zod';
import { MINUTE, SECOND } from '../base/clock.ts';
import { withProbe } from './probe-options.ts';
import type { LoadFlags } from './run/load.ts';
import { parsedBy } from './setting-options.ts';

/** Germany's access codes last an hour. */
const MAX_DURATION_MS = 50 * MINUTE;

/** The unit may follow the number. */
function amount(min: number, max: number, unit = ''): z.ZodType<number> {
  const error = `expected a number from ${min} to ${max}`;
  return z
    .string()
    .regex(new RegExp(`^\\s*\\d+(\\.\\d+)?\\s*(${unit})?\\s*$`, 'i'), error)
    .transform((text) => Number.parseFloat(text))
    .pipe(z.number().min(min, error).max(max, error));
}

const whole = (max: number): z.ZodType<number> => amount(1, max).refine(Number.isInteger, 'expected a whole number');

const duration = z
  .string()
  .regex(/^\s*\d+(\.\d+)?\s*(s|m|min)?\s*$/i, 'expected a time such as 30, 30s or 5m')
  .transform((text) => Math.round(Number.parseFloat(text) * (/m/i.test(text) ? MINUTE : SECOND)))
  .refine((ms) => ms > 0 && ms <= MAX_DURATION_MS, `expected more than 0 and at most ${MAX_DURATION_MS / MINUTE}m`);

export function loadCommand(): Command {
  const command = new Command('load')
    .description('run whole flows against a country A for a bounded time; by default, against our own')
    .option('--rate <N>', 'start so many flows a second, however slow the answers', parsedBy(amount(0.01, 1000)))
    .option(
      '--concurrency <N>',
      'the flows that run at once (default: 4; with --rate, at most 100)',
      parsedBy(whole(1000)),
    )
    .addOption(
      new Option('--duration <TIME>', 'for how long flows are started')
        .argParser(parsedBy(duration))
        .default(10 * SECOND, '10s'),
    )
    .option('--patients <N>', 'the patients to create in our own country A', parsedBy(whole(1000)), 5)
    .option('--prescriptions', "make every second flow a pharmacy's, which changes the state of a prescription");
  for (const name of ['p50', 'p95', 'p99']) {
    command.option(
      `--max-${name} <MS>`,
      `fail if the ${name} of whole flows is longer`,
      parsedBy(amount(0, 1e7, 'ms')),
    );
  }
  command
    .option('--max-error-rate <PERCENT>', 'fail if more of the flows fail', parsedBy(amount(0, 100, '%')), 0)
    .option('--html <FILE>', 'write the performance report')
    .option('--json', 'print the figures as JSON');
  return withProbe(command).action(async (options: LoadFlags) =>
    (await import('./run/load.ts')).generateLoad(command, options),
  );
}
