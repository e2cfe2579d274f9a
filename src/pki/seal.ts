import type { KeyObject, X509Certificate } from 'node:crypto';
import { signingUsagesOf } from './extensions.ts';

/** `rsa-sha256` means RSASSA-PKCS1-v1_5 (RFC 6931, 2.3.2), but Node signs and verifies by whatever type the key has. */
export function rsaKeyProblem({ asymmetricKeyType: type }: KeyObject): string | undefined {
  return type === 'rsa' ? undefined : `is of the type ${type?.toUpperCase()}, not plain RSA`;
}

const [SERVER_AUTH, CLIENT_AUTH] = ['1.3.6.1.5.5.7.3.1', '1.3.6.1.5.5.7.3.2'];

/** What a certificate is, if it is not made to be a seal. */
export function unfitAsSeal(certificate: X509Certificate): string | undefined {
  // Node's `keyUsage` is the extended key usage.
  const purposes = certificate.keyUsage ?? [];
  const usages = signingUsagesOf(certificate);
  const connects = purposes.includes(CLIENT_AUTH) || /(^|, )DNS:/.test(certificate.subjectAltName ?? '');
  if (purposes.includes(SERVER_AUTH) || (connects && !usages?.nonRepudiation)) return 'a TLS certificate';
  if (usages && !usages.digitalSignature && !usages.nonRepudiation) {
    return 'a certificate whose key usage does not allow signing';
  }
  return undefined;
}
