import { expect, test } from 'vitest';
import { Pki } from '../../src/pki/pki.ts';
import { usuallySigned } from '../../src/pki/usual-signature.ts';
import { SignatureError, signedContent, verifyXml } from '../../src/pki/xml-signature.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { sharedCertificates } from '../support/prepared.ts';
import { mutatedAssertions, soundAssertion } from './mutated-assertions.ts';

const pki = await Pki.open({ folder: sharedCertificates });
const seal = await pki.credential('NL', 'seal');

test("our own assertions take the fast path, with their signer's key alone", async () => {
  const root = parseXml(soundAssertion(seal));
  const by = ({ certificate }) => usuallySigned(root, root.find('ds:Signature'), certificate.publicKey);
  expect(by(seal)).toBe(signedContent(root, root.find('ds:Signature'), seal.certificate));
  expect(by(await pki.credential('FR', 'seal'))).toBeUndefined();
});

test("what the fast path accepts, xml-crypto's full check accepts with the same content", () => {
  const all = mutatedAssertions(seal, 600);
  const accepted = all.filter((one) => one.accepted);
  expect([accepted.length > 50, all.length - accepted.length > 300]).toEqual([true, true]);
  for (const { assertion, signature, accepted: content } of accepted) {
    expect(signedContent(assertion, signature, seal.certificate), assertion.document).toBe(content);
  }
});

test('a CanonicalizationMethod outside the signature is refused, not stumbled over', () => {
  const stray = '<CanonicalizationMethod><InclusiveNamespaces PrefixList="xsd"/></CanonicalizationMethod>';
  const xml = soundAssertion(seal)
    .replace(/<InclusiveNamespaces[^>]*>/, '')
    .replace('</ds:Signature>', `$&${stray}`);
  expect(() => verifyXml(parseXml(xml))).toThrow(SignatureError);
});
