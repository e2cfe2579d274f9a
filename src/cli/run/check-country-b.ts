import { InputError } from '../../base/errors.ts';
import { writeFile } from '../../base/files.ts';
import { Client } from '../../client/client.ts';
import { resultLines, summaryLine } from '../../conformance/text.ts';
import { ApiError, withQuery } from '../../http/control-port.ts';
import { reportOfVerdict } from '../../verdict/country-b-report.ts';
import { junitReport } from '../../verdict/junit.ts';
import type { TargetOptions } from '../target.ts';

interface CountryBFlags extends TargetOptions {
  readonly since?: string;
  readonly junit?: string;
  readonly html?: string;
}

/** A temporary simulator would have seen nothing, so this needs one that runs. */
export async function checkCountryB(country: string, options: CountryBFlags): Promise<void> {
  const { url = `http://127.0.0.1:${options.port}`, token, since: from } = options;
  const client = new Client(url, { token });
  const verdict = await client.conformance(country, { from }).catch((error: unknown) => {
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
    const period = { country, from, until: verdict.until };
    writeFile(options.html, await client.text(withQuery('/api/conformance/report.html', period)));
  }
  if (verdict.verdict !== 'passed') process.exitCode = 1;
}
