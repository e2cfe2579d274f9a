import type { X509Certificate } from 'node:crypto';
import { distinguishedName } from './certificate.ts';
import { hasNameConstraints, pathLengthOf } from './extensions.ts';

/** The CAs, and single certificates, that a gateway believes. */
export class TrustStore {
  /** Anchors never change, and a signer's certificate is read once for all its assertions. */
  readonly #issuedByAnchor = new WeakSet<X509Certificate>();

  constructor(private readonly anchors: readonly X509Certificate[]) {}

  get pem(): string[] {
    return this.anchors.map(String);
  }

  /** Whether this very certificate is trusted, not just its CA. */
  names(certificate: X509Certificate): boolean {
    return this.anchors.some(({ raw }) => raw.equals(certificate.raw));
  }

  /**
   * Why the certificate is not to be trusted, if it is not. `offered` are the CAs that came with it, which count only
   * as links to an anchor. Dates are left to {@link validityProblem}.
   */
  problemWith(certificate: X509Certificate, offered: readonly X509Certificate[] = []): string | undefined {
    const name = `"${distinguishedName(certificate.subject)}"`;
    const path = this.intermediatesOf(certificate, offered);
    if (!path) return `${name} is not issued by a trusted CA (it names "${distinguishedName(certificate.issuer)}")`;
    const limited = path.find(hasNameConstraints);
    if (!limited) return undefined;
    const ca = distinguishedName(limited.subject);
    return `${name} rests on "${ca}", whose name constraints are not checked here; name that CA with --trust`;
  }

  /** The shortest way through offered CAs to an anchor (RFC 5280, 6.1), without either end. */
  intermediatesOf(certificate: X509Certificate, offered: readonly X509Certificate[]): X509Certificate[] | undefined {
    if (this.#issuedByAnchor.has(certificate) || this.names(certificate)) return [];
    const unused = new Set(offered);
    const paths: X509Certificate[][] = [[]];
    for (const path of paths) {
      const last = path.at(-1) ?? certificate;
      const vouches = (ca: X509Certificate): boolean =>
        ca.ca && last.checkIssued(ca) && pathLengthOf(ca) >= path.length && last.verify(ca.publicKey);
      if (this.anchors.some(vouches)) {
        if (path.length === 0) this.#issuedByAnchor.add(certificate);
        return path;
      }
      for (const ca of [...unused].filter(vouches)) {
        unused.delete(ca);
        paths.push([...path, ca]);
      }
    }
    return undefined;
  }
}

export interface Validity {
  readonly from: Date;
  readonly to: Date;
}

/** The time in which all of these are in date. */
export function validityOf(...certificates: [X509Certificate, ...X509Certificate[]]): Validity {
  return {
    from: new Date(Math.max(...certificates.map(({ validFrom }) => Date.parse(validFrom)))),
    to: new Date(Math.min(...certificates.map(({ validTo }) => Date.parse(validTo)))),
  };
}

export function validityProblem({ from, to }: Validity, now: Date): string | undefined {
  if (now > to) return `expired on ${to.toISOString()}`;
  if (now < from) return `is not valid before ${from.toISOString()}`;
  return undefined;
}
