import type { Command } from 'commander';
import { writeFile } from '../../base/files.ts';
import { withPatients } from '../../client/probe/patients.ts';
import type { Subject } from '../../client/probe/probe.ts';
import type { CheckOptions } from '../../conformance/run.ts';
import { runChecks } from '../../conformance/run.ts';
import { resultLines, summaryLine } from '../../conformance/text.ts';
import { openTerminology } from '../../documents/terminology/terminology.ts';
import { htmlReport } from '../../verdict/html.ts';
import { junitReport } from '../../verdict/junit.ts';
import type { CheckResult } from '../../verdict/report.ts';
import { tally } from '../../verdict/report.ts';
import { onSubject } from './subject.ts';

export interface CheckFlags extends CheckOptions {
  readonly terminology?: string;
  readonly countryB?: string;
  readonly junit?: string;
  readonly html?: string;
}

export function runCheck(command: Command, options: CheckFlags): Promise<void> {
  return onSubject(command, (subject, signal) => check(subject, options, signal));
}

async function check(subject: Subject, options: CheckFlags, signal: AbortSignal): Promise<void> {
  const { profiles, countryA } = subject.probe;
  // The prescription of a patient made for the purpose is ours to change.
  const dispense = Boolean(options.dispense || !subject.patient);
  const prescriptions =
    (dispense || Boolean(options.prescriptions)) && profiles.country(countryA).offers.includes('prescription');
  const terminology = await openTerminology(options.terminology);
  for (const warning of terminology.warnings) console.error(`Warning: ${warning}.`);
  const startedAt = new Date();
  const results: CheckResult[] = [];
  console.error(`Checking ${subject.name}.`);
  const run = { ...options, terminology, prescriptions, dispense, signal, onProgress: console.error };
  await withPatients(subject, { count: 1, prescriptions }, async ([patient]) => {
    for await (const result of runChecks(subject.probe, patient, run)) {
      console.log(resultLines(result, results.at(-1)));
      results.push(result);
    }
  });
  console.log(`\n${summaryLine(results)}`);
  const report = { subject: subject.name, startedAt, results };
  if (options.junit) writeFile(options.junit, junitReport(report));
  if (options.html) writeFile(options.html, htmlReport(report));
  const { passed, failed } = tally(results);
  if (failed > 0 || passed === 0) process.exitCode = 1;
}
