import type { X509Certificate } from 'node:crypto';
import { countryOf, distinguishedName } from '../pki/certificate.ts';
import { unfitAsSeal } from '../pki/seal.ts';
import { type TrustStore, type Validity, validityOf } from '../pki/trust.ts';
import { type certificateOf, SignatureError, verifyXml } from '../pki/xml-signature.ts';
import type { XmlElement } from '../xml/element.ts';
import { NS } from '../xml/namespaces.ts';
import { type Claims, readClaims } from './claims.ts';
import { type AssertionProblem, problemAt, thoseFound } from './problem.ts';
import { samlInstant } from './time.ts';

export interface Signer {
  readonly name: string;
  readonly country?: string;
  /** While the seal and the CAs that it brought along are all in date. */
  readonly validity: Validity;
  /** What the certificate is, if it is not made to be a seal. */
  readonly unfit?: string;
}

/** All that the rules need of an assertion. It holds no XML, so that it can be remembered cheaply. */
export interface ExaminedAssertion {
  /** With a signer, they are read from the signed content alone. */
  readonly claims: Claims;
  readonly structure: readonly AssertionProblem[];
  /** Neither this nor `signatureError` is there if the assertion has no signature. */
  readonly signer?: Signer;
  readonly signatureError?: string;
}

interface ExamineOptions {
  /** Without it, any signer will do. */
  readonly trust?: TrustStore;
  readonly readCertificate?: typeof certificateOf;
}

/**
 * Takes an assertion as if it stood alone. If its signature fails, the unsigned claims serve
 * only to find the first failing check, whose code the refusal has to carry.
 */
export function examineAssertion(root: XmlElement, { trust, readCertificate }: ExamineOptions = {}): ExaminedAssertion {
  const structure = [...orderProblems(root), ...timeFormProblems(root)];
  if (!root.find('ds:Signature')) return { claims: readClaims(root), structure };
  try {
    const { content, signer, issuers } = verifyXml(root, { readCertificate });
    return { claims: readClaims(content), structure, signer: signerOf(signer, issuers, trust) };
  } catch (error) {
    if (!(error instanceof SignatureError)) throw error;
    return { claims: readClaims(root), structure, signatureError: error.message };
  }
}

/** Throws if the signer is not trusted. */
function signerOf(seal: X509Certificate, issuers: readonly X509Certificate[], trust: TrustStore | undefined): Signer {
  const distrust = trust?.problemWith(seal, issuers);
  if (distrust) throw new SignatureError(`its signer ${distrust}`);
  const validity = validityOf(seal, ...(trust?.intermediatesOf(seal, issuers) ?? []));
  return { name: distinguishedName(seal.subject), country: countryOf(seal), validity, unfit: unfitAsSeal(seal) };
}

const CHILDREN =
  /^(Issuer )?(Signature )?(Subject )?(Conditions )?(Advice )?((Authn|AuthzDecision|Attribute|)Statement )*$/;

/** The parts of the SAML schema that decide what an assertion means: order and number. */
function orderProblems(assertion: XmlElement): AssertionProblem[] {
  const broken = (detail: string): AssertionProblem => problemAt('', 'schema', detail, 'Follow the SAML schema');
  const known = (child: XmlElement): boolean => child.namespace === (child.name === 'Signature' ? NS.ds : NS.saml);
  const names = assertion.children
    .map((child) => `${known(child) ? child.name : `{${child.namespace}}${child.name}`} `)
    .join('');
  const several = (parent: string, name: string): AssertionProblem | false =>
    assertion.findAll(parent).some((element) => element.findAll(name).length > 1) &&
    broken(`has more than one ${name}`);
  return thoseFound(
    !CHILDREN.test(names) && broken(`has children that the SAML schema does not allow in this order: ${names.trim()}`),
    several('Subject', 'NameID'),
    several('Subject/SubjectConfirmation', 'SubjectConfirmationData'),
    several('AuthnStatement', 'AuthnContext/AuthnContextClassRef'),
  );
}

/** Every xs:dateTime of the SAML assertion schema. */
const TIMES: Readonly<Record<string, readonly string[]>> = {
  '': ['IssueInstant'],
  'Subject/SubjectConfirmation/SubjectConfirmationData': ['NotBefore', 'NotOnOrAfter'],
  Conditions: ['NotBefore', 'NotOnOrAfter'],
  AuthnStatement: ['AuthnInstant', 'SessionNotOnOrAfter'],
};

function timeFormProblems(assertion: XmlElement): AssertionProblem[] {
  return Object.entries(TIMES).flatMap(([path, names]) =>
    names.flatMap((name) =>
      (path ? assertion.findAll(path) : [assertion])
        .map((element) => element.attr(name)?.trim())
        .filter((time) => time !== undefined && Number.isNaN(samlInstant(time)))
        .map((time) => problemAt(path, 'schema', `has the time "${time}", which is no xs:dateTime`, `Correct ${name}`)),
    ),
  );
}
