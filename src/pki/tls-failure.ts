import type { TLSSocket } from 'node:tls';
import { codeOf, messageOf } from '../base/errors.ts';

/** The alerts of RFC 8446, 6 and RFC 5246, 7.2 by number, with what the peer means by each. */
const ALERTS: Readonly<Record<number, readonly [name: string, meaning: string]>> = {
  10: ['unexpected_message', 'got a TLS message that it did not expect'],
  20: ['bad_record_mac', 'could not decrypt what it got'],
  21: ['decryption_failed', 'could not decrypt what it got'],
  22: ['record_overflow', 'got a TLS record that is too long'],
  30: ['decompression_failure', 'could not decompress what it got'],
  40: ['handshake_failure', 'found no cipher suite in common, or misses a certificate that it can accept'],
  41: ['no_certificate', 'has no certificate to send'],
  42: ['bad_certificate', 'refuses our certificate as missing, damaged or unfit'],
  43: ['unsupported_certificate', 'does not support the type or key usage of our certificate'],
  44: ['certificate_revoked', 'takes our certificate for revoked'],
  45: ['certificate_expired', 'takes our certificate for expired or not yet valid'],
  46: ['certificate_unknown', 'does not accept our certificate, and gives no reason'],
  47: ['illegal_parameter', 'found a wrong value in the handshake'],
  48: ['unknown_ca', 'does not trust the CA of our certificate'],
  49: ['access_denied', 'denies access to the holder of our certificate'],
  50: ['decode_error', 'could not read a TLS message, or saw the connection end within one'],
  51: ['decrypt_error', 'could not verify a signature in the handshake or on our certificate'],
  60: ['export_restriction', 'allows only export-grade ciphers'],
  70: ['protocol_version', 'speaks neither TLS 1.2 nor TLS 1.3'],
  71: ['insufficient_security', 'demands stronger ciphers or keys'],
  80: ['internal_error', 'had an error of its own in TLS'],
  86: ['inappropriate_fallback', 'refuses to fall back to an older TLS version'],
  90: ['user_canceled', 'cancelled the handshake'],
  100: ['no_renegotiation', 'refuses to renegotiate'],
  109: ['missing_extension', 'misses a TLS extension that it needs'],
  110: ['unsupported_extension', 'got a TLS extension that it did not ask for'],
  111: ['certificate_unobtainable', 'could not fetch our certificate'],
  112: ['unrecognized_name', 'does not serve the host name that was asked for'],
  113: ['bad_certificate_status_response', 'refuses the OCSP response for our certificate'],
  114: ['bad_certificate_hash_value', 'found the hash of our certificate wrong'],
  115: ['unknown_psk_identity', 'does not know the pre-shared key'],
  116: ['certificate_required', 'demands a client certificate, and got none'],
  120: ['no_application_protocol', 'does not speak HTTP/1.1'],
};

/** What the peer's alert says, as a predicate: "does not trust the CA of our certificate (TLS alert unknown_ca)". */
function explainTlsAlert(error: unknown): string | undefined {
  // While writing, Node gives the code EPROTO, and only OpenSSL's text tells the alert.
  const number = /SSL alert number (\d+)/.exec(messageOf(error))?.[1];
  const code = codeOf(error)?.toLowerCase() ?? '';
  const named = ([name]: readonly string[]): boolean =>
    /^err_ssl_(sslv3|tlsv1|ssl\/tls)/.test(code) && code.endsWith(`_${name}`);
  const alert = number === undefined ? Object.values(ALERTS).find(named) : ALERTS[Number(number)];
  if (alert) return `${alert[1]} (TLS alert ${alert[0]})`;
  return number && `broke off for a reason that no standard names (TLS alert ${number})`;
}

const CERTIFICATE_PROBLEMS: readonly (readonly [RegExp, string])[] = [
  [/ALTNAME/, 'is for another host name'],
  [/CERT_HAS_EXPIRED/, 'has expired'],
  [/CERT_NOT_YET_VALID/, 'is not valid yet'],
  [/INVALID_PURPOSE/, 'is not meant for this use; see its key usages, and those of its CA'],
  [/INVALID_CA|PATH_LENGTH|CHAIN_TOO_LONG/, 'is issued by a certificate that may not issue it'],
  [/SELF_SIGNED|UNABLE_TO_|CERT_SIGNATURE|CERT_UNTRUSTED/, 'is not from a trusted CA; name that CA with --trust'],
];

/** Why the peer's certificate was refused here, as a predicate: "has expired (CERT_HAS_EXPIRED)". */
function explainCertificateError(code: string): string | undefined {
  const problem = CERTIFICATE_PROBLEMS.find(([symptom]) => symptom.test(code))?.[1];
  return problem && `${problem} (${code})`;
}

const SERVER_FAILURES: readonly (readonly [RegExp, string])[] = [
  [/ECONNREFUSED/, 'the connection was refused; is it running?'],
  [/ENOTFOUND|EAI_AGAIN/, 'the host name is not known'],
  [/ECONNRESET|EPIPE/, 'it closed the connection, as a gateway also does when it distrusts the client certificate'],
  [/EPROTO|ERR_SSL_/, 'the TLS handshake failed; does it speak TLS 1.2 or 1.3 on this port?'],
  [/^HPE_/, 'what it sent is not HTTP/1.1'],
];

/** Why a handshake with a server failed, if an alert or its certificate is the cause. */
export function explainTlsFailure(error: unknown): string | undefined {
  const alert = explainTlsAlert(error);
  if (alert) return `it ${alert}`;
  const problem = explainCertificateError(codeOf(error) ?? '');
  return problem && `its certificate ${problem}`;
}

/** Why a server could not be talked to. */
export function explainServerFailure(error: unknown): string {
  const code = codeOf(error) ?? '';
  const cause = SERVER_FAILURES.find(([symptom]) => symptom.test(code))?.[1];
  return explainTlsFailure(error) ?? (cause ? `${cause} (${code})` : messageOf(error));
}

const CLIENT_FAILURES: readonly (readonly [RegExp, string])[] = [
  [/PEER_DID_NOT_RETURN/, 'sent no TLS certificate'],
  [/HTTP_REQUEST|HTTPS_PROXY_REQUEST/, 'spoke plain HTTP; this port needs TLS with a client certificate'],
  [/UNSUPPORTED_PROTOCOL|VERSION_TOO_LOW/, 'speaks neither TLS 1.2 nor TLS 1.3'],
  [/WRONG_VERSION|UNKNOWN_PROTOCOL|PACKET_LENGTH/, 'sent something that is not TLS'],
  [/NO_SHARED_|NO_SUITABLE_/, 'offers no cipher suite, key exchange or signature algorithm that is supported here'],
  [/HANDSHAKE_TIMEOUT/, 'did not finish the TLS handshake in time'],
];

/** Why a client's handshake failed. `code` is that of the error, or the verdict on the client's certificate. */
export function explainClientFailure(error: Error, code: string): string {
  const problem = explainCertificateError(code);
  if (problem) return `the TLS certificate of the client ${problem}`;
  const cause = explainTlsAlert(error) ?? CLIENT_FAILURES.find(([symptom]) => symptom.test(code))?.[1];
  if (!cause)
    return `the TLS handshake failed: ${code
      .replace(/^ERR_(SSL_)?/, '')
      .replaceAll('_', ' ')
      .toLowerCase()}`;
  const probe = '; OpenNCP does this after each request, when it connects only to read the certificate';
  return `the client ${cause}${cause.includes('certificate_unknown') ? probe : ''}`;
}

/** Why a client's handshake failed. A bare connect and close is a port probe, and no failure. */
export function handshakeProblem(error: Error, socket: TLSSocket): string | undefined {
  const code = socket.authorizationError ? String(socket.authorizationError) : codeOf(error);
  return code === 'ECONNRESET' ? undefined : explainClientFailure(error, code ?? error.message);
}
