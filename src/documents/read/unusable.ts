import { SubjectError } from '../../base/errors.ts';

export type Defect = 'no-summary' | 'profile-violation';

/** One thing that is wrong with a document, and where it stands. */
export interface Flaw {
  readonly message: string;
  readonly at: { readonly line: number; readonly path: string };
}

/** A clinical document that was understood, but from which no patient summary can be made. */
export class UnusableDocument extends SubjectError {
  /** Private, so that whatever logs the error does not walk into the document. */
  readonly #flaws: readonly Flaw[];

  constructor(
    readonly defect: Defect,
    message: string,
    flaws: readonly Flaw[] = [],
  ) {
    super(message);
    this.#flaws = flaws;
  }

  get flaws(): readonly Flaw[] {
    return this.#flaws;
  }
}
