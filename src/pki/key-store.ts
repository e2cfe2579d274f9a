/** Writes PKCS#12 (RFC 7292) with AES-256 and SHA-256, as OpenSSL 3 and Java 17 do. forge's writer cannot mark trust. */

import { createHash, createHmac, randomBytes, X509Certificate } from 'node:crypto';
import type Forge from 'node-forge';
import type { Credential } from './certificate.ts';
import { asn1Of, derOf, loadForge } from './forge.ts';

type Asn1 = Forge.asn1.Asn1;

const OID = {
  data: '1.2.840.113549.1.7.1',
  shroudedKeyBag: '1.2.840.113549.1.12.10.1.2',
  certBag: '1.2.840.113549.1.12.10.1.3',
  x509Certificate: '1.2.840.113549.1.9.22.1',
  friendlyName: '1.2.840.113549.1.9.20',
  localKeyId: '1.2.840.113549.1.9.21',
  /** Java passes over a certificate that has neither a key nor this attribute. */
  trustedKeyUsage: '2.16.840.1.113894.746875.1.1',
  anyExtendedKeyUsage: '2.5.29.37.0',
  sha256: '2.16.840.1.101.3.4.2.1',
} as const;

const MAC_ITERATIONS = 2048;

export function writeKeyStore({ certificate, chain, key }: Credential, alias: string, password: string): Buffer {
  const keyId = octets(createHash('sha1').update(certificate.raw).digest());
  const own = [attribute(OID.friendlyName, bmpString(alias)), attribute(OID.localKeyId, keyId)];
  const shrouded = key.export({ type: 'pkcs8', format: 'der', cipher: 'aes-256-cbc', passphrase: password });
  const [, ...intermediates] = chain.match(/-----BEGIN[^-]+-----[^-]+-----END[^-]+-----/g) ?? [];
  const bags = [
    bag(OID.shroudedKeyBag, asn1Of(shrouded), own),
    certificateBag(certificate, own),
    ...intermediates.map((pem) => certificateBag(new X509Certificate(pem), [])),
  ];
  return pfx(bags, password);
}

export function writeTrustStore(anchors: readonly X509Certificate[], password: string): Buffer {
  const bags = anchors.map((certificate, index) =>
    certificateBag(certificate, [
      attribute(OID.friendlyName, bmpString(index === 0 ? 'ca' : `ca-${index + 1}`)),
      attribute(OID.trustedKeyUsage, oid(OID.anyExtendedKeyUsage)),
    ]),
  );
  return pfx(bags, password);
}

function pfx(bags: Asn1[], password: string): Buffer {
  const { pkcs12, util, md } = loadForge();
  const content = derOf(sequence(data(derOf(sequence(...bags)))));
  const salt = randomBytes(16);
  // RFC 7292, B.3: the id 3 derives a key for the MAC.
  const key = pkcs12.generateKey(
    password,
    util.createBuffer(salt.toString('binary')),
    3,
    MAC_ITERATIONS,
    32,
    md.sha256.create(),
  );
  const mac = createHmac('sha256', Buffer.from(key.getBytes(), 'binary')).update(content).digest();
  const digest = sequence(sequence(oid(OID.sha256), universal('NULL', '')), octets(mac));
  return derOf(sequence(integer(3), data(content), sequence(digest, octets(salt), integer(MAC_ITERATIONS))));
}

function certificateBag({ raw }: X509Certificate, attributes: Asn1[]): Asn1 {
  return bag(OID.certBag, sequence(oid(OID.x509Certificate), explicit(octets(raw))), attributes);
}

function bag(type: string, value: Asn1, attributes: Asn1[]): Asn1 {
  return sequence(oid(type), explicit(value), ...(attributes.length > 0 ? [universal('SET', attributes)] : []));
}

const attribute = (type: string, value: Asn1): Asn1 => sequence(oid(type), universal('SET', [value]));
const data = (content: Buffer): Asn1 => sequence(oid(OID.data), explicit(octets(content)));
const sequence = (...children: Asn1[]): Asn1 => universal('SEQUENCE', children);
const octets = (bytes: Buffer): Asn1 => universal('OCTETSTRING', bytes.toString('binary'));
const bmpString = (text: string): Asn1 => universal('BMPSTRING', text);
const oid = (id: string): Asn1 => universal('OID', loadForge().asn1.oidToDer(id).getBytes());
const integer = (value: number): Asn1 => universal('INTEGER', loadForge().asn1.integerToDer(value).getBytes());

function universal(type: keyof typeof Forge.asn1.Type, value: string | Asn1[]): Asn1 {
  const { asn1 } = loadForge();
  return asn1.create(asn1.Class.UNIVERSAL, asn1.Type[type], Array.isArray(value), value);
}

function explicit(value: Asn1): Asn1 {
  const { asn1 } = loadForge();
  return asn1.create(asn1.Class.CONTEXT_SPECIFIC, 0, true, [value]);
}
