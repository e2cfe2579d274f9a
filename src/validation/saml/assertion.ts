/** Reports the rules of `saml/rules.ts` as findings, and adds advice on what only other gateways mind. */

import { PATIENT_ID } from '../../ihe/forms.ts';
import { roleNameProblems } from '../../saml/attribute-rules.ts';
import { type Claims, readClaims } from '../../saml/claims.ts';
import { examineAssertion } from '../../saml/examine.ts';
import type { AssertionProblem, AttributeName } from '../../saml/problem.ts';
import { ASSERTION_CHECKS, assertionRemarks, lengthProblem } from '../../saml/rules.ts';
import { timestampProblem, timestampsOf } from '../../saml/timestamp.ts';
import {
  type AssertionKind,
  ATTRIBUTE,
  AUTHENTICATION_CLASS_PREFIX,
  PERMISSION_PREFIX,
  PURPOSE_SYSTEM,
  SENDER_VOUCHES,
} from '../../saml/vocabulary.ts';
import { standalone } from '../../xml/build.ts';
import {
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
} from '../../xml/checks.ts';
import type { XmlElement } from '../../xml/element.ts';
import { breach, type RuleBreach, type Severity, type Verdict } from '../../xml/finding.ts';
import { parseXml } from '../../xml/parse.ts';

interface Assertion {
  readonly root: XmlElement;
  readonly claims: Claims;
}

const KIND_NAMES: Readonly<Record<AssertionKind, string>> = {
  IdA: 'identity assertion (IdA)',
  TRC: 'treatment relationship confirmation (TRC)',
  NoK: 'next of kin assertion (NoK)',
};

function ofKind(...kinds: AssertionKind[]): (assertion: Assertion) => XmlElement[] {
  return ({ root, claims: { kind } }) => (kind && kinds.includes(kind) ? [root] : []);
}

function valuesOf(name: AttributeName): Selector {
  return {
    label: `a value for the attribute ${ATTRIBUTE[name]}`,
    select: (assertion) =>
      assertion
        .findAll('AttributeStatement/Attribute')
        .filter((candidate) => candidate.value('@Name') === ATTRIBUTE[name])
        .flatMap((found) => found.findAll('AttributeValue')),
  };
}

function codedValue(name: string, system: Check): Check {
  const advice = `Write <${name}> without a prefix; OpenNCP finds it by tag name.`;
  return should(
    has(
      `hl7:${name}`,
      '1..1 R',
      system,
      must((value) => value.qualifiedName === name, advice),
    ),
  );
}

const purposeOfUse = each(
  valuesOf('purposeOfUse'),
  codedValue('PurposeOfUse', attribute('codeSystem', PURPOSE_SYSTEM)),
);

const PERMISSION = {
  description: `a permission such as ${PERMISSION_PREFIX}PRD-006`,
  test: (value: string): boolean => value.startsWith(PERMISSION_PREFIX),
};

const ORGANISATION_ID = form(/^urn:(oid|hl7ii):/, 'urn:oid:<oid> or urn:hl7ii:<root>:<extension>');
const PREVIOUS_SESSION = `${AUTHENTICATION_CLASS_PREFIX}PreviousSession`;

/** Warnings, except for the form of the patient id, which country A refuses with its service's own code. */
export const ASSERTION_RULES: readonly Rule<Assertion>[] = [
  {
    id: 'SAML-SUBJECT',
    on: ofKind('IdA'),
    checks: [each('Subject/SubjectConfirmation', should(optionalAttribute('Method', SENDER_VOUCHES)))],
  },
  {
    id: 'SAML-CONDITIONS',
    on: ({ root }) => root.findAll('Conditions'),
    checks: [should(has('AudienceRestriction', '1..* R'))],
  },
  {
    id: 'SAML-AUTHENTICATION',
    on: ofKind('TRC', 'NoK'),
    checks: [should(each('AuthnStatement/AuthnContext/AuthnContextClassRef', text(PREVIOUS_SESSION)))],
  },
  {
    id: 'IDA-ATTRIBUTES',
    on: ofKind('IdA'),
    checks: [
      each(valuesOf('role'), codedValue('Role', attribute('codeSystem'))),
      purposeOfUse,
      // Germany lets the role decide when there are no permissions; OpenNCP does not.
      should(has(valuesOf('permission'), '1..* R', text(PERMISSION))),
      should(each(valuesOf('organisationId'), text(ORGANISATION_ID))),
    ],
  },
  {
    id: 'TRC-ATTRIBUTES',
    on: ofKind('TRC'),
    checks: [
      each(
        valuesOf('subjectId'),
        when((value) => value.text, text(PATIENT_ID)),
      ),
      purposeOfUse,
    ],
  },
];

/** A finding's rule is named after the part of the assertion that it is about. */
const RULE_OF_PART: readonly (readonly [path: string, rule: string])[] = [
  ['Issuer', 'SAML-ISSUER'],
  ['Subject', 'SAML-SUBJECT'],
  ['Conditions', 'SAML-CONDITIONS'],
  ['ds:Signature', 'SAML-SIGNATURE'],
  ['AuthnStatement/AuthnContext', 'SAML-AUTHENTICATION'],
  ['Advice', 'SAML-ADVICE'],
];

function nearest(root: XmlElement, path: string): XmlElement {
  return path ? (root.find(path) ?? nearest(root, path.replace(/\/?[^/]*$/, ''))) : root;
}

function breachOf(
  { root, claims }: Assertion,
  problem: Omit<AssertionProblem, 'failure'>,
  severity: Severity,
): RuleBreach {
  const { at, attribute: name, advice, detail } = problem;
  const rule = at.startsWith('AttributeStatement')
    ? `${claims.kind?.toUpperCase()}-ATTRIBUTES`
    : (RULE_OF_PART.find(([path]) => at.startsWith(path))?.[1] ?? 'SAML-STRUCTURE');
  const element = name ? (valuesOf(name).select(root)[0] ?? nearest(root, 'AttributeStatement')) : nearest(root, at);
  return { rule, severity, at: element, message: `${advice}: the assertion ${detail}.` };
}

function sharedBreaches(assertion: Assertion, source: string): RuleBreach[] {
  const long = lengthProblem(assertion.root);
  if (long) return [breachOf(assertion, long, 'error')];
  const examined = examineAssertion(parseXml(standalone(assertion.root, source)));
  const errors = ASSERTION_CHECKS.filter(({ applies }) => !applies || applies(examined.claims, {})).flatMap(
    ({ problems }) => problems(examined, {}),
  );
  // Only patient discovery compares the role's name with its code.
  const warnings = [...assertionRemarks(examined), ...roleNameProblems(examined.claims)];
  return [
    ...errors.map((problem) => breachOf(assertion, problem, 'error')),
    ...warnings.map((problem) => breachOf(assertion, problem, 'warning')),
  ];
}

/**
 * Judges the assertion by itself: neither the clock nor trust in its signer plays a part.
 * `source` is the text as it was signed, with MTOM attachments put back.
 */
export function checkAssertion(root: XmlElement, source: string = root.source): Verdict {
  const assertion = { root, claims: readClaims(root) };
  const { kind } = assertion.claims;
  return {
    kind: kind ? `eHDSI ${KIND_NAMES[kind]}` : 'SAML assertion that is no IdA, TRC or NoK',
    breaches: [...sharedBreaches(assertion, source), ...applyRules(ASSERTION_RULES, assertion)],
  };
}

export function timestampBreaches(security: XmlElement | undefined): RuleBreach[] {
  const problem = security && timestampProblem(security);
  if (!security || !problem) return [];
  const message = `Correct the timestamp or leave it out: the message ${problem.detail}.`;
  return breach(timestampsOf(security).at(-1) ?? security, message).map((found) => ({
    ...found,
    rule: 'SOAP-SECURITY',
  }));
}
