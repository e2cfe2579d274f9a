import { Command } from 'commander';
import { InputError } from '../base/errors.ts';
import { readFile } from '../base/files.ts';
import { plural } from '../base/text.ts';
import type { Finding, Validation, Validator } from '../validation/validate.ts';
import { validatedAs } from '../xml/finding.ts';
import { RepeatedOption } from './repeated-option.ts';

interface ValidateFlags {
  readonly schemas?: string;
  readonly terminology?: string;
  readonly schematron?: string;
  readonly fhirPackage?: string[];
  readonly json?: boolean;
}

type Report = { readonly file: string; readonly valid: boolean } & (Validation | { readonly error: string });

const IN_PART = 'not checked in full';

/** What is taken from a folder. */
const ENDINGS = ['.xml', '.json', '.cda', '.mime', '.mtom'];

export function validateCommand(): Command {
  return new Command('validate')
    .description('check documents, SOAP messages and SAML assertions against the eHDSI rules')
    .argument(
      '<file...>',
      'CDA, C-CDA, ePKA or IPS documents, SOAP or MTOM messages, SAML assertions; also folders and patterns',
    )
    .option('--schemas <dir>', 'also check against the XSDs in this folder')
    .option('--terminology <path>', 'also check codes against the official value sets in this folder or zip')
    .option('--schematron <path>', 'also run the schematron of this ART-DECOR runtime package, a folder or zip')
    .addOption(
      new RepeatedOption('--fhir-package <path>', 'also check FHIR resources against this package, a .tgz or folder'),
    )
    .option('--json', 'print the findings as JSON')
    .action(validateFiles);
}

async function validateFiles(names: string[], { json, ...options }: ValidateFlags): Promise<void> {
  const files = await (await import('./named-files.ts')).namedFiles(names, ENDINGS);
  const { Validator } = await import('../validation/validate.ts');
  const validator = new Validator({ ...options, onProgress: console.error });
  const reports: Report[] = [];
  try {
    await validator.ready();
    for (const warning of (await validator.terminology()).warnings) console.error(`warning: ${warning}`);
    for (const file of files) {
      const report = await reportOn(file, validator);
      reports.push(report);
      if ('error' in report) console.error(report.error);
      else if (!json) console.log(describe(file, report));
    }
  } finally {
    await validator.dispose();
  }
  if (json) console.log(JSON.stringify(reports, undefined, 2));
  else if (reports.length > 1) console.log(summary(reports));
  if (reports.some((report) => 'error' in report)) process.exitCode = 2;
  else if (reports.some(({ valid }) => !valid)) process.exitCode = 1;
}

async function reportOn(file: string, validator: Validator): Promise<Report> {
  let bytes: Buffer | undefined;
  try {
    bytes = readFile(file);
    const validation = await validator.validate(bytes);
    return { file, valid: count(validation.findings, 'error') === 0, ...validation };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { file, valid: false, error: bytes ? `cannot validate ${file}: ${error.message}` : error.message };
  }
}

function count(findings: Finding[], severity: Finding['severity']): number {
  return findings.filter((finding) => finding.severity === severity).length;
}

/** Each finding starts with `file:line:`, which editors and terminals turn into a link. */
function describe(file: string, validation: Validation): string {
  const { findings, fhir } = validation;
  const [errors, warnings] = [count(findings, 'error'), count(findings, 'warning')];
  const verdict = [
    errors > 0 ? plural(errors, 'error') : fhir?.unchecked ? `no errors, but ${IN_PART}` : 'valid',
    ...(warnings > 0 ? [plural(warnings, 'warning')] : []),
  ];
  const lines = findings.map(
    ({ line, severity, rule, message, path }) => `  ${file}:${line}: ${severity} ${rule}: ${message}\n    at ${path}`,
  );
  return [`${file}: ${validatedAs(validation)}: ${verdict.join(', ')}`, ...lines].join('\n');
}

function summary(reports: Report[]): string {
  const valid = reports.filter((report) => report.valid).length;
  const unreadable = reports.filter((report) => 'error' in report).length;
  const inPart = reports.filter((report) => report.valid && 'fhir' in report && report.fhir?.unchecked).length;
  const tally = {
    valid: valid - inPart,
    [`without errors but ${IN_PART}`]: inPart,
    invalid: reports.length - valid - unreadable,
    unreadable,
  };
  const parts = Object.entries(tally).flatMap(([name, number]) => (number > 0 ? `${number} ${name}` : []));
  return `\n${plural(reports.length, 'file')}: ${parts.join(', ')}`;
}
