/** The parts of FHIR's conformance resources that validation reads. They are the same in R4, R4B and R5. */

export const CORE_URL = 'http://hl7.org/fhir/StructureDefinition/';

export interface ElementType {
  readonly code?: string;
  readonly profile?: readonly string[];
  readonly targetProfile?: readonly string[];
  readonly aggregation?: readonly string[];
  readonly extension?: readonly { readonly url?: string; readonly valueUrl?: string }[];
}

export interface ElementConstraint {
  readonly key: string;
  readonly severity?: string;
  readonly human?: string;
  readonly expression?: string;
  readonly extension?: readonly { readonly url?: string; readonly valueBoolean?: boolean }[];
}

export interface Discriminator {
  readonly type: string;
  readonly path: string;
}

export interface ElementSlicing {
  readonly discriminator?: readonly Discriminator[];
  readonly ordered?: boolean;
  readonly rules?: string;
}

export interface ElementDefinition {
  readonly id?: string;
  readonly path: string;
  readonly sliceName?: string;
  readonly min?: number;
  readonly max?: string;
  readonly base?: { readonly min?: number; readonly max?: string };
  readonly type?: readonly ElementType[];
  readonly contentReference?: string;
  readonly representation?: readonly string[];
  readonly slicing?: ElementSlicing;
  readonly constraint?: readonly ElementConstraint[];
  readonly binding?: { readonly strength?: string; readonly valueSet?: string };
  readonly maxLength?: number;
}

export interface CanonicalResource {
  readonly resourceType: string;
  readonly url: string;
  readonly version?: string;
}

export interface StructureDefinition extends CanonicalResource {
  readonly name?: string;
  readonly fhirVersion?: string;
  readonly kind?: string;
  readonly abstract?: boolean;
  readonly type: string;
  readonly derivation?: string;
  readonly baseDefinition?: string;
  readonly extension?: readonly { readonly url?: string; readonly valueCanonical?: string }[];
  readonly snapshot?: { readonly element?: readonly ElementDefinition[] };
}

export interface CodeSystemConcept {
  readonly code?: string;
  readonly concept?: readonly CodeSystemConcept[];
  readonly property?: readonly { readonly code?: string; readonly valueCode?: string }[];
}

export interface CodeSystemResource extends CanonicalResource {
  readonly content?: string;
  readonly caseSensitive?: boolean;
  readonly concept?: readonly CodeSystemConcept[];
}

export interface ValueSetPart {
  readonly system?: string;
  readonly concept?: readonly { readonly code?: string }[];
  readonly filter?: readonly { readonly property?: string; readonly op?: string; readonly value?: string }[];
  readonly valueSet?: readonly string[];
}

export interface ExpandedCode {
  readonly system?: string;
  readonly code?: string;
  readonly contains?: readonly ExpandedCode[];
}

export interface ValueSetResource extends CanonicalResource {
  readonly compose?: { readonly include?: readonly ValueSetPart[]; readonly exclude?: readonly ValueSetPart[] };
  readonly expansion?: {
    readonly total?: number;
    readonly extension?: readonly unknown[];
    readonly contains?: readonly ExpandedCode[];
  };
}

/** Yes or no; or why that cannot be told offline. */
export type Decision = boolean | string;

export function anyHolds(decisions: readonly Decision[]): Decision {
  return decisions.includes(true) || (decisions.find((one) => one !== false) ?? false);
}

export function allHold(decisions: readonly Decision[]): Decision {
  return !decisions.includes(false) && (decisions.find((one) => one !== true) ?? true);
}

export function withoutVersion(canonical: string): string {
  return canonical.replace(/\|.*$/, '');
}
