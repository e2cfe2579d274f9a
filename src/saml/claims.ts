import type { XmlElement } from '../xml/element.ts';
import { type AssertionKind, ATTRIBUTE, NAME_QUALIFIER, PERMISSION_PREFIX } from './vocabulary.ts';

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
  readonly notBefore?: string;
  readonly notOnOrAfter?: string;
  /** One list for each AudienceRestriction. */
  readonly audiences: readonly (readonly string[])[];
  readonly idaId?: string;
  readonly authenticationInstant?: string;
  readonly authenticationClass?: string;
  /** By attribute name; a coded value is given as its code. */
  readonly attributes: ReadonlyMap<string, readonly string[]>;
  readonly roleName?: string;
}

export function kindOf(assertion: XmlElement): AssertionKind | undefined {
  const qualifier = assertion.value('Issuer/@NameQualifier');
  return (['IdA', 'TRC', 'NoK'] as const).find((kind) => NAME_QUALIFIER[kind] === qualifier);
}

export function readClaims(assertion: XmlElement): Claims {
  const attributes = new Map<string, string[]>();
  let roleName: string | undefined;
  for (const attribute of assertion.findAll('AttributeStatement/Attribute')) {
    const name = attribute.value('@Name') ?? '';
    const values = attribute.findAll('AttributeValue');
    const read = values.map((value) => value.children[0]?.value('@code') ?? value.text);
    attributes.set(name, [...(attributes.get(name) ?? []), ...read]);
    if (name === ATTRIBUTE.role) roleName ??= values[0]?.children[0]?.value('@displayName');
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
    notBefore: assertion.value('Conditions/@NotBefore'),
    notOnOrAfter: assertion.value('Conditions/@NotOnOrAfter'),
    audiences: assertion.findAll('Conditions/AudienceRestriction').map((r) => r.findAll('Audience').map((a) => a.text)),
    idaId: assertion.value('Advice/AssertionIDRef'),
    authenticationInstant: assertion.value('AuthnStatement/@AuthnInstant'),
    authenticationClass: assertion.value('AuthnStatement/AuthnContext/AuthnContextClassRef'),
    attributes,
    roleName,
  };
}

export function attribute(claims: Claims, name: keyof typeof ATTRIBUTE): string | undefined {
  return claims.attributes.get(ATTRIBUTE[name])?.[0];
}

/** The permissions without their common prefix, such as `PRD-006`. */
export function permissionsOf(claims: Claims): string[] {
  const values = claims.attributes.get(ATTRIBUTE.permission) ?? [];
  return values.filter(Boolean).map((value) => value.replace(PERMISSION_PREFIX, ''));
}
