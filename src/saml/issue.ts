import { randomUUID } from 'node:crypto';
import type { Credential } from '../pki/certificate.ts';
import { signXml } from '../pki/xml-signature.ts';
import { el, serialise, type XmlNode } from '../xml/build.ts';
import { NS, xmlns } from '../xml/namespaces.ts';
import {
  type AssertionKind,
  ATTRIBUTE,
  AUDIENCE,
  AUTHENTICATION_CLASS_PREFIX,
  NAME_QUALIFIER,
  PURPOSE_SYSTEM,
  ROLE_SYSTEM,
  ROLES,
  SENDER_VOUCHES,
} from './vocabulary.ts';

export interface AssertionDraft {
  readonly kind: AssertionKind;
  readonly country: string;
  readonly nameId: string;
  readonly nameIdFormat: string;
  /** Without the common prefix, such as `SmartcardPKI`. */
  readonly authenticationClass: string;
  /** The id of the IdA that a TRC or NoK builds on. */
  readonly idaId?: string;
  /** By attribute name. One without a value is left out; role and purpose are given as codes. */
  readonly attributes: Readonly<Record<string, string | readonly string[] | undefined>>;
}

export interface Lifetime {
  readonly issuedAt: Date;
  readonly notBefore: Date;
  readonly notOnOrAfter: Date;
}

export interface IssuedAssertion {
  readonly id: string;
  readonly xml: string;
}

export function issueAssertion(draft: AssertionDraft, lifetime: Lifetime, seal: Credential): IssuedAssertion {
  const id = `_${randomUUID()}`;
  const unsigned = serialise(assertion(id, draft, lifetime));
  return { id, xml: signXml(unsigned, seal, { afterFirstChild: true, inclusivePrefixes: ['xsd'] }) };
}

export function issuerOf({ kind, country }: AssertionDraft): string {
  return `urn:${kind === 'IdA' ? 'idp' : 'initgw'}:${country}:countryB`;
}

function assertion(id: string, draft: AssertionDraft, { issuedAt, notBefore, notOnOrAfter }: Lifetime): XmlNode {
  return el(
    'saml:Assertion',
    { ...xmlns('saml', 'xsd', 'xsi'), ID: id, IssueInstant: issuedAt.toISOString(), Version: '2.0' },
    el('saml:Issuer', { NameQualifier: NAME_QUALIFIER[draft.kind] }, issuerOf(draft)),
    el(
      'saml:Subject',
      el('saml:NameID', { Format: draft.nameIdFormat }, draft.nameId),
      el('saml:SubjectConfirmation', { Method: SENDER_VOUCHES }),
    ),
    el(
      'saml:Conditions',
      { NotBefore: notBefore.toISOString(), NotOnOrAfter: notOnOrAfter.toISOString() },
      el('saml:AudienceRestriction', el('saml:Audience', AUDIENCE)),
    ),
    draft.idaId && el('saml:Advice', el('saml:AssertionIDRef', draft.idaId)),
    el(
      'saml:AuthnStatement',
      { AuthnInstant: issuedAt.toISOString() },
      el('saml:AuthnContext', el('saml:AuthnContextClassRef', AUTHENTICATION_CLASS_PREFIX + draft.authenticationClass)),
    ),
    attributeStatement(draft.attributes),
  );
}

function attributeStatement(attributes: AssertionDraft['attributes']): XmlNode | undefined {
  const written = Object.entries(attributes).flatMap(([name, given = []]) => {
    const values = [given].flat().map((value) => attributeValue(name, value));
    const naming = { Name: name, NameFormat: 'urn:oasis:names:tc:SAML:2.0:attrname-format:uri' };
    return values.length > 0 ? [el('saml:Attribute', naming, values)] : [];
  });
  return written.length > 0 ? el('saml:AttributeStatement', written) : undefined;
}

/** `Role` and `PurposeOfUse` go without a prefix, because OpenNCP finds them by tag name. */
function attributeValue(name: string, value: string): XmlNode {
  const coded = (tag: string, codeSystem: string, codeSystemName: string, displayName?: string): XmlNode =>
    el('saml:AttributeValue', el(tag, { xmlns: NS.hl7, code: value, codeSystem, codeSystemName, displayName }));
  if (name === ATTRIBUTE.role) return coded('Role', ROLE_SYSTEM, 'ISCO', ROLES.get(value));
  if (name === ATTRIBUTE.purposeOfUse) return coded('PurposeOfUse', PURPOSE_SYSTEM, 'eHDSI XSPA PurposeOfUse', value);
  return el('saml:AttributeValue', { 'xsi:type': 'xsd:string' }, value);
}
