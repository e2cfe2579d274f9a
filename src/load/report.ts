import { SECOND } from '../base/clock.ts';
import { plural } from '../base/text.ts';
import { printable } from '../client/probe/services.ts';
import { type Figures, type PerformanceSummary, summarisePerformance } from '../monitoring/performance/summary.ts';
import { USE_CASES } from './flow.ts';
import type { Recording } from './recording.ts';
import type { Plan } from './schedule.ts';
import { type Judged, judge, type Thresholds } from './thresholds.ts';

interface LoadReport {
  readonly elapsedMs: number;
  readonly flows: PerformanceSummary;
  readonly requests: PerformanceSummary;
  readonly firstProblem?: string;
  readonly thresholds: readonly Judged[];
}

export function loadReport(recording: Recording, thresholds: Thresholds): LoadReport {
  const flows = summarisePerformance(recording.flows);
  return {
    elapsedMs: Math.ceil(recording.elapsedMs),
    flows,
    requests: summarisePerformance(recording.requests),
    firstProblem: recording.firstProblem,
    thresholds: judge(flows.total, thresholds),
  };
}

export function describePlan({ rate, concurrency, durationMs }: Plan): string {
  const pace = rate ? `${plural(rate, 'flow')} a second` : `${plural(concurrency, 'flow')} at a time`;
  return `${pace} for ${durationMs / SECOND} s`;
}

export function reportText({ elapsedMs, flows, requests, firstProblem, thresholds }: LoadReport): string {
  const { count, errors } = flows.total;
  const pace = (((count - errors) * SECOND) / elapsedMs).toFixed(1);
  const failures = requests.errors.map(({ useCase, error, count }) => `  ${count} x ${labelOf(useCase)}: ${error}`);
  const lines = [
    `${plural(count, 'flow')} in ${(elapsedMs / SECOND).toFixed(1)} s: ${errors} failed, ${pace} succeeded a second`,
    '',
    columns('Times in ms', ['count', 'errors', 'p50', 'p95', 'p99', 'max']),
    row('Whole flows', flows.total),
    ...requests.useCases.map((group) => row(`  ${labelOf(group.useCase)}`, group)),
    ...(failures.length > 0 ? ['', 'Errors', ...failures, `  The first: ${firstProblem}`] : []),
    '',
    ...thresholds.map(thresholdLine),
  ];
  return printable(lines.join('\n'));
}

function labelOf(useCase = ''): string {
  const { 'patient-summary': summary, prescription } = USE_CASES;
  const labels: Record<string, string> = {
    [summary.identify]: 'Identify patient',
    [summary.list]: 'Find summary',
    [summary[3]]: 'Retrieve summary',
    [summary[1]]: 'Retrieve summary PDF',
    [prescription.identify]: 'Identify in pharmacy',
    [prescription.list]: 'Find prescriptions',
    [prescription[3]]: 'Retrieve prescriptions',
  };
  return labels[useCase] ?? useCase;
}

function row(label: string, { count, errors, duration: { p50, p95, p99, max } }: Figures): string {
  return columns(label, [count, errors, p50, p95, p99, max]);
}

function columns(label: string, cells: readonly (string | number)[]): string {
  return label.padEnd(26) + cells.map((cell) => String(cell).padStart(8)).join('');
}

function thresholdLine({ name, unit, limit, measured, kept }: Judged): string {
  // Rounded up, so that a rare error is not shown as none.
  const shown = Math.ceil(Number((measured * 100).toPrecision(12))) / 100;
  return `${kept ? 'pass' : 'FAIL'}  ${name}: ${shown} ${unit} (limit ${limit} ${unit})`;
}
