/** Reads certificates and keys, in whichever container they come. */

import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import type Forge from 'node-forge';
import { InputError, messageOf } from '../base/errors.ts';
import { readFile } from '../base/files.ts';
import { guessText } from '../base/text.ts';
import { asn1Of, derOf, loadForge } from './forge.ts';
import { USUAL_PASSWORD } from './key-store-password.ts';

export interface PkiFile {
  readonly certificates: readonly X509Certificate[];
  readonly keys: readonly KeyObject[];
}

type Asn1 = Forge.asn1.Asn1;

const PEM_BLOCK = /-----BEGIN (CERTIFICATE|PKCS7|CMS|PKCS #7 SIGNED DATA)-----([^-]+)-----END \1-----/g;

/** PEM, DER, PKCS#7 (`.p7b`) or PKCS#12. The content tells which, not the name. */
export function readPkiFile(file: string, password = USUAL_PASSWORD): PkiFile {
  const bytes = readFile(file);
  const blocks = Array.from(guessText(bytes).matchAll(PEM_BLOCK), ([, , base64 = '']) => Buffer.from(base64, 'base64'));
  try {
    if (blocks.length === 0 && isKeyStore(bytes)) return readKeyStore(file, bytes, password);
    const certificates = (blocks.length > 0 ? blocks : [bytes]).flatMap(certificatesIn);
    if (certificates.length > 0) return { certificates, keys: [] };
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  const hint = bytes.toString('hex', 0, 4) === 'feedfeed' ? '; convert this JKS with keytool -importkeystore' : '';
  throw new InputError(`${file} does not hold a certificate in PEM or DER form, as PKCS#7 or as PKCS#12${hint}`);
}

/** The tag of the first element in a sequence, in DER or BER. */
function firstTag(der: Buffer): number | undefined {
  const length = der[1] ?? 0;
  return der[0] === 0x30 ? der[2 + (length > 0x80 ? length - 0x80 : 0)] : undefined;
}

/** A PFX begins with its version (RFC 7292, 4). */
function isKeyStore(der: Buffer): boolean {
  return firstTag(der) === 0x02;
}

function certificatesIn(der: Buffer): X509Certificate[] {
  // A ContentInfo begins with an OID, and its SignedData has the certificates under [0] (RFC 2315, 9.1).
  if (firstTag(der) !== 0x06) return [new X509Certificate(der)];
  const [signedData] = childrenOf(childrenOf(asn1Of(der))[1]);
  const set = childrenOf(signedData).find(({ tagClass, type }) => tagClass === 0x80 && type === 0);
  return childrenOf(set).map((certificate) => new X509Certificate(derOf(certificate)));
}

function childrenOf(value: Asn1 | undefined): Asn1[] {
  return Array.isArray(value?.value) ? value.value : [];
}

function readKeyStore(file: string, der: Buffer, password: string): PkiFile {
  const { pki } = loadForge();
  const bags = openKeyStore(file, der, password).safeContents.flatMap(({ safeBags }) => safeBags);
  // forge knows only RSA, and leaves any other certificate or key as ASN.1.
  const certificates = bags
    .filter(({ type }) => type === pki.oids.certBag)
    .map(({ cert, asn1 }) => new X509Certificate(derOf(cert ? pki.certificateToAsn1(cert) : asn1)));
  const keys = bags
    .filter(({ type }) => type === pki.oids.keyBag || type === pki.oids.pkcs8ShroudedKeyBag)
    .map(({ key, asn1 }) =>
      createPrivateKey(key ? pki.privateKeyToPem(key) : { key: derOf(asn1), format: 'der', type: 'pkcs8' }),
    );
  if (certificates.length === 0) throw new InputError(`${file} is a PKCS#12 file without a certificate`);
  return { certificates, keys };
}

/** Trust stores often have no password, or Java's. */
function openKeyStore(file: string, der: Buffer, password: string): Forge.pkcs12.Pkcs12Pfx {
  let failure: unknown;
  for (const candidate of new Set([password, USUAL_PASSWORD, ''])) {
    try {
      return loadForge().pkcs12.pkcs12FromAsn1(asn1Of(der), false, candidate);
    } catch (error) {
      failure ??= error;
    }
  }
  if (/password/i.test(messageOf(failure))) {
    throw new InputError(`the password does not open the PKCS#12 file ${file}; give its own with --password`);
  }
  const hint = /^[ -~]*$/.test(password) ? '' : '; a password has to be ASCII';
  throw new InputError(`the PKCS#12 file ${file} cannot be read: ${messageOf(failure)}${hint}`);
}
