import { setMaxListeners } from 'node:events';
import { Command, Option } from 'commander';
import { z } from 'zod';
import { MINUTE, SECOND } from '../base/clock.ts';
import { InputError } from '../base/errors.ts';
import { writeFile } from '../base/files.ts';
import { withPatients } from '../client/probe/patients.ts';
import type { Subject } from '../client/probe/probe.ts';
import { showProgress } from '../load/progress.ts';
import type { Recording } from '../load/recording.ts';
import { describePlan, loadReport, reportText } from '../load/report.ts';
import { runLoad } from '../load/run.ts';
import { MAX_FLOWS, type Plan, plannedFlows } from '../load/schedule.ts';
import type { Thresholds } from '../load/thresholds.ts';
import { performanceHtml } from '../monitoring/performance/html.ts';
import { onSubject, withProbe } from './probe-options.ts';
import { parsedBy } from './setting-options.ts';

interface LoadFlags extends Thresholds {
  readonly rate?: number;
  readonly concurrency?: number;
  /** Milliseconds. */
  readonly duration: number;
  readonly patients: number;
  readonly prescriptions?: boolean;
  readonly html?: string;
  readonly json?: boolean;
}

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
  return withProbe(command).action((options: LoadFlags) => {
    const plan = planOf(options);
    return onSubject(command, (subject, signal) => load(subject, plan, options, signal));
  });
}

function planOf({ rate, concurrency = rate ? 100 : 4, duration: durationMs }: LoadFlags): Plan {
  if (rate && plannedFlows(rate, durationMs) > MAX_FLOWS) {
    throw new InputError(`a run has at most ${MAX_FLOWS} flows; lower --rate or --duration`);
  }
  return { rate, concurrency, durationMs };
}

async function load(subject: Subject, plan: Plan, options: LoadFlags, signal: AbortSignal): Promise<void> {
  const { patients: count, prescriptions = false } = options;
  console.error(`Running ${describePlan(plan)} against ${subject.name}.`);
  // Each worker's timer listens.
  setMaxListeners(0, signal);
  const { report, requests } = await withPatients(subject, { count, prescriptions }, async (patients) => {
    let wipe: (() => void) | undefined;
    const onStart = (recording: Recording): void => {
      wipe = showProgress(recording, plan.durationMs, process.stderr);
    };
    const running = runLoad(subject.probe, patients, { ...plan, prescriptions, signal, onStart });
    const recording = await running.finally(() => wipe?.());
    return { report: loadReport(recording, options), requests: recording.requests };
  });
  console.log(
    options.json ? JSON.stringify({ subject: subject.name, plan, ...report }, undefined, 2) : reportText(report),
  );
  const title = `Load: ${describePlan(plan)}${signal.aborted ? ', stopped early' : ''}`;
  if (options.html) writeFile(options.html, performanceHtml(requests, title));
  if (report.thresholds.some(({ kept }) => !kept)) process.exitCode = 1;
}
