import type { Check } from '../../xml/checks.ts';
import type { XmlElement } from '../../xml/element.ts';

export interface Attachments {
  /** The bytes of a `Document`, inline or attached. Undefined if the input does not hold them. */
  contentOf(document: XmlElement): Buffer | undefined;
}

/** Stands for the code and text with which a service refuses a request that is about two patients. */
export const OTHER_PATIENT = 'otherPatient';

/** A rule for the body of a request. Country A refuses its errors, and `validate` reports them. */
export interface RequestRule {
  /** The rule's name in a finding. */
  readonly id: string;
  /** The error code of the refusal. A rule has none if real gateways break it; country A then only remarks on it. */
  readonly code?: string;
  readonly check: Check<Attachments>;
}
