import { beforeAll, describe, expect, it } from 'vitest';
import { HOUR, MINUTE, SECOND } from '../../src/base/clock.ts';
import { Pki } from '../../src/pki/pki.ts';
import { signXml } from '../../src/pki/xml-signature.ts';
import { attribute } from '../../src/saml/claims.ts';
import { issueAssertion } from '../../src/saml/issue.ts';
import { AssertionVerifier } from '../../src/saml/verify.ts';
import { ATTRIBUTE, NAME_ID_UNSPECIFIED } from '../../src/saml/vocabulary.ts';
import { NS } from '../../src/xml/namespaces.ts';
import { parseXml } from '../../src/xml/parse.ts';

const NOW = Date.now();
const IDA = {
  kind: 'IdA',
  country: 'NL',
  nameId: 'doctor@nl.example',
  nameIdFormat: NAME_ID_UNSPECIFIED,
  authenticationClass: 'SmartcardPKI',
  attributes: {
    [ATTRIBUTE.subjectId]: 'Dr. Voorbeeld',
    [ATTRIBUTE.role]: '221',
    [ATTRIBUTE.purposeOfUse]: 'TREATMENT',
    [ATTRIBUTE.facilityType]: 'hospital',
    [ATTRIBUTE.locality]: 'Utrecht',
  },
};

let pki: Pki;
let seal: Awaited<ReturnType<Pki['credential']>>;
beforeAll(async () => {
  pki = await Pki.open();
  seal = await pki.credential('NL', 'seal');
});

function issued(changes = {}, { from = -MINUTE, to = HOUR, signer = seal } = {}) {
  const lifetime = { issuedAt: new Date(NOW), notBefore: new Date(NOW + from), notOnOrAfter: new Date(NOW + to) };
  return issueAssertion({ ...IDA, ...changes }, lifetime, signer);
}

const withAttribute = (name, value) => issued({ attributes: { ...IDA.attributes, [ATTRIBUTE[name]]: value } }).xml;
const signatureOf = (xml) => /<ds:Signature.*<\/ds:Signature>/s.exec(xml)[0];
const unsigned = (xml) => xml.replace(signatureOf(xml), '');

/** Changes the assertion and signs it again, so that only the change is at fault. */
const resigned = (change) =>
  signXml(change(unsigned(issued().xml)), seal, { afterFirstChild: true, inclusivePrefixes: ['xsd'] });

function gateway() {
  const clock = { ms: NOW, now: () => new Date(clock.ms) };
  const verifier = new AssertionVerifier(pki.trust, clock, 60 * SECOND);
  const verify = (content, demands = {}, declarations = '') => {
    const envelope = parseXml(
      `<Envelope ${declarations}><s:Security xmlns:s="${NS.wsse}">${content}</s:Security></Envelope>`,
    );
    return verifier.verify(envelope.children[0], { trc: false, ...demands });
  };
  const refusal = (content, demands = {}) => {
    try {
      verify(content, demands);
      return 'accepted';
    } catch (error) {
      return `${error.failure}: ${error.message}`;
    }
  };
  return { clock, verify, refusal };
}

describe('a sound assertion', () => {
  it('gives its claims and the country of its signer', () => {
    const { ida } = gateway().verify(issued().xml, { roleName: true });
    expect([ida.claims.nameId, attribute(ida.claims, 'role'), ida.signer.country]).toEqual([IDA.nameId, '221', 'NL']);
  });

  it.each(['a\rb', 'a\r\nb', 'a\u2028b\u0085c', '<Ω & "Ж">'])('pitfall 10: keeps the value %j', (name) => {
    const { ida } = gateway().verify(withAttribute('subjectId', name));
    expect(attribute(ida.claims, 'subjectId')).toBe(name);
  });

  it('pitfall 10: verifies after its line ends became CRLF', () => {
    const xml = resigned((text) => text.replaceAll('><saml:', '>\n<saml:'));
    expect(gateway().refusal(xml.replaceAll('\n', '\r\n'))).toBe('accepted');
  });

  it('pitfall 11: verifies with an inclusive prefix that only an ancestor declares', () => {
    const declaration = `xmlns:xsd="${NS.xsd}"`;
    const moved = issued().xml.replace(` ${declaration}`, '');
    expect(moved).not.toContain(declaration);
    expect(gateway().verify(moved, {}, declaration).ida.claims.nameId).toBe(IDA.nameId);
  });

  it('pitfall 12: is read whole when a comment splits the NameID', () => {
    const split = issued().xml.replace('doctor@nl', 'doctor<!-- -->@nl');
    expect(gateway().verify(split).ida.claims.nameId).toBe(IDA.nameId);
  });

  it('pitfall 14: may start or end within the tolerance, but not beyond it', () => {
    const { refusal } = gateway();
    expect(refusal(issued({}, { from: 59 * SECOND }).xml)).toBe('accepted');
    expect(refusal(issued({}, { from: -HOUR, to: -59 * SECOND }).xml)).toBe('accepted');
    expect(refusal(issued({}, { from: 61 * SECOND }).xml)).toMatch(/^invalid: the IdA is not valid before/);
    expect(refusal(issued({}, { from: -HOUR, to: -60 * SECOND }).xml)).toMatch(/^invalid: the IdA expired at/);
  });

  it('may lack an audience', () => {
    expect(gateway().refusal(resigned((xml) => xml.replace(/<saml:AudienceR.*AudienceRestriction>/, '')))).toBe(
      'accepted',
    );
  });
});

describe('right after the genuine assertion was accepted and remembered', () => {
  const forged = (xml) => unsigned(xml).replace('Dr. Voorbeeld', 'Mallory');
  const afterIssuer = (xml, markup) => xml.replace('</saml:Issuer>', `</saml:Issuer>${markup}`);

  it.each([
    ['an altered one', (xml) => xml.replace('Utrecht', 'Leiden'), /^signature: .*does not match the signed digest/],
    [
      'an altered signature value',
      (xml) => xml.replace(/(?<=SignatureValue>)..../, 'AAAA'),
      /^signature: .*signature value/,
    ],
    ['one without its signature', unsigned, /^missing: the IdA lacks Signature/],
    ['the same one twice', (xml) => xml + xml, /^invalid: the request has more than one IdA/],
    ['pitfall 12: an unsigned one beside it', (xml) => forged(xml) + xml, /^invalid: .*more than one IdA/],
    [
      'pitfall 12: a processing instruction',
      (xml) => xml.replace('doctor@', 'doctor<?x y?>@'),
      /^signature: .*processing instruction/,
    ],
    [
      'a forgery that wraps it in Advice',
      (xml) =>
        afterIssuer(forged(xml), signatureOf(xml)).replace(
          '<saml:AuthnS',
          `<saml:Advice>${unsigned(xml)}</saml:Advice><saml:AuthnS`,
        ),
      /^signature: /,
    ],
    [
      'a forgery that hides it in the signature',
      (xml) =>
        afterIssuer(
          forged(xml),
          signatureOf(xml).replace('</ds:Signature>', `<ds:Object>${unsigned(xml)}</ds:Object></ds:Signature>`),
        ),
      /^signature: .*Object/,
    ],
    [
      'pitfall 13: two SignedInfo',
      (xml) => xml.replace(/<ds:SignedInfo>.*<\/ds:SignedInfo>/, '$&$&'),
      /^signature: .*one SignedInfo/,
    ],
    [
      'pitfall 13: altered content with its digest in a comment',
      (xml) => {
        const altered = signXml(forged(xml), seal, { afterFirstChild: true, inclusivePrefixes: ['xsd'] });
        const digest = /DigestValue>([^<]+)/.exec(altered)[1];
        return xml.replace('Dr. Voorbeeld', 'Mallory').replace('<ds:DigestValue>', `<ds:DigestValue><!--${digest}-->`);
      },
      /^signature: /,
    ],
    [
      'SHA-1',
      (xml) => xml.replace('2001/04/xmldsig-more#rsa-sha256', '2000/09/xmldsig#rsa-sha1'),
      /^signature: .*rsa-sha1 is not allowed/,
    ],
    ...['ID', 'Id', 'id', 'xml:id'].map((name) => [
      `a signature that repeats its ID as ${name}`,
      (xml) => xml.replace('<ds:KeyInfo', `$& ${name}="${parseXml(xml).attr('ID')}"`),
      /^signature: .*(ID occurs twice|same value for the ID)/,
    ]),
    ['a second Subject', (xml) => xml.replace(/<saml:Subject>.*<\/saml:Subject>/, '$&$&'), /^schema: /],
  ])('%s is refused', (_, attack, cause) => {
    const { refusal } = gateway();
    const { xml } = issued();
    expect(refusal(xml)).toBe('accepted');
    expect(refusal(attack(xml))).toMatch(cause);
    expect(refusal(xml)).toBe('accepted');
  });

  it.each([
    ['pitfall 13: untrusted', /^signature: .*not issued by a trusted CA/],
    ['expired', /^signature: .*certificate that expired/],
  ])('%s signer is refused, each time', async (name, cause) => {
    const { refusal } = gateway();
    const { xml } = issued();
    const signer = await pki.credential('NL', 'seal', name.split(' ').at(-1));
    const again = signXml(unsigned(xml), signer, { afterFirstChild: true });
    expect([refusal(xml), refusal(again), refusal(again)]).toEqual([
      'accepted',
      expect.stringMatching(cause),
      expect.stringMatching(cause),
    ]);
  });

  it('the same one is refused once it has expired', () => {
    const { clock, refusal } = gateway();
    const { xml } = issued();
    expect(refusal(xml)).toBe('accepted');
    clock.ms += 2 * HOUR;
    expect(refusal(xml)).toMatch(/^invalid: the IdA expired/);
  });
});

describe('a validly signed assertion with one mistake', () => {
  it.each([
    [() => withAttribute('locality', undefined), /^missing: .*environment:locality/],
    [() => withAttribute('subjectId', ' '), /^invalid: .*subject-id is blank/],
    [() => withAttribute('role', '999'), /^invalid: .*"999", not one of 221/],
    [() => withAttribute('facilityType', 'Shop'), /^invalid: .*"Shop"/],
    [() => withAttribute('purposeOfUse', 'RESEARCH'), /^rights: .*"RESEARCH"/],
    [() => issued({}, { to: 4 * HOUR }).xml, /^invalid: .*longer than the 4 hours/],
    [() => issued({ authenticationClass: 'Password' }).xml, /^weak-authentication: /],
    [() => resigned((xml) => xml.replace('Version="2.0"', 'Version="1.1"')), /^invalid: .*version 1.1/],
    [() => resigned((xml) => xml.replace('x-border', 'elsewhere')), /^invalid: .*audience/],
    [() => resigned((xml) => xml.replace(/ NotOnOrAfter="[^"]*"/, '')), /^missing: .*NotOnOrAfter/],
    [() => resigned((xml) => xml.replace(/NotBefore="[^"]*"/, 'NotBefore="today"')), /^schema: .*"today"/],
    [() => resigned((xml) => xml.replace('Medical Doctors', 'Dentists')), /^rights: .*calls the role 221 "Dentists"/],
    [() => withAttribute('organisation', 'x'.repeat(70_000)), /^invalid: .*longer than the limit/],
  ])('is refused by its cause (%#)', (make, cause) => {
    expect(gateway().refusal(make(), { roleName: true })).toMatch(cause);
  });
});

describe('a TRC', () => {
  const trc = (idaId, lifetime = {}) => {
    const attributes = { [ATTRIBUTE.subjectId]: '1^^^&2.999&ISO', [ATTRIBUTE.purposeOfUse]: 'EMERGENCY' };
    return issued({ kind: 'TRC', idaId, attributes }, lifetime).xml;
  };

  it('has to be there, be bound to the IdA and last at most two hours', () => {
    const { id, xml } = issued();
    const refusal = (content) => gateway().refusal(xml + content, { trc: true });
    expect(refusal(trc(id))).toBe('accepted');
    expect(refusal('')).toMatch(/^missing: the request has no TRC/);
    expect(refusal(trc('_other'))).toMatch(/^rights: the TRC refers to the assertion _other/);
    expect(refusal(trc(undefined))).toMatch(/^missing: the TRC lacks Advice/);
    expect(refusal(trc(id, { to: 2 * HOUR }))).toMatch(/^invalid: .*longer than the 2 hours/);
  });
});
