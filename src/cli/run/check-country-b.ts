import type { Command } from 'commander';
import { InputError } from '../../base/errors.ts';
import { writeFile } from '../../base/files.ts';
import { Client } from '../../client/client.ts';
import { resultLines, summaryLine } from '../../conformance/text.ts';
import { ApiError, withQuery } from '../../http/control-port.ts';
import { reportOfVerdict } from '../../verdict/country-b-report.ts';
import { junitReport } from '../../verdict/junit.ts';
import { isOnCommandLine } from '../patient-options.ts';
import type { TargetOptions } from '../target.ts';

interface CountryBFlags extends TargetOptions {
  readonly countryA?: string;
  readonly patient?: string;
  readonly since?: string;
  readonly junit?: string;
  readonly html?: string;
}

const TAKEN = ['countryB', 'url', 'port', 'token', 'since', 'countryA', 'patient', 'junit', 'html'];

/** A temporary simulator would have seen nothing, so this needs one that runs. */
export async function checkCountryB(country: string, command: Command): Promise<void> {
  const options = command.opts<CountryBFlags>();
  const typed = command.options.filter((option) => isOnCommandLine(command, option.attributeName()));
  const idle = typed.find((option) => !TAKEN.includes(option.attributeName()));
  if (idle) {
    throw new InputError(
      `${idle.long} does not go with --country-b, which sends nothing; the simulator or proxy judges with its own options`,
    );
  }
  const { url = `http://127.0.0.1:${options.port}`, token, since: from } = options;
  // In a variable or a file, these two are meant for the commands that send.
  const [countryA, patientId] = (['countryA', 'patient'] as const).map((name) =>
    isOnCommandLine(command, name) ? options[name] : undefined,
  );
  const filter = { from, countryA, patientId };
  const client = new Client(url, { token });
  const verdict = await client.conformance(country, filter).catch((error: unknown) => {
    if (!(error instanceof ApiError && error.status === 400)) throw error;
    throw new InputError(error.message.replace(/^from\b/, '--since'));
  });
  const report = reportOfVerdict(verdict);
  const { subject, results, notes = [] } = report;
  console.error(`Judging ${subject}.`);
  for (const [index, result] of results.entries()) console.log(resultLines(result, results[index - 1]));
  console.log(['', summaryLine(results), ...notes].join('\n'));
  if (options.junit) writeFile(options.junit, junitReport(report));
  if (options.html) {
    // The simulator has the messages.
    const period = { ...filter, country, until: verdict.until };
    writeFile(options.html, await client.text(withQuery('/api/conformance/report.html', period)));
  }
  if (verdict.verdict !== 'passed') process.exitCode = 1;
}
