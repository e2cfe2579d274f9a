import { createHash, type X509Certificate } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Clock } from '../base/clock.ts';
import { SubjectError } from '../base/errors.ts';
import { countryOf, distinguishedName } from '../pki/certificate.ts';
import { validityProblem as outOfDate, type TrustStore, type Validity, validityOf } from '../pki/trust.ts';
import { certificateOf, SignatureError, verifyXml } from '../pki/xml-signature.ts';
import { standalone } from '../xml/build.ts';
import type { XmlElement } from '../xml/element.ts';
import { parseXml } from '../xml/parse.ts';
import { type Claims, kindOf, readClaims } from './claims.ts';
import * as rules from './rules.ts';
import { type AssertionKind, NAME_QUALIFIER } from './vocabulary.ts';

/** Real assertions have about 10 kB. Verifying costs time for every byte, and comes before any trust. */
const MAX_ASSERTION_LENGTH = 64 * 1024;

export class AssertionRefusal extends SubjectError {
  constructor(
    readonly failure: rules.Failure,
    cause: string,
  ) {
    super(cause);
  }
}

export interface Signer {
  readonly name: string;
  readonly country?: string;
  readonly validity: Validity;
}

export interface VerifiedAssertion {
  /** Read from the signed content alone. */
  readonly claims: Claims;
  readonly signer: Signer;
}

export interface Assertions {
  readonly ida: VerifiedAssertion;
  readonly trc?: VerifiedAssertion;
  readonly nok?: VerifiedAssertion;
}

export interface Demands {
  readonly trc: boolean;
  /** The role's display name has to match its code. */
  readonly roleName?: boolean;
  readonly idaAttributes?: readonly rules.AttributeName[];
}

export interface VerifyOptions {
  /** Hears of each check in turn, with the cause if it failed. */
  readonly report?: (check: string, cause?: string) => void;
  /** The text of an element with its MTOM attachments put back. */
  readonly sourceOf?: (element: XmlElement) => string;
}

type Check = (name: string, subject: string, problem: rules.Problem | undefined) => void;

/** Checks the assertions of a `wsse:Security` header. The first failed check throws an {@link AssertionRefusal}. */
export class AssertionVerifier {
  /** Signatures that verified, by the hash of the assertion's exact text. All that depends on time is checked anew. */
  readonly #verified = new LRUCache<string, VerifiedAssertion>({ max: 500 });
  /** OpenSSL takes longer to read a certificate than to verify a signature. Being here says nothing about trust. */
  readonly #certificates = new LRUCache<string, X509Certificate>({ max: 50, memoMethod: certificateOf });

  constructor(
    private readonly trust: TrustStore,
    private readonly clock: Clock,
    private readonly skewMs: number,
  ) {}

  verify(security: XmlElement | undefined, demands: Demands, { report, sourceOf }: VerifyOptions = {}): Assertions {
    const check: Check = (name, subject, problem) => {
      const cause = problem && `the ${subject} ${problem.detail}`;
      report?.(name, cause);
      if (problem && cause) throw new AssertionRefusal(problem.failure, cause);
    };
    const elements = security?.findAll('saml:Assertion') ?? [];
    check('Assertions present', 'request', presenceProblem(security, elements, demands));
    const verify = (kind: AssertionKind): VerifiedAssertion | undefined => {
      const element = elements.find((candidate) => kindOf(candidate) === kind);
      return element && this.#verifyOne(kind, standalone(element, sourceOf?.(element)), demands, check);
    };
    const ida = verify('IdA') as VerifiedAssertion;
    const trc = demands.trc ? verify('TRC') : undefined;
    if (trc) check('TRC bound to the IdA', 'TRC', bindingProblem(trc.claims, ida.claims));
    const nok = verify('NoK');
    if (nok) check('NoK bound to the IdA', 'NoK', bindingProblem(nok.claims, ida.claims));
    return { ida, trc, nok };
  }

  #verifyOne(kind: AssertionKind, xml: string, demands: Demands, check: Check): VerifiedAssertion {
    const now = this.clock.now();
    const key = createHash('sha256').update(xml).digest('base64');
    const { claims, signer, structure, signed = true, signature } = this.#examine(key, xml);
    check(`${kind} well-formed`, kind, structure);
    check(`${kind} complete`, kind, rules.completenessProblem(kind, claims, signed));
    check(`${kind} version, subject and audience`, kind, rules.formProblem(kind, claims));
    check(`${kind} valid now`, kind, rules.validityProblem(kind, claims, now, this.skewMs));
    const alsoRequired = kind === 'IdA' ? demands.idaAttributes : [];
    check(`${kind} attributes`, kind, rules.attributeProblem(kind, claims, alsoRequired));
    check(`${kind} signed by a trusted seal`, kind, signature);
    const verified = { claims, signer: signer as Signer };
    const dates = outOfDate(verified.signer.validity, now);
    const detail = `is signed with a certificate that ${dates}`;
    check(`${kind} seal in date`, kind, dates ? { failure: 'signature', detail } : undefined);
    if (kind === 'IdA') check('Two-factor authentication', kind, rules.authenticationProblem(claims));
    if (kind === 'IdA' && demands.roleName) check('Role name fits its code', kind, rules.roleNameProblem(claims));
    return verified;
  }

  /**
   * The signature is tried first, so that sound claims come from signed content. If it fails, the
   * unsigned claims serve only to find the first failing check, whose code the refusal has to carry.
   */
  #examine(key: string, xml: string): Examined {
    const remembered = this.#verified.get(key);
    if (remembered) return remembered;
    const assertion = parseXml(xml);
    const claims = readClaims(assertion);
    const structure = rules.structureProblem(assertion, claims);
    if (structure) return { claims, structure };
    try {
      const verified = this.#verifySignature(assertion);
      this.#verified.set(key, verified);
      return verified;
    } catch (error) {
      if (!(error instanceof SignatureError)) throw error;
      const signature = { failure: 'signature', detail: `is not validly signed: ${error.message}` } as const;
      return { claims, signed: assertion.find('ds:Signature') !== undefined, signature };
    }
  }

  #verifySignature(assertion: XmlElement): VerifiedAssertion {
    const { content, signer } = verifyXml(assertion, { readCertificate: (base64) => this.#certificates.memo(base64) });
    const distrust = this.trust.problemWith(signer);
    if (distrust) throw new SignatureError(`its signer ${distrust}`);
    return {
      claims: readClaims(content),
      signer: { name: distinguishedName(signer.subject), country: countryOf(signer), validity: validityOf(signer) },
    };
  }
}

/** Either `signer` is there, or one of the problems. */
interface Examined {
  readonly claims: Claims;
  readonly signer?: Signer;
  readonly signed?: boolean;
  readonly structure?: rules.Problem;
  readonly signature?: rules.Problem;
}

function presenceProblem(
  security: XmlElement | undefined,
  assertions: XmlElement[],
  demands: Demands,
): rules.Problem | undefined {
  if (!security) return { failure: 'missing', detail: 'has no wsse:Security header' };
  const kinds = assertions.map(kindOf);
  for (const kind of demands.trc ? (['IdA', 'TRC'] as const) : (['IdA'] as const)) {
    const detail = `has no ${kind}: no assertion has the Issuer/@NameQualifier ${NAME_QUALIFIER[kind]}`;
    if (!kinds.includes(kind)) return { failure: 'missing', detail };
  }
  if (kinds.includes(undefined)) return { failure: 'invalid', detail: 'has an assertion that is no IdA, TRC or NoK' };
  const twice = kinds.find((kind, index) => kinds.indexOf(kind) !== index);
  if (twice) return { failure: 'invalid', detail: `has more than one ${twice}` };
  if (assertions.some((assertion) => lengthOf(assertion) > MAX_ASSERTION_LENGTH)) {
    return {
      failure: 'invalid',
      detail: `has an assertion longer than the limit of ${MAX_ASSERTION_LENGTH} characters`,
    };
  }
  return undefined;
}

/** With the namespace declarations that it inherits, which the signature check has to carry too. */
function lengthOf({ start, end, inheritedDeclarations }: XmlElement): number {
  return Object.entries(inheritedDeclarations).reduce(
    (sum, [name, uri]) => sum + name.length + uri.length,
    end - start,
  );
}

function bindingProblem({ idaId }: Claims, ida: Claims): rules.Problem | undefined {
  if (idaId === ida.id) return undefined;
  return { failure: 'rights', detail: `refers to the assertion ${idaId}, but the IdA is ${ida.id}` };
}
