import type { XmlElement } from '../xml/element.ts';
import { NS } from '../xml/namespaces.ts';
import { type AssertionKind, ATTRIBUTE, NAME_QUALIFIER, PERMISSION_PREFIX } from './vocabulary.ts';

/** A `SubjectConfirmation` with the bounds of its data. */
export interface Confirmation {
  readonly method?: string;
  readonly notBefore?: string;
  readonly notOnOrAfter?: string;
  /** Which of `Recipient`, `InResponseTo` and `Address` it has. */
  readonly limits?: readonly string[];
}

/** An `AuthnStatement`. */
export interface Login {
  readonly instant?: string;
  /** The authentication class. */
  readonly by?: string;
  readonly sessionEnd?: string;
}

/** What an assertion says. Reading it proves nothing; see `AssertionVerifier`. */
export interface Claims {
  readonly kind?: AssertionKind;
  readonly id?: string;
  readonly version?: string;
  readonly issueInstant?: string;
  readonly issuer?: string;
  readonly nameId?: string;
  readonly nameIdFormat?: string;
  readonly confirmationMethod?: string;
  readonly confirmations: readonly Confirmation[];
  /** The names of the elements in `Conditions`. */
  readonly conditions: readonly string[];
  readonly notBefore?: string;
  readonly notOnOrAfter?: string;
  /** One list for each AudienceRestriction. */
  readonly audiences: readonly (readonly string[])[];
  readonly idaId?: string;
  readonly logins: readonly Login[];
  readonly authenticationClass?: string;
  /** By attribute name; a coded value is given as its code. */
  readonly attributes: ReadonlyMap<string, readonly string[]>;
  readonly roleName?: string;
  readonly roleSystem?: string;
}

export function kindOf(assertion: XmlElement): AssertionKind | undefined {
  const qualifier = assertion.value('Issuer/@NameQualifier');
  return (['IdA', 'TRC', 'NoK'] as const).find((kind) => NAME_QUALIFIER[kind] === qualifier);
}

export function readClaims(assertion: XmlElement): Claims {
  const attributes = new Map<string, string[]>();
  let role: XmlElement | undefined;
  for (const attribute of assertion.findAll('AttributeStatement/Attribute')) {
    const name = attribute.value('@Name') ?? '';
    const values = attribute.findAll('AttributeValue');
    const read = values.map((value) => value.children[0]?.value('@code') ?? value.text);
    attributes.set(name, [...(attributes.get(name) ?? []), ...read]);
    if (name === ATTRIBUTE.role) role ??= values[0]?.children[0];
  }
  return {
    kind: kindOf(assertion),
    id: assertion.value('@ID'),
    version: assertion.value('@Version'),
    issueInstant: assertion.value('@IssueInstant'),
    issuer: assertion.find('Issuer')?.text,
    nameId: assertion.find('Subject/NameID')?.text,
    nameIdFormat: assertion.value('Subject/NameID/@Format'),
    confirmationMethod: assertion.value('Subject/SubjectConfirmation/@Method'),
    confirmations: assertion.findAll('Subject/SubjectConfirmation').map(readConfirmation),
    conditions: assertion.find('Conditions')?.children.map(conditionName) ?? [],
    notBefore: assertion.value('Conditions/@NotBefore'),
    notOnOrAfter: assertion.value('Conditions/@NotOnOrAfter'),
    audiences: assertion.findAll('Conditions/AudienceRestriction').map((r) => r.findAll('Audience').map((a) => a.text)),
    idaId: assertion.value('Advice/AssertionIDRef'),
    logins: assertion.findAll('AuthnStatement').map((statement) => ({
      instant: statement.value('@AuthnInstant'),
      by: statement.value('AuthnContext/AuthnContextClassRef'),
      sessionEnd: statement.value('@SessionNotOnOrAfter'),
    })),
    authenticationClass: assertion.value('AuthnStatement/AuthnContext/AuthnContextClassRef'),
    attributes,
    roleName: role?.value('@displayName'),
    roleSystem: role?.value('@codeSystem'),
  };
}

function readConfirmation(confirmation: XmlElement): Confirmation {
  const data = (name: string): string | undefined => confirmation.value(`SubjectConfirmationData/@${name}`);
  return {
    method: confirmation.value('@Method'),
    notBefore: data('NotBefore'),
    notOnOrAfter: data('NotOnOrAfter'),
    limits: ['Recipient', 'InResponseTo', 'Address'].filter(data),
  };
}

function conditionName({ namespace, name, xsiType }: XmlElement): string {
  if (namespace !== NS.saml) return `{${namespace}}${name}`;
  return name === 'Condition' && xsiType ? `Condition of the type ${xsiType}` : name;
}

export function attribute(claims: Claims, name: keyof typeof ATTRIBUTE): string | undefined {
  return claims.attributes.get(ATTRIBUTE[name])?.[0];
}

/** The permissions without their common prefix, such as `PRD-006`. */
export function permissionsOf(claims: Claims): string[] {
  const values = claims.attributes.get(ATTRIBUTE.permission) ?? [];
  return values.filter(Boolean).map((value) => value.replace(PERMISSION_PREFIX, ''));
}
