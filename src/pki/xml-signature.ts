import { X509Certificate } from 'node:crypto';
import { SignedXml } from 'xml-crypto';
import { SubjectError } from '../base/errors.ts';
import { el, serialise, standalone } from '../xml/build.ts';
import type { XmlElement } from '../xml/element.ts';
import { parseXml } from '../xml/parse.ts';
import { ALL_ALGORITHMS, EXCLUSIVE_ALGORITHMS, EXCLUSIVE_C14N, INCLUSIVE_C14N } from './canonicalisation.ts';
import type { Credential } from './certificate.ts';
import { rsaKeyProblem } from './seal.ts';
import { ENVELOPED, RSA_SHA256, SHA256 } from './signature-algorithms.ts';
import { signUsually, usuallySigned } from './usual-signature.ts';

const SIGNATURE_METHODS = [RSA_SHA256, 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha512'];
const DIGEST_METHODS = [SHA256, 'http://www.w3.org/2001/04/xmlenc#sha512'];

export class SignatureError extends SubjectError {}

export interface Placement {
  /** The signature follows the root's first child, as in SAML; otherwise it is the last child. */
  readonly afterFirstChild?: boolean;
  /** As SMP has it: `URI=""` instead of the root's `ID`, and inclusive canonicalisation. */
  readonly wholeDocument?: boolean;
  /** Prefixes that occur only inside attribute values, which exclusive c14n would leave unsigned. */
  readonly inclusivePrefixes?: string[];
}

/** Adds an enveloped RSA-SHA256 signature to the root element. */
export function signXml(xml: string, seal: Credential, placement: Placement): string {
  const unfit = rsaKeyProblem(seal.key);
  refuseUnless(!unfit, `cannot sign with RSA-SHA256: the key ${unfit}`);
  const certificate = el('ds:X509Data', el('ds:X509Certificate', seal.certificate.raw.toString('base64')));
  const usual = placement.afterFirstChild && !placement.wholeDocument;
  const signed = usual && signUsually(xml, seal, certificate, placement.inclusivePrefixes);
  if (signed) return signed;
  const canonicalisation = placement.wholeDocument ? INCLUSIVE_C14N : EXCLUSIVE_C14N;
  const signer = new SignedXml({
    privateKey: seal.key,
    signatureAlgorithm: RSA_SHA256,
    canonicalizationAlgorithm: canonicalisation,
    getKeyInfoContent: () => serialise(certificate),
  });
  signer.addReference({
    xpath: '/*',
    transforms: [ENVELOPED, canonicalisation],
    digestAlgorithm: SHA256,
    isEmptyUri: placement.wholeDocument,
    inclusiveNamespacesPrefixList: placement.inclusivePrefixes,
  });
  const location = placement.afterFirstChild ? ({ reference: '/*/*[1]', action: 'after' } as const) : undefined;
  signer.computeSignature(xml, { prefix: 'ds', location });
  return signer.getSignedXml();
}

export interface Signed {
  /** What the signature covers. Claims are read from this, never from the input. */
  readonly content: XmlElement;
  /** Whether it is to be trusted is the caller's question. */
  readonly signer: X509Certificate;
  /** The other certificates that the signature carries. Nothing vouches for them. */
  readonly issuers: readonly X509Certificate[];
}

interface SignatureOptions {
  /** A whole document may be canonicalised inclusively, and may hold other signatures as signed content. */
  readonly wholeDocument?: boolean;
  readonly readCertificate?: typeof certificateOf;
}

/** Verifies the enveloped signature of an element as if it stood alone, against the certificate that it carries. */
export function verifyXml(
  root: XmlElement,
  { wholeDocument = false, readCertificate = certificateOf }: SignatureOptions = {},
): Signed {
  const signature = soleSignature(root, wholeDocument);
  checkProfile(root, signature, Object.keys(wholeDocument ? ALL_ALGORITHMS : EXCLUSIVE_ALGORITHMS));
  const { signer, issuers } = carriedCertificates(signature, readCertificate);
  const unfit = rsaKeyProblem(signer.publicKey);
  refuseUnless(!unfit, `the SignatureMethod is RSA, but the key of its certificate ${unfit}`);
  const content = usuallySigned(root, signature, signer.publicKey) ?? signedContent(root, signature, signer);
  return { content: parseXml(content), signer, issuers };
}

/** xml-crypto's full check, which also tells what is wrong. */
export function signedContent(root: XmlElement, signature: XmlElement, signer: X509Certificate): string {
  const verifier = new SignedXml({ publicCert: signer.publicKey, getCertFromKeyInfo: () => null });
  // xml-crypto searches the whole document once for each spelling of `ID`; `checkProfile` has looked for the others.
  verifier.idAttributes = ['ID'];
  Object.assign(verifier.CanonicalizationAlgorithms, ALL_ALGORITHMS);
  let digestMatches: boolean;
  try {
    verifier.loadSignature(standalone(signature));
    digestMatches = verifier.checkSignature(withLineEndsEscaped(standalone(root)));
  } catch (error) {
    const wrongValue = /signature value/.test(String(error));
    throw new SignatureError(wrongValue ? 'the signature value does not match its certificate' : String(error));
  }
  const [content] = verifier.getSignedReferences();
  if (!digestMatches || !content) throw new SignatureError('the content does not match the signed digest');
  return content;
}

/** xmldom would turn these into line feeds, as only XML 1.1 may. */
function withLineEndsEscaped(xml: string): string {
  return xml.replace(/[\u0085\u2028\u2029]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function soleSignature(root: XmlElement, wholeDocument: boolean): XmlElement {
  const elements = [root, ...root.descendants()];
  // A processing instruction can split a value so that the part read is not the part signed.
  refuseUnless(!elements.some((element) => element.holdsProcessingInstruction), 'it holds a processing instruction');
  const [signature, ...others] = (wholeDocument ? root.children : elements).filter(({ name }) => name === 'Signature');
  refuseUnless(signature?.parent === root && signature.is('ds:Signature'), 'it has no signature of its own');
  refuseUnless(others.length === 0, 'it holds more than one signature');
  refuseUnless(!signature.find('Object'), 'the signature holds an Object, which is not signed');
  return signature;
}

function checkProfile(root: XmlElement, signature: XmlElement, canonicalisations: string[]): void {
  refuseUnless(signature.findAll('SignedInfo').length === 1, 'the signature must have exactly one SignedInfo');
  const [reference, ...others] = signature.findAll('SignedInfo/Reference');
  refuseUnless(reference && others.length === 0, 'the signature must have exactly one Reference');
  const id = root.attr('ID');
  refuseUnless(
    reference.attr('URI') === (id ? `#${id}` : ''),
    'the signature refers to something other than its parent',
  );
  const holdsId = ({ attributes }: XmlElement): boolean =>
    Object.values(attributes).some(({ name, local, value }) => value === id && name !== 'ID' && /^id$/i.test(local));
  refuseUnless(![root, ...root.descendants()].some(holdsId), 'its ID occurs twice');
  const allowed = (path: string, algorithms: string[]): void => {
    for (const element of signature.findAll(`SignedInfo/${path}`)) {
      const algorithm = element.attr('Algorithm') ?? '';
      refuseUnless(algorithms.includes(algorithm), `the ${element.name} ${algorithm} is not allowed`);
    }
  };
  allowed('SignatureMethod', SIGNATURE_METHODS);
  allowed('Reference/DigestMethod', DIGEST_METHODS);
  allowed('CanonicalizationMethod', canonicalisations);
  allowed('Reference/Transforms/Transform', [ENVELOPED, ...canonicalisations]);
  refuseUnless(reference.findAll('Transforms/Transform').length <= 2, 'the signature has more than two transforms');
}

export function certificateOf(base64: string): X509Certificate {
  return new X509Certificate(Buffer.from(base64, 'base64'));
}

const MAX_CERTIFICATES = 10;

/** `KeyInfo` may hold a chain in any order, which ends in the signer's certificate (XML Signature 1.1, 4.5.4). */
export function carriedCertificates(
  signature: XmlElement,
  readCertificate: typeof certificateOf = certificateOf,
): Omit<Signed, 'content'> {
  const elements = signature.findAll('KeyInfo/X509Data/X509Certificate');
  refuseUnless(elements.length > 0, 'the signature carries no certificate');
  refuseUnless(elements.length <= MAX_CERTIFICATES, `the signature carries more than ${MAX_CERTIFICATES} certificates`);
  const all = [...new Set(elements.map(({ text }) => text.replace(/\s/g, '')))].map((base64) => {
    try {
      const certificate = readCertificate(base64);
      // Node reads the key only when it is asked for, and may fail then.
      return certificate.publicKey && certificate;
    } catch {
      throw new SignatureError('the certificate in the signature is not base64-encoded DER');
    }
  });
  const ends = all.filter((one) => !all.some((other) => other !== one && other.checkIssued(one)));
  const [signer, rival] = ends.length > 1 ? ends.filter(({ ca }) => !ca) : ends;
  refuseUnless(signer && !rival, 'the certificates in the signature are not one seal with its CAs');
  return { signer, issuers: all.filter((certificate) => certificate !== signer) };
}

function refuseUnless(condition: unknown, problem: string): asserts condition {
  if (!condition) throw new SignatureError(problem);
}
