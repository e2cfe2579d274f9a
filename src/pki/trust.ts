import { X509Certificate } from 'node:crypto';
import { InputError } from '../base/errors.ts';
import { readFile } from '../base/files.ts';
import { guessText } from '../base/text.ts';
import { distinguishedName } from './certificate.ts';

/** The certificates of a PEM or DER file. */
export function readCertificates(file: string): X509Certificate[] {
  const bytes = readFile(file);
  try {
    const blocks = guessText(bytes).match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
    return (blocks ?? [bytes]).map((block) => new X509Certificate(block));
  } catch {
    throw new InputError(`${file} does not hold a certificate in PEM or DER form`);
  }
}

/** The CAs, and single certificates, that a gateway believes. */
export class TrustStore {
  constructor(private readonly anchors: readonly X509Certificate[]) {}

  get pem(): string[] {
    return this.anchors.map(String);
  }

  /** Whether this very certificate is trusted, not just its CA. */
  names(certificate: X509Certificate): boolean {
    return this.anchors.some(({ raw }) => raw.equals(certificate.raw));
  }

  /** Why the certificate is not to be trusted, if it is not. Its dates are left to {@link validityProblem}. */
  problemWith(certificate: X509Certificate): string | undefined {
    const vouches = (anchor: X509Certificate): boolean =>
      anchor.ca && certificate.checkIssued(anchor) && certificate.verify(anchor.publicKey);
    if (this.names(certificate) || this.anchors.some(vouches)) return undefined;
    const { subject, issuer } = certificate;
    return `"${distinguishedName(subject)}" is not issued by a trusted CA (it names "${distinguishedName(issuer)}")`;
  }
}

export interface Validity {
  readonly from: Date;
  readonly to: Date;
}

export function validityOf(certificate: X509Certificate): Validity {
  return { from: new Date(certificate.validFrom), to: new Date(certificate.validTo) };
}

export function validityProblem({ from, to }: Validity, now: Date): string | undefined {
  if (now > to) return `expired on ${to.toISOString()}`;
  if (now < from) return `is not valid before ${from.toISOString()}`;
  return undefined;
}
