import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Pki } from '../../src/pki/pki.ts';
import { signedContent } from '../../src/pki/xml-signature.ts';
import { mutatedAssertions } from '../../test/pki/mutated-assertions.ts';
import { sharedCertificates } from '../../test/support/prepared.ts';
import { run } from '../support/shared.ts';

test('the fast path accepts nothing that xmlsec1 or xml-crypto refuses', async () => {
  const seal = await (await Pki.open({ folder: sharedCertificates })).credential('NL', 'seal');
  const trust = ['--trusted-pem', join(sharedCertificates, 'ca.pem')];
  const id = ['--id-attr:ID', 'urn:oasis:names:tc:SAML:2.0:assertion:Assertion'];
  const accepted = mutatedAssertions(seal, 4000).filter((one) => one.accepted);
  expect(accepted.length).toBeGreaterThan(400);

  const refused = accepted.flatMap(({ assertion, signature, accepted: content }) => {
    const { status, stderr } = run('xmlsec1', ['--verify', ...trust, ...id, '-'], assertion.document);
    if (status !== 0) return `${stderr.split('\n')[0]}\n${assertion.document}`;
    return signedContent(assertion, signature, seal.certificate) === content ? [] : assertion.document;
  });
  expect(refused).toEqual([]);
});
