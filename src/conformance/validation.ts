import { plural } from '../base/text.ts';
import { correlationIdOf } from '../exchange/exchange.ts';
import type { Result } from '../gateway/initiating/gateway.ts';
import { inflatedIfPossible } from '../soap/encodings.ts';
import { entityOf } from '../soap/http-message.ts';
import { SoapMessage } from '../soap/read.ts';
import type { Finding } from '../validation/validate.ts';
import { failUnless, Skipped } from './check.ts';
import type { ConformanceCheck, Visit } from './visit.ts';

const MAX_LISTED = 20;

export const VALID_MESSAGES: readonly ConformanceCheck[] = [
  { id: 'answers.valid', title: 'The answers are valid messages', run: (visit) => validMessages(visit, visit.answers) },
  { id: 'answers.related', title: 'The answers name their requests in RelatesTo', run: related },
  {
    id: 'refusals.valid',
    title: 'The refusals are valid messages',
    run: (visit) => validMessages(visit, visit.refusals),
  },
];

export async function validDocument({ equipment }: Visit, content: Buffer): Promise<string> {
  const { findings, schematron } = await equipment.validator.validate(content);
  const located = findings.map((finding) => ({ ...finding, where: `line ${finding.line}` }));
  return judge(located, schematron && `with ${schematron}`);
}

async function validMessages({ equipment }: Visit, results: readonly Result<unknown>[]): Promise<string> {
  const found = new Map<string, Located>();
  for (const { exchange } of some(results)) {
    const entity = entityOf(exchange.response);
    const { findings } = await equipment.validator.validate(inflatedIfPossible(entity), entity.contentType);
    // A carried document has a check of its own.
    for (const finding of findings.filter(({ path }) => !path.includes('ClinicalDocument'))) {
      const key = `${exchange.transaction} ${finding.rule} ${finding.path}`;
      if (found.has(key)) continue;
      found.set(key, { ...finding, where: `${exchange.transaction} line ${finding.line}` });
      if (finding.severity === 'error') equipment.witness(exchange);
    }
  }
  return [plural(results.length, 'message'), judge([...found.values()])].filter(Boolean).join(', ');
}

function related({ answers, equipment }: Visit): string {
  for (const { exchange } of some(answers)) {
    const { relatesTo } = new SoapMessage(entityOf(exchange.response));
    equipment.witness(exchange);
    const problem = `${exchange.transaction} has ${relatesTo ?? 'none'}, not urn:uuid:${exchange.correlationId}`;
    failUnless(correlationIdOf(relatesTo ?? '') === exchange.correlationId, problem);
  }
  return '';
}

function some<T>(results: readonly T[]): readonly T[] {
  if (results.length === 0) throw new Skipped('there are none to look at');
  return results;
}

type Located = Finding & { readonly where: string };

/** Errors fail a check; warnings are only told. */
function judge(findings: readonly Located[], note?: string): string {
  const noted = (text: string): string => [text, note].filter(Boolean).join('\n');
  const errors = findings.filter(({ severity }) => severity === 'error');
  failUnless(errors.length === 0, noted(describe(errors, 'error')));
  return noted(findings.length > 0 ? describe(findings, 'warning') : '');
}

function describe(findings: readonly Located[], noun: string): string {
  const lines = findings.slice(0, MAX_LISTED).map(({ where, rule, message }) => `${where}: ${rule}: ${message}`);
  const more = findings.length > MAX_LISTED ? [`and ${findings.length - MAX_LISTED} more`] : [];
  return [plural(findings.length, noun), ...lines, ...more].join('\n');
}
