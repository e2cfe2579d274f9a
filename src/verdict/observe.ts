import { InputError } from '../base/errors.ts';
import { clipped, guessText } from '../base/text.ts';
import type { JournalEntry, Side } from '../monitoring/journal/entry.ts';
import { inflatedIfPossible } from '../soap/encodings.ts';
import { entityOf } from '../soap/http-message.ts';
import type { Validate } from '../validation/routes.ts';
import type { Finding } from '../xml/finding.ts';
import { COUNTRY_B_RULES } from './rules.ts';
/** What one request shows about a rule. */
export interface RuleSighting {
  readonly rule: string;
  readonly held: boolean;
  /** Why it is broken; or a warning, if it held. */
  readonly text?: string;
}

const MAX_TEXT = 400;

export function sightingsOfChecks({ checks, clockAheadMs, errorCode, cause: answered }: Side): RuleSighting[] {
  return checks.flatMap(({ name, passed, cause }) => {
    const rule = COUNTRY_B_RULES.find((candidate) => candidate.checks?.test(name));
    // Our country A's own trouble can keep it from reading a request. Behind a proxy, the fault has another cause.
    const isOwnTrouble = rule?.id === 'message.readable' && errorCode === 'Receiver' && cause === answered;
    const isExcused = (rule?.timed && clockAheadMs) || isOwnTrouble;
    if (!rule || (!passed && isExcused)) return [];
    return { rule: rule.id, held: passed, text: cause && clipped(cause, MAX_TEXT) };
  });
}

/** Country A stops at the first error and lets much pass; the validator reports everything. */
export async function sightingsOfRequest(
  { request, transaction }: JournalEntry,
  validate: Validate,
): Promise<RuleSighting[]> {
  if (!request || !transaction) return [];
  const entity = entityOf(request);
  const bytes = inflatedIfPossible(entity);
  const validation = await validate(bytes, entity.contentType).catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
  if (!validation) return [];
  const parts = ['envelope', 'body'];
  if (/[<:]Assertion[\s>]/.test(guessText(bytes))) parts.push('assertions');
  if (transaction === 'ITI-41') parts.push('document');
  return [
    ...parts.map((part) => ({ rule: `validation.${part}`, held: true })),
    ...validation.findings.map((finding) => ({
      rule: `validation.${partOf(finding)}`,
      held: finding.severity === 'warning',
      text: clipped(`${finding.rule}: ${finding.message}`, MAX_TEXT),
    })),
  ];
}

function partOf({ rule, path }: Finding): string {
  if (/\bClinicalDocument\b/.test(path) || /^XD[RS]-DOCUMENT$/.test(rule)) return 'document';
  if (/^(SAML|IDA|TRC|NOK)-/.test(rule) || /\bAssertion\b/.test(path)) return 'assertions';
  return rule.startsWith('SOAP-') || !/\bBody\b/.test(path) ? 'envelope' : 'body';
}
