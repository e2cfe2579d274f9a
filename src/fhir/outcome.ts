import { InputError } from '../base/errors.ts';
import type { FhirNode } from './node.ts';
import type { FhirJson } from './write.ts';

export interface OutcomeIssue {
  readonly severity: 'error' | 'warning' | 'information';
  /** Of http://hl7.org/fhir/issue-type. */
  readonly code: string;
  readonly text: string;
  readonly at?: FhirNode;
}

const MAX_ISSUES = 100;

export function errorIssue(code: string, text: string, at?: FhirNode): OutcomeIssue {
  return { severity: 'error', code, text, at };
}

/** A refusal that a FHIR endpoint answers as an OperationOutcome. */
export class OutcomeError extends InputError {
  constructor(
    override readonly httpStatus: number,
    readonly issues: readonly OutcomeIssue[],
  ) {
    super(issues.slice(0, 5).map(issueText).join('; '));
  }
}

export function outcomeError(httpStatus: number, code: string, text: string): OutcomeError {
  return new OutcomeError(httpStatus, [errorIssue(code, text)]);
}

export function refuseErrors(issues: readonly OutcomeIssue[]): void {
  const errors = issues.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new OutcomeError(errors.some(({ code }) => code === 'structure') ? 400 : 422, errors);
}

export function operationOutcome(issues: readonly OutcomeIssue[]): FhirJson {
  return {
    resourceType: 'OperationOutcome',
    issue: issues.slice(0, MAX_ISSUES).map((issue) => ({
      severity: issue.severity,
      code: issue.code,
      diagnostics: issueText(issue),
      expression: issue.at && [expressionOf(issue.at)],
    })),
  };
}

function issueText({ text, at }: OutcomeIssue): string {
  return at ? `${text} (line ${at.line})` : text;
}

function expressionOf(node: FhirNode): string {
  if (!node.parent) return node.resourceType ?? '';
  const namesakes = node.parent.children.filter(({ name }) => name === node.name);
  return `${expressionOf(node.parent)}.${node.name}${namesakes.length > 1 ? `[${namesakes.indexOf(node)}]` : ''}`;
}
