import { clipped } from '../../base/text.ts';
import { distinguishedName } from '../../pki/certificate.ts';
import { carriedCertificates } from '../../pki/xml-signature.ts';
import { type Claims, permissionsOf, readClaims } from '../../saml/claims.ts';
import { samlInstant } from '../../saml/time.ts';
import {
  type AssertionKind,
  ATTRIBUTE,
  AUTHENTICATION_CLASS_PREFIX,
  NEXT_OF_KIN_ATTRIBUTE,
} from '../../saml/vocabulary.ts';
import type { SoapMessage } from '../../soap/read.ts';
import { type Content, el, standalone } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { parseXml } from '../../xml/parse.ts';
import { aside, badge, code, columns, empty, facts, type LabelledValue } from '../html/widgets.ts';
import { dotted, inWords } from '../html/words.ts';

const MAX_ASSERTIONS = 10;
const MAX_ATTRIBUTES = 50;

const TITLES: Readonly<Record<AssertionKind, string>> = {
  IdA: 'Identity of the professional (IdA)',
  TRC: 'Treatment relationship (TRC)',
  NoK: 'Next of kin (NoK)',
};

const LABELS = new Map<string, string>(
  Object.entries({ ...ATTRIBUTE, ...NEXT_OF_KIN_ATTRIBUTE }).map(([key, name]) => [
    name,
    inWords(key.replace(/[A-Z]/g, '-$&')),
  ]),
);

/** What a request's assertions claim. Whether country A believed them stands in the checks. */
export function assertionList(request: SoapMessage | undefined, sentAt: string): Content {
  if (!request) return empty('There is no readable request to take assertions from.');
  const assertions = request.security?.findAll('saml:Assertion').slice(0, MAX_ASSERTIONS) ?? [];
  if (assertions.length === 0) return empty('The request carries no assertion.');
  return columns(assertions.map((assertion) => decoded(assertion, request, sentAt)));
}

function decoded(assertion: XmlElement, request: SoapMessage, sentAt: string): Content {
  const claims = readClaims(assertion);
  const short = (text: string | undefined): string | undefined => text && clipped(text, 500);
  return el(
    'article',
    el('h3', claims.kind ? TITLES[claims.kind] : 'Assertion of an unknown kind'),
    facts([
      ...attributes(claims).map(([label, value]): LabelledValue => [clipped(label, 100), short(value)]),
      ['NameID', short(claims.nameId)],
      ['Authentication', short(claims.authenticationClass?.replace(AUTHENTICATION_CLASS_PREFIX, ''))],
      ['Valid', validity(claims, sentAt)],
      ['Issuer', short(claims.issuer)],
      ['Audience', short(claims.audiences.flat().join(', '))],
      ['Signer', signer(assertion, request)],
      ['Id', code(short(claims.id))],
      ['Refers to IdA', code(short(claims.idaId))],
    ]),
  );
}

function attributes(claims: Claims): [label: string, value: string][] {
  return [...claims.attributes].slice(0, MAX_ATTRIBUTES).map(([name, values]) => {
    if (name === ATTRIBUTE.permission) return ['Permissions', permissionsOf(claims).join(', ') || 'none'];
    if (name === ATTRIBUTE.role) return ['Role', dotted(claims.roleName, ...values.slice(0, MAX_ATTRIBUTES))];
    if (name === ATTRIBUTE.subjectId) return [claims.kind === 'IdA' ? 'Name' : 'Patient', values.join(', ')];
    return [LABELS.get(name) ?? name, values.join(', ')];
  });
}

function validity({ notBefore = '', notOnOrAfter = '' }: Claims, sentAt: string): Content {
  const sent = Date.parse(sentAt);
  return [
    clipped(`${notBefore || 'no start'} to ${notOnOrAfter || 'no end'} `, 100),
    sent < samlInstant(notBefore) && badge('warn', 'not yet valid when sent'),
    sent >= samlInstant(notOnOrAfter) && badge('warn', 'expired when sent'),
  ];
}

function signer(assertion: XmlElement, request: SoapMessage): Content {
  const signature = assertion.find('ds:Signature');
  if (!signature) return badge('bad', 'not signed');
  if (!signature.find('KeyInfo/X509Data/X509Certificate')) return 'the signature names no certificate';
  try {
    const inlined = parseXml(standalone(signature, request.inlined(signature)));
    const { subject, issuer, validTo } = carriedCertificates(inlined).signer;
    return [distinguishedName(subject), aside(`issued by ${distinguishedName(issuer)}, valid until ${validTo}`)];
  } catch {
    return badge('bad', 'the certificate cannot be read');
  }
}
