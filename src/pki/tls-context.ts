import type { SecureContextOptions, Server, TlsOptions } from 'node:tls';
import { type Credential, keyPem } from './certificate.ts';
import type { TrustStore } from './trust.ts';

/**
 * For either end of mutual TLS. Whatever the trust store holds ends a chain, be it a root, an issuing CA or the peer's
 * own certificate (RFC 5280, 6.1.1 d). A client has to pass these through `createSecureContext`.
 */
export function mutualTlsOptions(trust: TrustStore, { chain, key }: Credential): SecureContextOptions {
  return { ca: trust.pem, cert: chain, key: keyPem(key), allowPartialTrustChain: true };
}

/** For a server that admits only clients with a trusted certificate. */
export function mutualTlsServerOptions(trust: TrustStore, credential: Credential): TlsOptions {
  return { ...mutualTlsOptions(trust, credential), requestCert: true, rejectUnauthorized: true, minVersion: 'TLSv1.2' };
}

interface ServerInternals {
  readonly _sharedCreds?: { readonly context?: { setAllowPartialTrustChain?(): void } };
}

/** Node 20 drops `allowPartialTrustChain` from a server's options, and takes no ready-made context either. */
export function allowPartialTrustChain(server: Server): void {
  (server as ServerInternals)._sharedCreds?.context?.setAllowPartialTrustChain?.();
}
