import { setMaxListeners } from 'node:events';
import type { Command } from 'commander';
import { InputError } from '../../base/errors.ts';
import { writeFile } from '../../base/files.ts';
import { withPatients } from '../../client/probe/patients.ts';
import type { Subject } from '../../client/probe/probe.ts';
import { showProgress } from '../../load/progress.ts';
import type { Recording } from '../../load/recording.ts';
import { describePlan, loadReport, reportText } from '../../load/report.ts';
import { runLoad } from '../../load/run.ts';
import { MAX_FLOWS, type Plan, plannedFlows } from '../../load/schedule.ts';
import type { Thresholds } from '../../load/thresholds.ts';
import { performanceHtml } from '../../monitoring/performance/html.ts';
import { onSubject } from './subject.ts';

export interface LoadFlags extends Thresholds {
  readonly rate?: number;
  readonly concurrency?: number;
  /** Milliseconds. */
  readonly duration: number;
  readonly patients: number;
  readonly prescriptions?: boolean;
  readonly html?: string;
  readonly json?: boolean;
}

export function generateLoad(command: Command, options: LoadFlags): Promise<void> {
  const plan = planOf(options);
  return onSubject(command, (subject, signal) => load(subject, plan, options, signal));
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
