import type { InstanceId } from '../../ihe/patient-id.ts';
import type { Traits } from '../../ihe/xcpd/traits.ts';
import type { NEXT_OF_KIN_ATTRIBUTE } from '../../saml/vocabulary.ts';

/** A profile to issue an assertion from, and how to depart from it. */
export interface AssertionChoice {
  readonly profile?: string;
  /** Signs, then falsifies the digest. */
  readonly invalidSignature?: boolean;
  /** Minutes from now; -30 and 30 by default. */
  readonly notBefore?: number;
  readonly notOnOrAfter?: number;
  readonly purposeOfUse?: string;
  readonly nameId?: string;
  readonly nameIdFormat?: string;
  /** The country whose seal signs. */
  readonly signer?: string;
}

export interface IdaChoice extends AssertionChoice {
  readonly role?: string;
  /** An empty list means none at all. */
  readonly permissions?: readonly string[];
  readonly authenticationClass?: string;
  /** By attribute name. */
  readonly attributes?: Readonly<Record<string, string>>;
}

export interface TrcChoice extends AssertionChoice {
  /** The whole patient id, in place of the call's. */
  readonly subjectId?: string;
  /** Where country A's search mask asks for them. */
  readonly prescriptionId?: string;
  readonly pin?: string;
}

export type NextOfKin = Readonly<Partial<Record<keyof typeof NEXT_OF_KIN_ATTRIBUTE, string>>>;

/** Who asks whom about which patient. Values go out as they are: judging them is country A's job. */
export interface Call {
  /** Country B. It selects the TLS certificate. */
  readonly country: string;
  /** By default the home country. */
  readonly countryA?: string;
  readonly patient: {
    readonly id: string;
    /** By default the root in country A's profile. */
    readonly root?: string;
    readonly accessCode?: string;
    /** What else country A's search mask asks for. Only ITI-55 carries these. */
    readonly moreIds?: readonly InstanceId[];
    readonly traits?: Traits;
  };
  readonly ida?: IdaChoice;
  readonly trc?: TrcChoice;
  readonly nextOfKin?: NextOfKin;
  /** A label for the journal. */
  readonly scenario?: string;
  readonly timeoutMs?: number;
}
