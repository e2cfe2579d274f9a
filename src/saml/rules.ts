/** The one set of rules for an assertion. Country A refuses at the first problem, and `validate` reports them all. */

import { validityProblem } from '../pki/trust.ts';
import { alternatives } from '../xml/checks.ts';
import type { XmlElement } from '../xml/element.ts';
import { attributeProblems, roleNameProblems } from './attribute-rules.ts';
import type { Claims } from './claims.ts';
import { conditionProblems, usableConfirmations, validityProblems } from './conditions.ts';
import type { ExaminedAssertion } from './examine.ts';
import { type AssertionProblem, type AttributeName, problemAt, thoseFound } from './problem.ts';
import { hasPassed, type Moment } from './time.ts';
import { AUTHENTICATION_CLASS_PREFIX, NAME_QUALIFIER, SENDER_VOUCHES, STRONG_AUTHENTICATION } from './vocabulary.ts';

export type { AttributeName, Failure } from './problem.ts';

/** What depends on the request. `validate` knows none of it. */
export interface Occasion {
  readonly moment?: Moment;
  /** The role's display name has to match its code. */
  readonly roleName?: boolean;
  readonly idaAttributes?: readonly AttributeName[];
}

interface AssertionCheck {
  /** As the journal shows it; `%` stands for the kind of assertion. */
  readonly name: string;
  readonly applies?: (claims: Claims, occasion: Occasion) => boolean | undefined;
  readonly problems: (assertion: ExaminedAssertion, occasion: Occasion) => readonly AssertionProblem[];
}

const isIda = ({ kind }: Claims): boolean => kind === 'IdA';

/** In OpenNCP's order, which decides the code of a refusal. */
export const ASSERTION_CHECKS: readonly AssertionCheck[] = [
  { name: '% well-formed', problems: ({ structure }) => structure },
  { name: '% complete', problems: missingParts },
  {
    name: '% version, subject and audience',
    problems: ({ claims }) => [...formProblems(claims), ...conditionProblems(claims)],
  },
  { name: '% valid now', problems: ({ claims }, { moment }) => validityProblems(claims, moment) },
  {
    name: '% attributes',
    problems: ({ claims }, { idaAttributes }) => attributeProblems(claims, isIda(claims) ? idaAttributes : []),
  },
  { name: '% signed by a trusted seal', problems: signatureProblems },
  { name: '% seal in date', problems: sealDateProblems },
  { name: 'Two-factor authentication', applies: isIda, problems: ({ claims }) => weakLogins(claims) },
  {
    name: 'Role name fits its code',
    applies: (claims, { roleName }) => roleName && isIda(claims),
    problems: ({ claims }) => roleNameProblems(claims),
  },
];

function missingParts({ claims, signer, signatureError }: ExaminedAssertion): AssertionProblem[] {
  const { kind, logins } = claims;
  const parts: Record<string, unknown> = {
    '@Version': claims.version,
    '@ID': claims.id,
    '@IssueInstant': claims.issueInstant,
    Issuer: claims.issuer,
    'Subject/NameID': claims.nameId,
    ...(claims.nameId !== undefined && { 'Subject/NameID/@Format': claims.nameIdFormat }),
    'Subject/SubjectConfirmation/@Method': claims.confirmationMethod,
    'Conditions/@NotBefore': claims.notBefore,
    'Conditions/@NotOnOrAfter': claims.notOnOrAfter,
    'AuthnStatement/@AuthnInstant': logins.some(({ instant }) => !instant) ? undefined : logins[0],
    'AuthnStatement/AuthnContext/AuthnContextClassRef': logins.some(({ by }) => !by) ? undefined : logins[0],
    'ds:Signature': signer ?? signatureError,
    ...((kind === 'IdA' || kind === 'TRC') && { AttributeStatement: claims.attributes.size || undefined }),
    ...((kind === 'TRC' || kind === 'NoK') && { 'Advice/AssertionIDRef': claims.idaId }),
  };
  return Object.keys(parts)
    .filter((path) => parts[path] === undefined)
    .map((path) => {
      const [elements = '', attribute] = path.split(/\/?@/);
      const advice = attribute ? `Add the attribute ${attribute}` : `Add <${elements.replaceAll('/', '><')}>`;
      return problemAt(elements, 'missing', `lacks ${path.replace(/^(@|ds:)/, '')}`, advice);
    });
}

function formProblems(claims: Claims): AssertionProblem[] {
  const { kind, version = '2.0', confirmationMethod: method } = claims;
  const qualifiers = alternatives(Object.values(NAME_QUALIFIER));
  const unconfirmed = method !== undefined && usableConfirmations(claims).length === 0;
  return thoseFound(
    version !== '2.0' && problemAt('', 'invalid', `has version ${version}, not 2.0`, 'Set Version to 2.0'),
    !kind &&
      claims.issuer !== undefined &&
      problemAt('Issuer', 'invalid', 'is no IdA, TRC or NoK', `Set NameQualifier to ${qualifiers}`),
    claims.issuer === '' && problemAt('Issuer', 'invalid', 'has an empty Issuer', 'Fill in <saml:Issuer>'),
    claims.nameId === '' && problemAt('Subject/NameID', 'invalid', 'has an empty NameID', 'Fill in <saml:NameID>'),
    unconfirmed &&
      problemAt(
        'Subject/SubjectConfirmation',
        'invalid',
        `is confirmed by ${method}, not by sender-vouches`,
        `Set Method to ${SENDER_VOUCHES}`,
      ),
  );
}

function signatureProblems({ signatureError }: ExaminedAssertion): AssertionProblem[] {
  if (signatureError === undefined) return [];
  const advice = 'Sign the assertion again, and do not reformat it afterwards';
  return [problemAt('ds:Signature', 'signature', `is not validly signed: ${signatureError}`, advice)];
}

function sealDateProblems({ signer }: ExaminedAssertion, { moment }: Occasion): AssertionProblem[] {
  const dates = signer && moment && validityProblem(signer.validity, moment.now);
  if (!dates) return [];
  return [problemAt('ds:Signature', 'signature', `is signed with a certificate that ${dates}`, 'Renew the seal')];
}

function weakLogins({ logins }: Claims): AssertionProblem[] {
  const strong = STRONG_AUTHENTICATION.map((name) => AUTHENTICATION_CLASS_PREFIX + name);
  return logins
    .filter(({ by }) => by && !strong.includes(by))
    .map(({ by }) =>
      problemAt(
        'AuthnStatement/AuthnContext/AuthnContextClassRef',
        'weak-authentication',
        `rests on a login by ${by}, which is not two-factor`,
        `Log in by ${alternatives(STRONG_AUTHENTICATION)}`,
      ),
    );
}

/** Real assertions have about 10 kB. Verifying costs time for every byte, and comes before any trust. */
const MAX_ASSERTION_LENGTH = 64 * 1024;

/** Counts the namespace declarations that it inherits, which the signature check has to carry too. */
export function lengthProblem({ start, end, inheritedDeclarations }: XmlElement): AssertionProblem | undefined {
  const declarations = Object.entries(inheritedDeclarations).flat().join('');
  if (end - start + declarations.length <= MAX_ASSERTION_LENGTH) return undefined;
  return problemAt('', 'invalid', `is longer than the limit of ${MAX_ASSERTION_LENGTH} characters`, 'Shorten it');
}

/** What is let through but has to be said: a remark in country A's journal, and a warning of `validate`. */
export function assertionRemarks(
  { claims, signer }: ExaminedAssertion,
  moment?: Moment,
): Omit<AssertionProblem, 'failure'>[] {
  const unchecked = [...new Set(claims.confirmations.flatMap(({ limits = [] }) => limits))].join(', ');
  const ended = moment && claims.logins.find(({ sessionEnd }) => hasPassed(sessionEnd, moment))?.sessionEnd;
  const remarks: [condition: unknown, at: string, detail: string, advice: string][] = [
    [signer?.unfit, 'ds:Signature', `is signed with ${signer?.unfit}, not with a seal`, "Sign with the country's seal"],
    [
      unchecked,
      'Subject/SubjectConfirmation/SubjectConfirmationData',
      `limits its confirmation by ${unchecked}, which is not checked`,
      'Leave out what only a browser login needs',
    ],
    [ended, 'AuthnStatement', `rests on a session that ended at ${ended}`, 'Log in again'],
  ];
  return remarks.filter(([condition]) => condition).map(([, at, detail, advice]) => ({ at, detail, advice }));
}
