/** What passes between a {@link SummaryThread} and its worker. */

import { InputError, messageOf, SubjectError } from '../../base/errors.ts';
import type { PatientSummary } from '../model/summary.ts';
import { type Defect, UnusableDocument } from '../read/unusable.ts';
import type { WriteOptions } from '../write/options.ts';

export type SummaryJob =
  | { readonly bytes: Uint8Array }
  | { readonly summary: PatientSummary; readonly level: 3 | 1; readonly options: Omit<WriteOptions, 'terminology'> };

export type JobOutcome = { readonly result: unknown } | { readonly failure: JobFailure };

/** An error loses its class on the way, and the class decides on the refusal. */
export interface JobFailure {
  readonly kind: Defect | 'input' | 'subject' | 'bug';
  readonly message: string;
  readonly stack?: string;
}

export function jobFailureOf(error: unknown): JobFailure {
  const message = messageOf(error);
  if (error instanceof UnusableDocument) return { kind: error.defect, message };
  if (error instanceof InputError) return { kind: 'input', message };
  if (error instanceof SubjectError) return { kind: 'subject', message };
  return { kind: 'bug', message, stack: error instanceof Error ? error.stack : undefined };
}

export function errorOfJob({ kind, message, stack }: JobFailure): Error {
  if (kind === 'bug') return Object.assign(new Error(message), { stack });
  if (kind === 'input') return new InputError(message);
  return kind === 'subject' ? new SubjectError(message) : new UnusableDocument(kind, message);
}
