import { SubjectError } from '../../base/errors.ts';

export type Defect = 'no-summary' | 'profile-violation';

/** A clinical document that was understood, but from which no patient summary can be made. */
export class UnusableDocument extends SubjectError {
  constructor(
    readonly defect: Defect,
    message: string,
  ) {
    super(message);
  }
}
