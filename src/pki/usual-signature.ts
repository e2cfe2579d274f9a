/**
 * The signature that nearly every assertion has, without xml-crypto's DOM and XPath, which cost ten times as much as the
 * cryptography. Its canonicaliser still does that part. Whatever is unusual, or does not verify, is left to its full check.
 */

import { createHash, type KeyObject, sign, verify } from 'node:crypto';
import type { ExclusiveCanonicalization } from 'xml-crypto';
import { el, serialise, type XmlNode } from '../xml/build.ts';
import type { XmlElement } from '../xml/element.ts';
import { NS, xmlns } from '../xml/namespaces.ts';
import { parseXml } from '../xml/parse.ts';
import { EXCLUSIVE_ALGORITHMS, EXCLUSIVE_C14N } from './canonicalisation.ts';
import type { Credential } from './certificate.ts';
import { DomView } from './dom-view.ts';
import { ENVELOPED, RSA_SHA256, SHA256 } from './signature-algorithms.ts';

const canonicaliser = new (EXCLUSIVE_ALGORITHMS[EXCLUSIVE_C14N] as typeof ExclusiveCanonicalization)();

/** As {@link outline} writes it. */
const USUAL_OUTLINE = new RegExp(
  '^Signature\\(SignedInfo\\(CanonicalizationMethod@Algorithm SignatureMethod@Algorithm ' +
    'Reference@URI\\(Transforms\\(Transform@Algorithm Transform@Algorithm(\\(InclusiveNamespaces@PrefixList\\))?\\) ' +
    'DigestMethod@Algorithm DigestValue\\)\\) SignatureValue KeyInfo\\(X509Data\\(X509Certificate( X509Certificate)*\\)\\)\\)$',
);
const USUAL_ALGORITHMS = [EXCLUSIVE_C14N, RSA_SHA256, ENVELOPED, EXCLUSIVE_C14N, SHA256].join();

const NAME = /^[A-Za-z_][\w.-]*$/;
const QUALIFIED_NAME = /^[\w.:-]+$/;
const XHTML = 'http://www.w3.org/1999/xhtml';
const ABSOLUTE_URI = /^(urn:[\w.:-]+|https?:\/\/[\w.-]+(\/[\w./-]*)?)(#[\w-]*)?$/;

/** The canonical form of what the signature covers, if that is the usual kind and verifies. */
export function usuallySigned(root: XmlElement, signature: XmlElement, key: KeyObject): string | undefined {
  const id = root.attr('ID') ?? '';
  if (!NAME.test(id) || !isPlain(root, id) || !USUAL_OUTLINE.test(outline(signature))) return undefined;
  const [signedInfo, value] = signature.children as [XmlElement, XmlElement];
  const parts = signedInfo.descendants();
  const prefixes =
    parts
      .find(({ name }) => name === 'InclusiveNamespaces')
      ?.attr('PrefixList')
      ?.split(' ') ?? [];
  const inherited = root.inheritedDeclarations;
  const isUsual =
    signature.findAll('KeyInfo/X509Data/X509Certificate').every(base64In) &&
    parts.flatMap((part) => part.attr('Algorithm') ?? []).join() === USUAL_ALGORITHMS &&
    signedInfo.find('Reference')?.attr('URI') === `#${id}` &&
    prefixes.every((prefix) => NAME.test(prefix) && !(`xmlns:${prefix}` in inherited));
  const [digest, signatureValue] = [base64In(signedInfo.find('Reference/DigestValue')), base64In(value)];
  if (!isUsual || !digest || !signatureValue) return undefined;
  const content = canonicalForm(root, prefixes, signature);
  const holds =
    digestOf(content).equals(digest) && verify('sha256', Buffer.from(canonicalForm(signedInfo)), key, signatureValue);
  return holds ? content : undefined;
}

/** With the signature after the root's first child. Undefined if the document is not plain. */
export function signUsually(
  xml: string,
  { key }: Credential,
  keyInfo: XmlNode,
  prefixes: readonly string[] = [],
): string | undefined {
  const root = parseXml(xml);
  const [id = '', [first]] = [root.attr('ID'), root.children];
  if (!first || !NAME.test(id) || !isPlain(root, id) || !prefixes.every((prefix) => NAME.test(prefix)))
    return undefined;
  const inclusive =
    prefixes.length > 0 && el('InclusiveNamespaces', { PrefixList: prefixes.join(' '), xmlns: EXCLUSIVE_C14N });
  const signedInfo = (declaration = {}): XmlNode =>
    el(
      'ds:SignedInfo',
      declaration,
      el('ds:CanonicalizationMethod', { Algorithm: EXCLUSIVE_C14N }),
      el('ds:SignatureMethod', { Algorithm: RSA_SHA256 }),
      reference,
    );
  const reference = el(
    'ds:Reference',
    { URI: `#${id}` },
    el(
      'ds:Transforms',
      el('ds:Transform', { Algorithm: ENVELOPED }),
      el('ds:Transform', { Algorithm: EXCLUSIVE_C14N }, inclusive),
    ),
    el('ds:DigestMethod', { Algorithm: SHA256 }),
    el('ds:DigestValue', digestOf(canonicalForm(root, prefixes)).toString('base64')),
  );
  const value = sign('sha256', Buffer.from(canonicalForm(parseXml(serialise(signedInfo(xmlns('ds')))))), key);
  const signature = el(
    'ds:Signature',
    xmlns('ds'),
    signedInfo(),
    el('ds:SignatureValue', value.toString('base64')),
    el('ds:KeyInfo', keyInfo),
  );
  return root.document.slice(0, first.end) + serialise(signature) + root.document.slice(first.end);
}

export function canonicalForm(element: XmlElement, prefixes: readonly string[] = [], leftOut?: XmlElement): string {
  const view = new DomView(element, leftOut) as unknown as Parameters<typeof canonicaliser.process>[0];
  return canonicaliser.process(view, { inclusiveNamespacesPrefixList: [...prefixes] });
}

function digestOf(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/** Node's decoder passes over what is no base64. */
function base64In(element: XmlElement | undefined): Buffer | undefined {
  const text = element?.untrimmedText.replace(/[ \t\r\n]/g, '');
  const bytes = Buffer.from(text ?? '', 'base64');
  return bytes.toString('base64') === text ? bytes : undefined;
}

/** Names and attributes of an element and all below it. One in the wrong namespace, or with stray text, spoils it. */
function outline(element: XmlElement): string {
  const { name, namespace, attributes, content, children } = element;
  const hasText = content.some((item) => typeof item === 'string' && /[^ \t\r\n]/.test(item));
  const isInPlace = namespace === (name === 'InclusiveNamespaces' ? EXCLUSIVE_C14N : NS.ds);
  if (!isInPlace || hasText !== /(Value|Certificate)$/.test(name)) return '?';
  const own = Object.keys(attributes).flatMap((attribute) => (isDeclaration(attribute) ? [] : `@${attribute}`));
  return name + own.join('') + (children.length > 0 ? `(${children.map(outline).join(' ')})` : '');
}

function isDeclaration(name: string): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}

/**
 * Without all that parsers or canonicalisers are known to take differently: comments, CDATA sections and processing
 * instructions; the line ends of XML 1.1; relative or unbound namespaces, and a prefix with two meanings; attributes
 * from several namespaces, whose order is at stake; names beyond ASCII; XHTML, which xmldom reads as HTML; a second
 * holder of the id.
 */
function isPlain(root: XmlElement, id: string): boolean {
  if (/<[!?]|[\u0085\u2028\u2029]/.test(root.source)) return false;
  // The canonicaliser would take it for a SignedInfo, and look for a prefix list in it.
  if (root.children.some(({ name }) => name === 'CanonicalizationMethod')) return false;
  const bound = new Map(Object.entries(root.inheritedDeclarations));
  if (![...bound.values()].every((uri) => ABSOLUTE_URI.test(uri))) return false;
  for (const element of [root, ...root.descendants()]) {
    if (!QUALIFIED_NAME.test(element.qualifiedName) || element.namespace === XHTML) return false;
    let namespace: string | undefined;
    for (const { name, uri, value } of Object.values(element.attributes)) {
      if (!QUALIFIED_NAME.test(name)) return false;
      if (isDeclaration(name)) {
        if (!ABSOLUTE_URI.test(value) || (bound.get(name) ?? value) !== value) return false;
        if (name !== 'xmlns') bound.set(name, value);
      } else if (uri) {
        if (name.startsWith('xml:') || (namespace ?? uri) !== uri) return false;
        namespace = uri;
      }
      if (value === id && !(element === root && name === 'ID')) return false;
    }
  }
  return true;
}
