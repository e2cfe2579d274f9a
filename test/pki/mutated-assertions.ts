import { createHash, sign } from 'node:crypto';
import fc from 'fast-check';
import { canonicalForm, usuallySigned } from '../../src/pki/usual-signature.ts';
import { issueAssertion } from '../../src/saml/issue.ts';
import { ATTRIBUTE, NAME_ID_UNSPECIFIED } from '../../src/saml/vocabulary.ts';
import { parseXml } from '../../src/xml/parse.ts';

const C14N = 'http://www.w3.org/2001/10/xml-exc-c14n#';

const ATTRIBUTES = [
  ...['b="1" a="2"', 'a="&#9;&#10;&#13;"', 'a="x\ty\r\nz"', `a='"&lt;>'`, 'Z="1" é="2" z="3"', 'xsi:nil="false"'],
  ...[
    'Id="a"',
    'Id="$ID"',
    'ID="$ID"',
    'id="$ID"',
    'xml:id="1"',
    'xml:lang="nl"',
    'xml:space="odd"',
    'xml:base="../a"',
  ],
  ...[
    'xmlns=""',
    'xmlns="urn:other"',
    'xmlns="relative"',
    'xmlns:p="relative"',
    'xmlns:p="urn:a b"',
    'xmlns:p="urn:é"',
  ],
  ...[
    'xmlns:unused="urn:u"',
    'xmlns:xsd="urn:other"',
    'xmlns:xsd="http://www.w3.org/2001/XMLSchema"',
    'xmlns:saml="urn:other"',
  ],
  ...[
    'xmlns:Z="urn:z" Z:a="1"',
    'xmlns:p="urn:a" xmlns:q="urn:ab" p:z="1" q:a="2"',
    'xmlns:p="urn:a" xmlns:q="urn:a" p:b="1" q:a="2"',
  ],
  ...['xmlns:p="http://a:b/" p:a="1"', 'xmlns:p="urn:a#b#c" p:a="1"', 'xmlns:p="a://" p:a="1"'],
  // In one order by code point, and in the other by UTF-16 unit.
  '\ufb01="1" \u{10000}="2"',
];

const CONTENT = [
  ...[' ', '\r\n', '&#13;', '&#x20;', '\u00a0', '\u0085', '&#133;', '\u2028', 'x', '=', '😀', '&amp;&gt;>', '\ufffd'],
  ...[
    '<!--c-->',
    '<![CDATA[<]]>',
    '<?p i?>',
    '<a/>',
    '<a xmlns="urn:a"><b xmlns=""/></a>',
    '<saml:Issuer>other</saml:Issuer>',
  ],
  '<p:a xmlns:p="urn:1"><p:b xmlns:p="urn:2"><p:c xmlns:p="urn:1"/></p:b></p:a>',
  '<a xmlns="urn:1"><b xmlns="urn:2"><c xmlns="urn:1"/></b></a>',
  '<ds:Object xmlns:ds="http://www.w3.org/2000/09/xmldsig#"/>',
  '<Signature/>',
  '<\u{10000}/>',
  '<script xmlns="http://www.w3.org/1999/xhtml"><a/></script>',
  `<InclusiveNamespaces xmlns="${C14N}" PrefixList="saml"/>`,
];

const REPLACEMENTS = [
  ...[
    'xsd xsi',
    'xsd  xsi',
    '#default',
    'xsd #default',
    'saml ds',
    'xsd\tsaml',
    'outer',
    'unknown',
    'xml',
    'xmlns',
    '',
  ].map((list) => [/PrefixList="xsd"/, `PrefixList="${list}"`]),
  [/<InclusiveNamespaces[^>]*>/, ''],
  [/<ds:Reference.*<\/ds:Reference>/s, '$&$&'],
  [/<ds:Transform [^>]*\/>/, ''],
  [/<ds:Transform [^>]*\/>/, '$&$&'],
  [/<ds:Signature .*<\/ds:Signature>/s, '$&$&'],
  [/(<ds:Signature .*<\/ds:Signature>)(.*)(<\/saml:Assertion>)/s, '$2$1$3'],
  [/<ds:X509Certificate>.*<\/ds:X509Certificate>/s, '$&$&'],
  [/URI="#/, 'URI="#x'],
  [/URI="[^"]*"/, 'URI=""'],
  [/exc-c14n#"/, 'exc-c14n#WithComments"'],
  [/rsa-sha256/, 'rsa-sha512'],
  [/xmlenc#sha256/, 'xmlenc#sha512'],
  [/(?<=Value>[\w+/]{20})/g, '\r\n'],
  [/=+(?=<\/ds:SignatureValue)/, ''],
  [/(?<=<\/?)ds:|(?<=xmlns):ds/g, ''],
  [/<([\w:]+)([^<>]*)\/>/g, '<$1$2></$1>'],
  [/></g, '>\n  <'],
];

/** The start tag at some position gets attributes, or is followed by content. */
function inserted(xml: string, position: number, text: string, inTag: boolean) {
  const tags = [...xml.matchAll(/<[\w:]+[^<>]*?(?=\/?>)/g)];
  const { index, 0: tag } = tags[position % tags.length];
  const at = inTag ? index + tag.length : xml.indexOf('>', index + tag.length) + 1;
  return `${xml.slice(0, at)}${inTag ? ' ' : ''}${text.replace('$ID', /ID="([^"]*)/.exec(xml)[1])}${xml.slice(at)}`;
}

const mutation = fc.oneof(
  fc.tuple(fc.nat(40), fc.constantFrom(...ATTRIBUTES)).map(
    ([at, text]) =>
      (xml) =>
        inserted(xml, at, text, true),
  ),
  fc.tuple(fc.nat(40), fc.constantFrom(...CONTENT)).map(
    ([at, text]) =>
      (xml) =>
        inserted(xml, at, text, false),
  ),
  fc.constantFrom(...REPLACEMENTS).map(
    ([pattern, text]) =>
      (xml) =>
        xml.replace(pattern, text),
  ),
);

/** Alone and sealed anew, so that none depends on the seed. */
const EACH_INSERTION = [...ATTRIBUTES, ...CONTENT].map((text) => [
  [(xml) => inserted(xml, 1, text, ATTRIBUTES.includes(text))],
  '',
  1,
]);

const SURROUNDINGS = [
  '',
  'xmlns:outer="urn:o"',
  'xmlns="urn:default"',
  'xmlns:r="relative"',
  'xmlns:p="urn:2"',
  'xml:lang="nl"',
];

function opened(xml: string, surroundings: string) {
  const [assertion] = parseXml(`<Security ${surroundings}>${xml}</Security>`).children;
  return { assertion, signature: assertion.find('ds:Signature') };
}

/** Digest and signature as the fast path would compute them, so that only its caution can refuse the assertion. */
function resealed(xml: string, surroundings: string, key) {
  const { assertion, signature } = opened(xml, surroundings);
  const prefixes = signature
    .descendants()
    .find(({ name }) => name === 'InclusiveNamespaces')
    ?.attr('PrefixList')
    .split(' ');
  const digest = createHash('sha256')
    .update(canonicalForm(assertion, prefixes, signature))
    .digest('base64');
  const digested = xml.replace(/(?<=DigestValue[^<>]*>)[\w+/]{43}=/, digest);
  const signedInfo = canonicalForm(opened(digested, surroundings).signature.find('SignedInfo'));
  return digested.replace(
    /(?<=SignatureValue[^<>]*>)[\w+/]{342}==/,
    sign('sha256', Buffer.from(signedInfo), key).toString('base64'),
  );
}

export function soundAssertion(seal) {
  const attributes = { [ATTRIBUTE.subjectId]: 'Dr. Voorbeeld', [ATTRIBUTE.role]: '221' };
  const draft = {
    kind: 'IdA',
    country: 'NL',
    nameId: 'a@nl.example',
    nameIdFormat: NAME_ID_UNSPECIFIED,
    authenticationClass: 'X',
    attributes,
  };
  const time = new Date('2026-01-01');
  return issueAssertion(draft, { issuedAt: time, notBefore: time, notOnOrAfter: time }, seal).xml;
}

/** Seeded mutations of a signed assertion, most of them sealed anew, each with what the fast path says of it. */
export function mutatedAssertions(seal, count: number) {
  const sound = soundAssertion(seal);
  const cases = fc.tuple(
    fc.array(mutation, { minLength: 1, maxLength: 2 }),
    fc.constantFrom(...SURROUNDINGS),
    fc.nat(3),
  );
  const sampled = fc.sample(cases, { seed: 20_260_101, numRuns: count });
  return [...EACH_INSERTION, ...sampled].flatMap(([changes, surroundings, reseal]) => {
    let parts: ReturnType<typeof opened>;
    try {
      const changed = changes.reduce((xml, change) => change(xml), sound);
      parts = opened(reseal ? resealed(changed, surroundings, seal.key) : changed, surroundings);
    } catch {
      // Not even well-formed, or without the parts of a signature.
      return [];
    }
    if (!parts.signature) return [];
    return { ...parts, accepted: usuallySigned(parts.assertion, parts.signature, seal.certificate.publicKey) };
  });
}
