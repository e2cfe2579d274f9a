import type { Call } from '../gateway/initiating/call.ts';

/** What the scenario knows of its patient's identification. It begins anew with each patient. */
export class Identification {
  /** The patient of the latest ITI-55. */
  searched?: Call['patient'];
  /** The id of the latest match. */
  returned?: Pick<Call['patient'], 'id' | 'root'>;
  /** Later requests use `searched`. */
  keepsSearchedId = false;
}
