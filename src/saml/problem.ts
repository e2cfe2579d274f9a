import type { ATTRIBUTE } from './vocabulary.ts';

/** The kinds of trouble that have an error code of their own. */
export type Failure = 'schema' | 'missing' | 'invalid' | 'rights' | 'signature' | 'weak-authentication';

export type AttributeName = keyof typeof ATTRIBUTE;

/** Why country A refuses. */
export interface RefusalCause {
  readonly failure: Failure;
  /** Completes "the IdA ...". */
  readonly detail: string;
}

/** A {@link RefusalCause} of one assertion, with what `validate` needs to report it. */
export interface AssertionProblem extends RefusalCause {
  /** A path from the assertion, which decides the rule that is named. It may lead to something that is missing. */
  readonly at: string;
  /** Picks one among the elements at `AttributeStatement/Attribute`. */
  readonly attribute?: AttributeName;
  /** What to change, as a sentence without its full stop. */
  readonly advice: string;
}

export function problemAt(at: string, failure: Failure, detail: string, advice: string): AssertionProblem {
  return { at, failure, detail, advice };
}

/** The problems whose conditions held. */
export function thoseFound<P extends RefusalCause>(...candidates: (P | false | undefined)[]): P[] {
  return candidates.filter((candidate): candidate is P => Boolean(candidate));
}
