import { clipped, plural } from '../../base/text.ts';
import { ApiError, withQuery } from '../../http/control-port.ts';
import type { Content } from '../../xml/build.ts';
import { type Finding, type Validation, validatedAs } from '../../xml/finding.ts';
import { type Api, orError } from '../api.ts';
import { aside, badge, code, fold, notice, type TableColumn, table } from '../html/widgets.ts';

export type Validated = Validation | ApiError;

export function validated(api: Api, bytes: Buffer, soapContentType?: string): Promise<Validated> {
  return orError(api.json<Validation>('POST', withQuery('/api/validate', { soapContentType }), bytes));
}

export function findingsIn(result: Validated | undefined): Finding[] {
  return result instanceof ApiError ? [] : (result?.findings ?? []);
}

export function validationReport(result: Validated, { foldWarnings = false } = {}): Content {
  if (result instanceof ApiError) return notice('warn', `Not validated: ${result.message}`);
  const { findings } = result;
  const kind = validatedAs(result);
  if (findings.length === 0) return notice('good', `${kind}: the validator has no findings.`);
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const tally = `${plural(errors, 'error')}, ${plural(findings.length - errors, 'warning')}`;
  const list = findingTable(findings);
  return [
    notice(errors > 0 ? 'bad' : 'warn', `${kind}: ${tally}.`),
    errors > 0 || !foldWarnings ? list : fold('Warnings', list),
  ];
}

export function findingTable(findings: readonly Finding[]): Content {
  return table(findings, COLUMNS);
}

const COLUMNS: readonly TableColumn<Finding>[] = [
  ['Severity', ({ severity }) => badge(severity === 'error' ? 'bad' : 'warn', severity), 'tight'],
  ['Rule', ({ rule }) => code(rule), 'tight'],
  ['Line', ({ line }) => line, 'number'],
  ['What to change', ({ message, path }) => [clipped(message, 1000), aside(code(clipped(path, 1000)))]],
];
