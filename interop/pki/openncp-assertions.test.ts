import { expect, it } from 'vitest';
import { MINUTE } from '../../src/base/clock.ts';
import { TrustStore } from '../../src/pki/trust.ts';
import { certificateOf } from '../../src/pki/xml-signature.ts';
import { AssertionVerifier } from '../../src/saml/verify.ts';
import { checkAssertion } from '../../src/validation/saml/assertion.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { sample, samplesIn } from '../support/shared.ts';

it.each(samplesIn('openncp-recorded').filter((file) => file.includes('/request-')))(
  'the assertions of %s pass country A without a remark, and validate without an error',
  (file) => {
    const envelope = parseXml(/<(\w+):Envelope.*<\/\1:Envelope>/s.exec(sample(file).toString())[0]);
    const security = envelope.find('Header/wsse:Security');
    const assertions = security.findAll('saml:Assertion');
    const trust = new TrustStore(security.descendants('ds:X509Certificate').map(({ text }) => certificateOf(text)));
    const clock = { now: () => new Date(assertions.at(-1).attr('IssueInstant')) };
    const remarks = [];
    const { ida } = new AssertionVerifier(trust, clock, MINUTE).verify(
      security,
      { trc: !file.includes('iti55'), roleName: file.includes('iti55') },
      { remark: (text) => remarks.push(text) },
    );
    const errors = assertions.flatMap((one) => checkAssertion(one).breaches).filter((one) => one.severity === 'error');
    expect([ida.signer.country, remarks, errors.map(({ message }) => message)]).toEqual(['NL', [], []]);
  },
);
