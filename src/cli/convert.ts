import { statSync } from 'node:fs';
import { Command, Option } from 'commander';
import { InputError, UserError } from '../base/errors.ts';
import { readFile, writeFile } from '../base/files.ts';
import { TARGETS, type Target } from '../documents/targets.ts';
import type { Terminology } from '../documents/terminology/terminology.ts';
import { GERMAN_GATEWAY } from '../national/de/identifiers.ts';

interface ConvertFlags {
  readonly to: Target;
  readonly out?: string;
  readonly terminology?: string;
  readonly language?: string;
}

export function convertCommand(): Command {
  return new Command('convert')
    .description("transform a document as the gateway does, offline; the input's format is detected")
    .argument('<file>', 'an ePKA, FHIR IPS bundle, C-CDA or eHDSI CDA')
    .addOption(new Option('--to <format>', 'what to write').choices(TARGETS).makeOptionMandatory())
    .option('--out <file>', 'write to this file instead of standard output')
    .option('--terminology <path>', 'a folder or zip with the official value sets, or your own FHIR and CSV tables')
    .option('--language <code>', 'translate titles and display names in CDA and HTML, e.g. nl')
    .action(convertFile);
}

async function convertFile(file: string, options: ConvertFlags): Promise<void> {
  const { to, language } = options;
  const out = options.out === '-' ? undefined : options.out;
  const { openTerminology } = await import('../documents/terminology/terminology.ts');
  const { convert } = await import('../documents/convert.ts');
  const terminology = await openTerminology(options.terminology);
  for (const warning of terminology.warnings) console.error(`warning: ${warning}`);
  const bytes = readFile(file);
  checkUsage(file, { ...options, out }, terminology);
  const { content, remarks } = await convert(bytes, to, {
    gateway: GERMAN_GATEWAY,
    now: new Date(),
    terminology,
    language,
  }).catch((error) => {
    if (error instanceof UserError) error.message = `cannot convert ${file}: ${error.message}`;
    throw error;
  });
  if (out) writeFile(out, content);
  else process.stdout.write(content);
  // A remark quotes the document, whose control characters must not reach the terminal.
  for (const { kind, message } of remarks) console.error(`${kind}: ${message.replace(/\p{Cc}+/gu, ' ')}`);
}

function checkUsage(file: string, { to, out, language }: ConvertFlags, terminology: Terminology): void {
  if (to === 'pdf' && !out && process.stdout.isTTY)
    throw new InputError('a PDF is not for the terminal; add --out FILE');
  if (out && isSameFile(file, out)) throw new InputError(`--out would overwrite the input ${file}; name another file`);
  if (language === undefined) return;
  if (to === 'pdf' || to === 'ips') {
    throw new InputError(`--language does not apply to ${to}, which keeps the source's own words`);
  }
  if (!terminology.hasLanguage(language)) {
    const known = terminology.languages.join(', ');
    throw new InputError(`there are no names in "${language}"; use one of ${known}, or add yours with --terminology`);
  }
}

function isSameFile(existing: string, other: string): boolean {
  try {
    const [a, b] = [statSync(existing, { bigint: true }), statSync(other, { bigint: true })];
    return a.isFile() && a.dev === b.dev && a.ino === b.ino;
  } catch {
    return false;
  }
}
