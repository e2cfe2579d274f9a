import {
  alternatives,
  applyRules,
  attribute,
  type Check,
  each,
  form,
  has,
  must,
  optionalAttribute,
  type Rule,
  type Selector,
  should,
  text,
  when,
} from '../../documents/validate/checks.ts';
import { breach, type Verdict } from '../../documents/validate/finding.ts';
import { PATIENT_ID } from '../../ihe/rules/forms.ts';
import { SignatureError, verifyXml } from '../../pki/xml-signature.ts';
import { type Claims, readClaims } from '../../saml/claims.ts';
import { type Problem, roleNameProblem, structureProblem, validityProblem } from '../../saml/rules.ts';
import {
  type AssertionKind,
  ATTRIBUTE,
  AUDIENCE,
  AUTHENTICATION_CLASS_PREFIX,
  FACILITY_TYPES,
  NAME_QUALIFIER,
  PERMISSION_PREFIX,
  PURPOSE_SYSTEM,
  PURPOSES,
  ROLE_SYSTEM,
  ROLES,
  SENDER_VOUCHES,
  STRONG_AUTHENTICATION,
} from '../../saml/vocabulary.ts';
import { standalone } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { parseXml } from '../../xml/parse.ts';

interface Assertion {
  readonly root: XmlElement;
  readonly claims: Claims;
  /** As it was signed, with MTOM attachments put back. */
  readonly source: string;
}

const KIND_NAMES: Readonly<Record<AssertionKind, string>> = {
  IdA: 'identity assertion (IdA)',
  TRC: 'treatment relationship confirmation (TRC)',
  NoK: 'next of kin assertion (NoK)',
};

const any = ({ root }: Assertion): XmlElement[] => [root];

function ofKind(...kinds: AssertionKind[]): (assertion: Assertion) => XmlElement[] {
  return ({ root, claims: { kind } }) => (kind && kinds.includes(kind) ? [root] : []);
}

function valuesOf(name: keyof typeof ATTRIBUTE): Selector {
  return {
    label: `a value for the attribute ${ATTRIBUTE[name]}`,
    select: (assertion) =>
      assertion
        .findAll('AttributeStatement/Attribute')
        .filter((candidate) => candidate.value('@Name') === ATTRIBUTE[name])
        .flatMap((found) => found.findAll('AttributeValue')),
  };
}

/** Words one of country A's own checks as advice. */
function asGateway(advice: string, problemOf: (assertion: Assertion) => Problem | undefined): Check<Assertion> {
  return (element, assertion) => {
    const problem = problemOf(assertion);
    return problem ? breach(element, `${advice}: the assertion ${problem.detail}.`) : [];
  };
}

/** With an endless tolerance any instant lies within the bounds, so only their order and distance are judged. */
const lifetime = asGateway('Correct NotBefore and NotOnOrAfter', ({ claims }) =>
  validityProblem(claims.kind ?? 'IdA', claims, new Date(0), Number.POSITIVE_INFINITY),
);

const verifies: Check<Assertion> = (signature, { root, source }) => {
  try {
    verifyXml(parseXml(standalone(root, source)));
    return [];
  } catch (error) {
    if (!(error instanceof SignatureError)) throw error;
    return breach(signature, `Sign the assertion again, and do not reformat it afterwards: ${error.message}.`);
  }
};

function codedValue(name: string, codes: string[], system: Check): Check {
  return has(
    `hl7:${name}`,
    '1..1 R',
    attribute('code', codes),
    system,
    should(
      must((value) => value.qualifiedName === name, `Write <${name}> without a prefix; OpenNCP finds it by tag name.`),
    ),
  );
}

const purposeOfUse = has(
  valuesOf('purposeOfUse'),
  '1..1 R',
  codedValue('PurposeOfUse', PURPOSES, should(attribute('codeSystem', PURPOSE_SYSTEM))),
);

const FACILITY = {
  description: alternatives(FACILITY_TYPES),
  test: (value: string): boolean => FACILITY_TYPES.some((type) => type.toLowerCase() === value.toLowerCase()),
};

const PERMISSION = {
  description: `a permission such as ${PERMISSION_PREFIX}PRD-006`,
  test: (value: string): boolean => value.startsWith(PERMISSION_PREFIX),
};

const authenticatedBy = (...classes: string[]): Check =>
  each(
    'AuthnStatement/AuthnContext/AuthnContextClassRef',
    text(classes.map((name) => AUTHENTICATION_CLASS_PREFIX + name)),
  );

export const ASSERTION_RULES: readonly Rule<Assertion>[] = [
  {
    id: 'SAML-STRUCTURE',
    on: any,
    checks: [
      asGateway('Follow the SAML schema', ({ root, claims }) => structureProblem(root, claims)),
      attribute('Version', '2.0'),
      attribute('ID'),
      attribute('IssueInstant'),
      has(
        'AuthnStatement',
        '1..* R',
        attribute('AuthnInstant'),
        has('AuthnContext/AuthnContextClassRef', '1..1 R', text()),
      ),
    ],
  },
  {
    id: 'SAML-ISSUER',
    on: any,
    checks: [has('Issuer', '1..1 R', text(), attribute('NameQualifier', Object.values(NAME_QUALIFIER)))],
  },
  {
    id: 'SAML-SUBJECT',
    on: any,
    checks: [
      has(
        'Subject',
        '1..1 R',
        has('NameID', '1..1 R', text(), attribute('Format')),
        has('SubjectConfirmation', '1..* R', attribute('Method')),
      ),
    ],
  },
  {
    id: 'SAML-SUBJECT',
    on: ofKind('IdA'),
    checks: [each('Subject/SubjectConfirmation', should(optionalAttribute('Method', SENDER_VOUCHES)))],
  },
  {
    id: 'SAML-SUBJECT',
    on: ofKind('TRC', 'NoK'),
    checks: [each('Subject/SubjectConfirmation', optionalAttribute('Method', SENDER_VOUCHES))],
  },
  {
    id: 'SAML-CONDITIONS',
    on: any,
    checks: [
      has(
        'Conditions',
        '1..1 R',
        attribute('NotBefore'),
        attribute('NotOnOrAfter'),
        lifetime,
        should(has('AudienceRestriction', '1..* R')),
        each(
          'AudienceRestriction',
          must(
            (restriction) => restriction.findAll('Audience').some((audience) => audience.text === AUDIENCE),
            `Add the <Audience> ${AUDIENCE}.`,
          ),
        ),
      ),
    ],
  },
  { id: 'SAML-SIGNATURE', on: any, checks: [has('ds:Signature', '1..1 R', verifies)] },
  { id: 'SAML-AUTHENTICATION', on: ofKind('IdA'), checks: [authenticatedBy(...STRONG_AUTHENTICATION)] },
  { id: 'SAML-AUTHENTICATION', on: ofKind('TRC', 'NoK'), checks: [should(authenticatedBy('PreviousSession'))] },
  { id: 'SAML-ADVICE', on: ofKind('TRC', 'NoK'), checks: [has('Advice/AssertionIDRef', '1..* R', text())] },
  {
    id: 'IDA-ATTRIBUTES',
    on: ofKind('IdA'),
    checks: [
      has(valuesOf('subjectId'), '1..* R', text()),
      has(
        valuesOf('role'),
        '1..1 R',
        codedValue('Role', [...ROLES.keys()], attribute('codeSystem', ROLE_SYSTEM)),
        // Only patient discovery compares the name with the code.
        when(
          (role) => ROLES.has(role.value('hl7:Role/@code') ?? ''),
          should(asGateway('Correct the displayName of the role', ({ claims }) => roleNameProblem(claims))),
        ),
      ),
      purposeOfUse,
      has(valuesOf('facilityType'), '1..1 R', text(FACILITY)),
      has(valuesOf('locality'), '1..* R', text()),
      // Germany lets the role decide when there are no permissions; OpenNCP does not.
      should(has(valuesOf('permission'), '1..* R', text(PERMISSION))),
      should(
        each(
          valuesOf('organisationId'),
          text(form(/^urn:(oid|hl7ii):/, 'urn:oid:<oid> or urn:hl7ii:<root>:<extension>')),
        ),
      ),
    ],
  },
  {
    id: 'TRC-ATTRIBUTES',
    on: ofKind('TRC'),
    checks: [has(valuesOf('subjectId'), '1..1 R', text(PATIENT_ID)), purposeOfUse],
  },
];

/** Judges the assertion by itself: neither the clock nor trust in its signer plays a part. */
export function checkAssertion(root: XmlElement, source: string = root.source): Verdict {
  const claims = readClaims(root);
  const kind = claims.kind ? `eHDSI ${KIND_NAMES[claims.kind]}` : 'SAML assertion that is no IdA, TRC or NoK';
  return { kind, breaches: applyRules(ASSERTION_RULES, { root, claims, source }) };
}
