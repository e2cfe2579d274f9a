import { createPublicKey, generateKeyPair, type KeyObject, randomBytes, sign, X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import { promisify } from 'node:util';
import type Forge from 'node-forge';
import { InputError } from '../base/errors.ts';
import { loadForge } from './forge.ts';
import { rsaKeyProblem } from './seal.ts';

/** A certificate with its private key. */
export interface Credential {
  readonly certificate: X509Certificate;
  /** The certificate as PEM, followed by any intermediate ones. */
  readonly chain: string;
  readonly key: KeyObject;
}

export type Use = 'tls' | 'seal';

export interface CertificateRequest {
  readonly use: Use | 'ca';
  readonly subject: Readonly<Record<'C' | 'O' | 'CN', string>>;
  readonly notBefore: Date;
  readonly notAfter: Date;
  /** Host names and addresses, for a TLS certificate. */
  readonly hosts?: readonly string[];
}

export async function generateKey(): Promise<KeyObject> {
  return (await promisify(generateKeyPair)('rsa', { modulusLength: 2048 })).privateKey;
}

export function keyPem(key: KeyObject): string {
  return key.export({ type: 'pkcs8', format: 'pem' }).toString();
}

/**
 * The values of one attribute in a name as Node prints it, on one line or on several. An RDN may hold several
 * attributes, joined by ` + `, and values are escaped as in RFC 4514, 2.4.
 */
export function nameValues(name: string | undefined, type: string): string[] {
  const attributes = name?.match(/(?:\\.|[^\\,+\n])+/g) ?? [];
  return attributes
    .map((attribute) => attribute.trimStart())
    .filter((attribute) => attribute.startsWith(`${type}=`))
    .map((attribute) =>
      attribute
        .slice(type.length + 1)
        .replace(/\\([0-9A-F]{2})|\\(.)| $/g, (_, hex?: string, character = '') =>
          hex ? String.fromCharCode(Number.parseInt(hex, 16)) : character,
        ),
    );
}

/** The `C` of a certificate's subject: the country that it speaks for. With two different ones it speaks for none. */
export function countryOf(certificate: X509Certificate): string | undefined {
  const [country, other] = new Set(nameValues(certificate.subject, 'C').map((value) => value.toUpperCase()));
  return other === undefined ? country : undefined;
}

/** A subject or issuer on one line. */
export function distinguishedName(name: string | undefined): string {
  return name?.replaceAll('\n', ', ') ?? '';
}

/** Issues a certificate for a key; without an issuer it is self-signed. */
export async function certify(request: CertificateRequest, key: KeyObject, issuer?: Credential): Promise<Credential> {
  const unfit = rsaKeyProblem(issuer?.key ?? key);
  if (unfit) throw new InputError(`cannot issue a certificate: the key of the CA ${unfit}`);
  const forge = loadForge();
  const certificate = forge.pki.createCertificate();
  const publicKey = createPublicKey(key).export({ type: 'spki', format: 'pem' });
  certificate.publicKey = forge.pki.publicKeyFromPem(publicKey.toString());
  // A first byte of 0x01 keeps the serial number positive and its DER encoding minimal.
  certificate.serialNumber = `01${randomBytes(15).toString('hex')}`;
  certificate.validity = { notBefore: request.notBefore, notAfter: request.notAfter };
  const parent = issuer ? forge.pki.certificateFromPem(issuer.chain) : certificate;
  certificate.setSubject(nameFields(forge, request.subject));
  certificate.setIssuer(parent.subject.attributes);
  certificate.setExtensions([
    ...extensions(request),
    { name: 'subjectKeyIdentifier' },
    { name: 'authorityKeyIdentifier', keyIdentifier: parent.generateSubjectKeyIdentifier().getBytes() },
  ]);
  signNatively(forge, certificate, issuer?.key ?? key);
  const chain = forge.pki.certificateToPem(certificate).replaceAll('\r\n', '\n');
  return { certificate: new X509Certificate(chain), chain, key };
}

/** forge would write every name as a PrintableString, which only a country code has to be. */
function nameFields(forge: typeof Forge, subject: CertificateRequest['subject']): Forge.pki.CertificateField[] {
  const { PRINTABLESTRING, UTF8 } = forge.asn1.Type;
  return Object.entries(subject).map(([shortName, value]) => ({
    shortName,
    value,
    valueTagClass: (shortName === 'C' ? PRINTABLESTRING : UTF8) as number,
  }));
}

function extensions({ use, hosts = [] }: CertificateRequest): object[] {
  const constraints = { name: 'basicConstraints', critical: true, cA: use === 'ca' };
  const usage = { name: 'keyUsage', critical: true };
  if (use === 'ca') return [constraints, { ...usage, keyCertSign: true, cRLSign: true }];
  if (use === 'seal') return [constraints, { ...usage, digitalSignature: true, nonRepudiation: true }];
  return [
    constraints,
    { ...usage, digitalSignature: true, keyEncipherment: true },
    { name: 'extKeyUsage', serverAuth: true, clientAuth: true },
    { name: 'subjectAltName', altNames: hosts.map((h) => (isIP(h) ? { type: 7, ip: h } : { type: 2, value: h })) },
  ];
}

/** forge lays out the certificate and OpenSSL signs it, since RSA in JavaScript is many times slower. */
function signNatively(forge: typeof Forge, certificate: Forge.pki.Certificate, key: KeyObject): void {
  const signer = {
    sign: (): string => {
      const signedPart = Buffer.from(forge.asn1.toDer(certificate.tbsCertificate).getBytes(), 'binary');
      return sign('sha256', signedPart, key).toString('binary');
    },
  };
  certificate.sign(signer as unknown as Forge.pki.rsa.PrivateKey, forge.md.sha256.create());
}
