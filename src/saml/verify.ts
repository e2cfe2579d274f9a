import { createHash, type X509Certificate } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Clock } from '../base/clock.ts';
import { SubjectError } from '../base/errors.ts';
import type { TrustStore } from '../pki/trust.ts';
import { certificateOf } from '../pki/xml-signature.ts';
import { standalone } from '../xml/build.ts';
import type { XmlElement } from '../xml/element.ts';
import { parseXml } from '../xml/parse.ts';
import { type Claims, kindOf } from './claims.ts';
import { type ExaminedAssertion, examineAssertion, type Signer } from './examine.ts';
import type { Failure, RefusalCause } from './problem.ts';
import { ASSERTION_CHECKS, assertionRemarks, lengthProblem, type Occasion } from './rules.ts';
import { timestampProblem, timestampsOf } from './timestamp.ts';
import { type AssertionKind, NAME_QUALIFIER } from './vocabulary.ts';

const MAX_SPENT_ASSERTIONS = 100_000;

export class AssertionRefusal extends SubjectError {
  constructor(
    readonly failure: Failure,
    cause: string,
  ) {
    super(cause);
  }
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

export interface Demands extends Omit<Occasion, 'moment'> {
  readonly trc: boolean;
}

export interface VerifyOptions {
  /** Hears of each check in turn, with the cause if it failed. */
  readonly report?: (check: string, cause?: string) => void;
  /** Hears of what is let through but has to be said. */
  readonly remark?: (text: string) => void;
  /** The text of an element with its MTOM attachments put back. */
  readonly sourceOf?: (element: XmlElement) => string;
}

type CheckRecorder = (name: string, subject: string, problem: RefusalCause | undefined) => void;

/** Checks the assertions of a `wsse:Security` header. The first failed check throws an {@link AssertionRefusal}. */
export class AssertionVerifier {
  /** Signatures that verified, by the hash of the assertion's exact text. All that depends on time is checked anew. */
  readonly #verified = new LRUCache<string, ExaminedAssertion>({ max: 500 });
  /** OpenSSL takes longer to read a certificate than to verify a signature. Being here says nothing about trust. */
  readonly #certificates = new LRUCache<string, X509Certificate>({ max: 50, memoMethod: certificateOf });
  /** Assertions with `OneTimeUse` that have been accepted, oldest first. */
  readonly #spent = new Set<string>();

  constructor(
    private readonly trust: TrustStore,
    private readonly clock: Clock,
    private readonly skewMs: number,
  ) {}

  verify(
    security: XmlElement | undefined,
    demands: Demands,
    { report, remark, sourceOf }: VerifyOptions = {},
  ): Assertions {
    const check: CheckRecorder = (name, subject, problem) => {
      const cause = problem && `the ${subject} ${problem.detail}`;
      report?.(name, cause);
      if (problem && cause) throw new AssertionRefusal(problem.failure, cause);
    };
    const elements = security?.findAll('saml:Assertion') ?? [];
    check('Assertions present', 'request', presenceProblem(security, elements, demands));
    const moment = { now: this.clock.now(), skewMs: this.skewMs };
    if (security && timestampsOf(security).length > 0) {
      check('Timestamp valid now', 'request', timestampProblem(security, moment));
    }
    const verify = (kind: AssertionKind): VerifiedAssertion | undefined => {
      const element = elements.find((candidate) => kindOf(candidate) === kind);
      if (!element) return undefined;
      const examined = this.#examine(element, sourceOf?.(element));
      const occasion = { ...demands, moment };
      for (const { name, applies, problems } of ASSERTION_CHECKS) {
        if (applies && !applies(examined.claims, occasion)) continue;
        check(name.replace('%', kind), kind, problems(examined, occasion)[0]);
      }
      for (const { detail } of assertionRemarks(examined, moment)) remark?.(`The ${kind} ${detail}.`);
      // One without a signer has failed a check.
      return { claims: examined.claims, signer: examined.signer as Signer };
    };
    const ida = verify('IdA') as VerifiedAssertion;
    const trc = demands.trc ? verify('TRC') : undefined;
    if (trc) check('TRC bound to the IdA', 'TRC', bindingProblem(trc.claims, ida.claims));
    const nok = verify('NoK');
    if (nok) check('NoK bound to the IdA', 'NoK', bindingProblem(nok.claims, ida.claims));
    this.#spend([ida, trc, nok], check);
    return { ida, trc, nok };
  }

  #examine(element: XmlElement, source = element.source): ExaminedAssertion {
    const xml = standalone(element, source);
    const key = digestOf(xml);
    const remembered = this.#verified.get(key);
    if (remembered) return remembered;
    const readCertificate = (base64: string): X509Certificate => this.#certificates.memo(base64);
    const examined = examineAssertion(source === element.source ? element : parseXml(xml), {
      trust: this.trust,
      readCertificate,
    });
    if (examined.signer) this.#verified.set(key, examined);
    return examined;
  }

  /** SAML core 2.5.1.5. An assertion is known by its signer and ID, since its text can vary under one signature. */
  #spend(assertions: readonly (VerifiedAssertion | undefined)[], check: CheckRecorder): void {
    const keys = assertions.flatMap((assertion) => {
      if (!assertion?.claims.conditions.includes('OneTimeUse')) return [];
      const { kind = '', id } = assertion.claims;
      const key = digestOf(JSON.stringify([assertion.signer.name, id]));
      const detail = `is marked OneTimeUse, and ${id} has been used before`;
      check(`${kind} used only once`, kind, this.#spent.has(key) ? { failure: 'invalid', detail } : undefined);
      return key;
    });
    for (const key of keys) this.#spent.add(key);
    for (const oldest of this.#spent) {
      if (this.#spent.size <= MAX_SPENT_ASSERTIONS) break;
      this.#spent.delete(oldest);
    }
  }
}

function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('base64');
}

function presenceProblem(
  security: XmlElement | undefined,
  assertions: XmlElement[],
  demands: Demands,
): RefusalCause | undefined {
  if (!security) return { failure: 'missing', detail: 'has no wsse:Security header' };
  const kinds = assertions.map(kindOf);
  for (const kind of demands.trc ? (['IdA', 'TRC'] as const) : (['IdA'] as const)) {
    const detail = `has no ${kind}: no assertion has the Issuer/@NameQualifier ${NAME_QUALIFIER[kind]}`;
    if (!kinds.includes(kind)) return { failure: 'missing', detail };
  }
  if (kinds.includes(undefined)) return { failure: 'invalid', detail: 'has an assertion that is no IdA, TRC or NoK' };
  const twice = kinds.find((kind, index) => kinds.indexOf(kind) !== index);
  if (twice) return { failure: 'invalid', detail: `has more than one ${twice}` };
  const long = assertions.map(lengthProblem).find(Boolean);
  return long && { ...long, detail: `has an assertion that ${long.detail}` };
}

function bindingProblem({ idaId }: Claims, ida: Claims): RefusalCause | undefined {
  if (idaId === ida.id) return undefined;
  return { failure: 'rights', detail: `refers to the assertion ${idaId}, but the IdA is ${ida.id}` };
}
