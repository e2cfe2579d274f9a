import { randomUUID, X509Certificate } from 'node:crypto';
import { beforeAll, describe, expect, it } from 'vitest';
import { endpointPath } from '../../src/ihe/transaction.ts';
import { type Credential, certify } from '../../src/pki/certificate.ts';
import { signXml } from '../../src/pki/xml-signature.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { validate } from '../../src/validation/validate.ts';
import { standalone } from '../../src/xml/build.ts';
import { entitledPatient, post, usePair } from '../support/pair.ts';

const pair = usePair();
let envelope: string;
let seal: Credential;
beforeAll(async () => {
  const { sent } = await pair.client.find(await entitledPatient(pair.client));
  envelope = new SoapMessage(sent).envelope.source;
  seal = await pair.pki.credential('NL', 'seal');
});

const NOW = Date.now();
const inMinutes = (minutes) => new Date(NOW + minutes * 60_000).toISOString();
const NEXT_YEAR = inMinutes(366 * 24 * 60);

/** The query with one assertion changed and signed again, so that only the change is at fault. */
function changed(position, change, signer = () => seal, afterwards = (xml) => xml) {
  return async () => {
    const element = new SoapMessage({ body: Buffer.from(envelope) }).security.children[position];
    const bare = standalone(element).replace(/<ds:Signature.*<\/ds:Signature>/s, '');
    const signed = signXml(change(bare), await signer(), { afterFirstChild: true, inclusivePrefixes: ['xsd'] });
    return envelope.replace(element.source, () => afterwards(signed));
  };
}

const ida = (from, to) => changed(0, (xml) => xml.replace(from, to));
const trc = (from, to) => changed(1, (xml) => xml.replace(from, to));
const time = (name, value) => [new RegExp(`${name}="[^"]*"`), `${name}="${value}"`];
const condition = (markup) => ['</saml:Conditions>', `${markup}$&`];
const confirmedBy = (...data) => [
  /(<saml:SubjectConfirmation [^>]*)\/>/,
  data.map((one) => `$1><saml:SubjectConfirmationData ${one}/></saml:SubjectConfirmation>`).join(''),
];
const stamped =
  (created, expires, count = 1) =>
  () => {
    const wsu = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd';
    const stamp = `<Timestamp xmlns="${wsu}"><Created>${created}</Created><Expires>${expires}</Expires></Timestamp>`;
    return envelope.replace('<saml:Assertion', `${stamp.repeat(count)}$&`);
  };
const carrying = (certificates) => (xml) =>
  xml.replace(
    /<ds:X509Certificate>.*<\/ds:X509Certificate>/,
    certificates()
      .map(({ raw }) => `<ds:X509Certificate>${raw.toString('base64')}</ds:X509Certificate>`)
      .join(''),
  );

async function verdicts(make) {
  const body = Buffer.from((await make()).replace(/(?<=MessageID[^>]*>)urn:[^<]*/, `urn:uuid:${randomUUID()}`));
  await post(pair, { body }, endpointPath('XCA'));
  const [{ id }] = await pair.client.exchanges({ limit: 1 });
  const { a } = await pair.client.exchange(id);
  const { findings } = await validate(body);
  const said = (severity) => findings.filter((one) => one.severity === severity).map(({ message }) => message);
  return { outcome: a.outcome, cause: a.cause, remarks: a.remarks, errors: said('error'), warnings: said('warning') };
}

const MALFORMED = ['2020-02-30T00:00:00Z', '2021-02-29T00:00:00Z', '2020-04-31T00:00:00Z', '2020-01-01T00:00:60Z'];

describe('country A refuses, and validate reports for the same cause', () => {
  it.each([
    ['expired confirmation data', ida(...confirmedBy(`NotOnOrAfter="${inMinutes(-60)}"`)), 'Data that expired'],
    ['the same in a TRC', trc(...confirmedBy(`NotOnOrAfter="${inMinutes(-60)}"`)), 'Data that expired'],
    ['confirmation data of next year', ida(...confirmedBy(`NotBefore="${NEXT_YEAR}"`)), 'Data that begins'],
    ['a blank time in it', ida(...confirmedBy('NotOnOrAfter=""')), 'no xs:dateTime'],
    ['an unknown condition', ida(...condition('<saml:Condition xsi:type="xsd:Moon"/>')), 'of the type Moon'],
    ['a foreign condition', trc(...condition('<OneTimeUse xmlns="urn:x"/>')), 'understood: {urn:x}OneTimeUse'],
    ['OneTimeUse twice', ida(...condition('<saml:OneTimeUse/>'.repeat(2))), 'more than one OneTimeUse'],
    ['ProxyRestriction twice', ida(...condition('<saml:ProxyRestriction/>'.repeat(2))), 'more than one Proxy'],
    ['an issue next year', ida(...time('IssueInstant', NEXT_YEAR)), 'has the IssueInstant'],
    ['a login next year', trc(...time('AuthnInstant', NEXT_YEAR)), 'has the AuthnInstant'],
    ...MALFORMED.map((value) => [value, ida(...time('IssueInstant', value)), 'no xs:dateTime']),
    ['a zone of 15 hours', ida(...time('NotBefore', '2020-01-01T00:00:00+15:00')), 'no xs:dateTime'],
    ['a session end in words', ida(' AuthnInstant', ' SessionNotOnOrAfter="soon"$&'), 'no xs:dateTime'],
    ['five hours', ida(...time('NotOnOrAfter', inMinutes(300))), 'longer than the 4 hours'],
    ['no end', trc(/ NotOnOrAfter="[^"]*"/, ''), 'lacks Conditions/@NotOnOrAfter'],
    ['another version', ida('Version="2.0"', 'Version="1.1"'), 'has version 1.1'],
    ['another audience', ida('x-border', 'elsewhere'), 'is meant for the audience'],
    ['a bearer TRC', trc('sender-vouches', 'bearer'), 'not by sender-vouches'],
    ['a second Subject', ida(/<saml:Subject>.*<\/saml:Subject>/, '$&$&'), 'in this order'],
    ['a password', ida('SmartcardPKI', 'Password'), 'not two-factor'],
    ['research', trc('code="TREATMENT"', 'code="RESEARCH"'), 'is "RESEARCH"'],
    ['a role of another system', ida('2.16.840.1.113883.2.9.6.2.7', '2.999'), 'code system 2.999'],
    [
      'two purposes',
      trc(/<saml:AttributeValue><Purp.*?AttributeValue>/, (one) => one + one.replaceAll('TREATMENT', 'RESEARCH')),
      'more than one value',
    ],
    ['70 kB', ida(':countryB', 'x'.repeat(70_000)), 'longer than the limit'],
    ['a change after signing', changed(0, String, undefined, (xml) => xml.replace(':countryB', ':x')), 'signed digest'],
    ['a timestamp of 30 February', stamped(MALFORMED[0], inMinutes(5)), 'no xs:dateTime'],
    ['two timestamps', stamped(inMinutes(0), inMinutes(5), 2), 'more than one wsu:Timestamp'],
  ])('%s', async (_, make, cause) => {
    expect(await verdicts(make)).toMatchObject({
      outcome: 'refused',
      cause: expect.stringContaining(cause),
      errors: [expect.stringContaining(cause)],
    });
  });
});

describe('only country A, which has a clock and a memory, refuses', () => {
  it.each([
    ['an expired timestamp', stamped(inMinutes(-10), inMinutes(-5)), 'wsu:Timestamp that expired'],
    ['a timestamp from the future', stamped(inMinutes(20), inMinutes(25)), 'wsu:Timestamp that is created'],
    ['an issue in twenty minutes', ida(...time('IssueInstant', inMinutes(20))), 'has the IssueInstant'],
  ])('%s', async (_, make, cause) => {
    expect(await verdicts(make)).toMatchObject({ cause: expect.stringContaining(cause), errors: [] });
  });

  it('the second use of OneTimeUse, however it is spelt', async () => {
    const once = await trc(...condition('<saml:OneTimeUse/>'))();
    expect(await verdicts(() => once)).toMatchObject({ outcome: 'success', errors: [] });
    for (const again of [once, once.replace('<saml:OneTimeUse', '<!-- -->$&')]) {
      expect((await verdicts(() => again)).cause).toMatch(/the TRC is marked OneTimeUse, and \S+ has been used before/);
    }
  });
});

describe('both accept', () => {
  it.each([
    ['a current timestamp', stamped(inMinutes(0), inMinutes(15))],
    ['one current confirmation of two', ida(...confirmedBy(...[-60, 20].map((m) => `NotOnOrAfter="${inMinutes(m)}"`)))],
    ['a ProxyRestriction', ida(...condition('<saml:ProxyRestriction Count="0"/>'))],
    ['a leap day with a zone', ida(...time('AuthnInstant', '2020-02-29T23:30:00.1234567-02:00'))],
  ])('%s', async (_, make) => {
    expect(await verdicts(make)).toMatchObject({ outcome: 'success', remarks: [], errors: [] });
  });

  it('a TLS certificate as seal, with a remark', async () => {
    expect(await verdicts(changed(0, String, () => pair.pki.credential('NL', 'tls')))).toMatchObject({
      outcome: 'success',
      remarks: ['The IdA is signed with a TLS certificate, not with a seal.'],
      errors: [],
      warnings: expect.arrayContaining([expect.stringContaining('is signed with a TLS certificate')]),
    });
  });
});

describe('a CA in KeyInfo', () => {
  const ownChain = async () => {
    const dates = { notBefore: new Date(inMinutes(-60)), notAfter: new Date(inMinutes(60)) };
    const ca = await certify({ use: 'ca', subject: { C: 'NL', O: 'Test', CN: 'CA' }, ...dates }, seal.key);
    return [await certify({ use: 'seal', subject: { C: 'NL', O: 'Test', CN: 'Seal' }, ...dates }, seal.key, ca), ca];
  };

  it('is read', async () => {
    const chain = () => [new X509Certificate(pair.pki.trust.pem[0]), seal.certificate];
    expect(await verdicts(changed(0, String, undefined, carrying(chain)))).toMatchObject({
      outcome: 'success',
      errors: [],
    });
  });

  it('is not trusted for being there', async () => {
    const chain = await ownChain();
    const make = changed(
      0,
      String,
      () => chain[0],
      carrying(() => chain.map(({ certificate }) => certificate)),
    );
    expect((await verdicts(make)).cause).toContain('is not issued by a trusted CA');
  });
});
