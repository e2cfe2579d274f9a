import { HOUR } from '../base/clock.ts';
import type { XmlElement } from '../xml/element.ts';
import { NS } from '../xml/namespaces.ts';
import { attribute, type Claims } from './claims.ts';
import {
  type AssertionKind,
  ATTRIBUTE,
  AUDIENCE,
  AUTHENTICATION_CLASS_PREFIX,
  FACILITY_TYPES,
  MAX_LIFETIME_HOURS,
  PURPOSES,
  ROLES,
  SENDER_VOUCHES,
  STRONG_AUTHENTICATION,
} from './vocabulary.ts';

/** The kinds of trouble that have an error code of their own. */
export type Failure = 'schema' | 'missing' | 'invalid' | 'rights' | 'signature' | 'weak-authentication';

export interface Problem {
  readonly failure: Failure;
  /** Completes "the IdA ...". */
  readonly detail: string;
}

const problem = (failure: Failure, detail: string): Problem => ({ failure, detail });

const CHILDREN =
  /^(Issuer )?(Signature )?(Subject )?(Conditions )?(Advice )?((Authn|AuthzDecision|Attribute|)Statement )*$/;
const DATE_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?$/;

/** SAML times are in UTC, also when they do not say so. */
function instant(text: string | undefined): number {
  const match = DATE_TIME.exec(text ?? '');
  return match ? Date.parse(match[2] ? match[0] : `${match[0]}Z`) : Number.NaN;
}

/** The parts of the SAML schema that decide what an assertion means: order, number and types. */
export function structureProblem(assertion: XmlElement, claims: Claims): Problem | undefined {
  const known = (child: XmlElement): boolean => child.namespace === (child.name === 'Signature' ? NS.ds : NS.saml);
  const names = assertion.children.map(
    (child) => `${known(child) ? child.name : `{${child.namespace}}${child.name}`} `,
  );
  if (!CHILDREN.test(names.join(''))) {
    return problem(
      'schema',
      `has children that the SAML schema does not allow in this order: ${names.join('').trim()}`,
    );
  }
  if (assertion.findAll('Subject/NameID').length > 1) return problem('schema', 'has more than one NameID');
  const times = [claims.issueInstant, claims.notBefore, claims.notOnOrAfter, claims.authenticationInstant];
  const malformed = times.find((time) => time !== undefined && Number.isNaN(instant(time)));
  return malformed ? problem('schema', `has the time "${malformed}", which is no xs:dateTime`) : undefined;
}

export function completenessProblem(kind: AssertionKind, claims: Claims, signed: boolean): Problem | undefined {
  const parts: Record<string, unknown> = {
    Version: claims.version,
    ID: claims.id,
    IssueInstant: claims.issueInstant,
    Issuer: claims.issuer,
    'Subject/NameID': claims.nameId,
    'NameID/@Format': claims.nameIdFormat,
    'SubjectConfirmation/@Method': claims.confirmationMethod,
    'Conditions/@NotBefore': claims.notBefore,
    'Conditions/@NotOnOrAfter': claims.notOnOrAfter,
    'AuthnStatement/@AuthnInstant': claims.authenticationInstant,
    AuthnContextClassRef: claims.authenticationClass,
    Signature: signed || undefined,
    ...(kind !== 'NoK' && { AttributeStatement: claims.attributes.size || undefined }),
    ...(kind !== 'IdA' && { 'Advice/AssertionIDRef': claims.idaId }),
  };
  const absent = Object.keys(parts).filter((name) => parts[name] === undefined);
  return absent.length > 0 ? problem('missing', `lacks ${absent.join(', ')}`) : undefined;
}

export function formProblem(kind: AssertionKind, claims: Claims): Problem | undefined {
  if (claims.version !== '2.0') return problem('invalid', `has version ${claims.version}, not 2.0`);
  if (!claims.issuer) return problem('invalid', 'has an empty Issuer');
  if (!claims.nameId) return problem('invalid', 'has an empty NameID');
  if (kind !== 'IdA' && claims.confirmationMethod !== SENDER_VOUCHES) {
    return problem('invalid', `is confirmed by ${claims.confirmationMethod}, not by sender-vouches`);
  }
  const foreign = claims.audiences.find((audiences) => !audiences.includes(AUDIENCE));
  return foreign && problem('invalid', `is meant for the audience "${foreign.join(', ')}", not ${AUDIENCE}`);
}

export function validityProblem(kind: AssertionKind, claims: Claims, now: Date, skewMs: number): Problem | undefined {
  const [from, to] = [instant(claims.notBefore), instant(claims.notOnOrAfter)];
  const invalid = (detail: string): Problem => problem('invalid', `${detail}; it is now ${now.toISOString()}`);
  if (now.getTime() + skewMs < from) return invalid(`is not valid before ${claims.notBefore}`);
  if (now.getTime() - skewMs >= to) return invalid(`expired at ${claims.notOnOrAfter}`);
  if (to <= from) return problem('invalid', 'ends before it begins');
  const limit = MAX_LIFETIME_HOURS[kind];
  if (to - from > limit * HOUR) return problem('invalid', `is valid for longer than the ${limit} hours allowed`);
  return undefined;
}

export type AttributeName = keyof typeof ATTRIBUTE;

const REQUIRED: Readonly<Record<AssertionKind, readonly AttributeName[]>> = {
  IdA: ['subjectId', 'role', 'facilityType', 'purposeOfUse', 'locality'],
  TRC: ['purposeOfUse', 'subjectId'],
  NoK: [],
};

const VALUE_SETS: Partial<Record<AttributeName, readonly string[]>> = {
  role: [...ROLES.keys()],
  facilityType: FACILITY_TYPES,
  purposeOfUse: PURPOSES,
};

export function attributeProblem(
  kind: AssertionKind,
  claims: Claims,
  alsoRequired: readonly AttributeName[] = [],
): Problem | undefined {
  for (const name of [...REQUIRED[kind], ...alsoRequired]) {
    const value = attribute(claims, name);
    if (value === undefined) return problem('missing', `lacks the attribute ${ATTRIBUTE[name]}`);
    const allowed = VALUE_SETS[name];
    const matches = (v: string): boolean => v === value || (name === 'facilityType' && sameLetters(v, value));
    if (allowed ? allowed.some(matches) : value) continue;
    const wrong = allowed ? `is "${value}", not one of ${allowed.join(', ')}` : 'is blank';
    return problem(name === 'purposeOfUse' ? 'rights' : 'invalid', `attribute ${ATTRIBUTE[name]} ${wrong}`);
  }
  return undefined;
}

export function authenticationProblem({ authenticationClass }: Claims): Problem | undefined {
  if (STRONG_AUTHENTICATION.some((name) => AUTHENTICATION_CLASS_PREFIX + name === authenticationClass))
    return undefined;
  return problem('weak-authentication', `rests on a login by ${authenticationClass}, which is not two-factor`);
}

export function roleNameProblem(claims: Claims): Problem | undefined {
  const role = attribute(claims, 'role') ?? '';
  const expected = ROLES.get(role) ?? '';
  if (sameLetters(expected, claims.roleName ?? '')) return undefined;
  return problem('rights', `calls the role ${role} "${claims.roleName ?? ''}" instead of "${expected}"`);
}

function sameLetters(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}
