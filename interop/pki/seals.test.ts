import { sign, X509Certificate } from 'node:crypto';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { DAY, HOUR } from '../../src/base/clock.ts';
import { countryOf, distinguishedName, generateKey, keyPem, nameValues } from '../../src/pki/certificate.ts';
import { readCredential } from '../../src/pki/folder.ts';
import { Pki } from '../../src/pki/pki.ts';
import { TrustStore } from '../../src/pki/trust.ts';
import { signXml, verifyXml } from '../../src/pki/xml-signature.ts';
import { examineAssertion } from '../../src/saml/examine.ts';
import { NS } from '../../src/xml/namespaces.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { run } from '../support/shared.ts';

const folder = mkdtempSync(join(tmpdir(), 'ncpeh-seals-'));
afterAll(() => rmSync(folder, { recursive: true }));
const at = (name) => join(folder, name);
writeFileSync(at('empty.cnf'), '');

const KEYS = { EC: ['ec', '-pkeyopt', 'ec_paramgen_curve:P-256'], 'RSA-PSS': ['rsa-pss'] };
const CA = ['basicConstraints=critical,CA:true', 'keyUsage=keyCertSign'];

/** A certificate and key made by OpenSSL. */
async function make(name, { by, subject = `/C=NL/CN=${name}`, extensions = [], key, days = 30 } = {}) {
  if (!key) writeFileSync(at(`${name}.key`), keyPem(await generateKey()));
  const { status, stderr } = run('openssl', [
    ...['req', '-x509', '-config', at('empty.cnf'), '-nodes', '-utf8', '-subj', subject, '-days', String(days)],
    ...(key ? ['-newkey', ...KEYS[key], '-keyout'] : ['-key']),
    ...[at(`${name}.key`), '-out', at(`${name}.pem`)],
    ...(by ? ['-CA', at(`${by}.pem`), '-CAkey', at(`${by}.key`)] : []),
    ...extensions.flatMap((extension) => ['-addext', extension]),
  ]);
  if (status !== 0) throw new Error(stderr);
  return readCredential(at(name));
}

const root = await make('root', { extensions: CA });
const issuing = await make('issuing', { by: 'root', extensions: [`${CA[0]},pathlen:0`, CA[1]], days: 2 });
const seal = await make('seal', { by: 'issuing' });
const trust = new TrustStore([root.certificate]);

const UNSIGNED = `<Assertion xmlns="${NS.saml}" ID="_1"><Issuer>test</Issuer></Assertion>`;
const element = (name) =>
  `<ds:X509Certificate>${new X509Certificate(readFileSync(at(`${name}.pem`))).raw.toString('base64')}</ds:X509Certificate>`;
const carrying = (xml, names) =>
  xml.replace(/<ds:X509Certificate>.*<\/ds:X509Certificate>/, names.map(element).join(''));
const signed = (signer, names) => carrying(signXml(UNSIGNED, signer, { afterFirstChild: true }), names);

function xmlsecVerifies(xml) {
  const id = ['--id-attr:ID', `${NS.saml}:Assertion`];
  return run('xmlsec1', ['--verify', '--trusted-pem', at('root.pem'), ...id, '-'], xml).status === 0;
}

describe.each(Object.keys(KEYS))('an %s key as seal', async (key) => {
  const odd = await make(key, { by: 'root', key });

  it('is refused on loading, by file and type, but may serve for TLS', async () => {
    const own = at(`folder-${key}`);
    mkdirSync(join(own, 'nl'), { recursive: true });
    copyFileSync(at('root.pem'), join(own, 'ca.pem'));
    for (const file of ['seal.pem', 'seal.key', 'tls.pem', 'tls.key']) {
      copyFileSync(at(key + file.slice(-4)), join(own, 'nl', file));
    }
    const pki = await Pki.open({ folder: own });
    await expect(pki.credential('NL', 'seal')).rejects.toThrow(`seal.key is of the type ${key}, not plain RSA`);
    expect(countryOf((await pki.credential('NL', 'tls', 'untrusted')).certificate)).toBe('NL');
    expect(() => signXml(UNSIGNED, odd, {})).toThrow(`the key is of the type ${key}`);
  });

  it.each([false, true])('is refused under the name rsa-sha256, as by xmlsec1 (as SMP signs: %s)', (wholeDocument) => {
    const unsigned = wholeDocument ? UNSIGNED.replace(' ID="_1"', '') : UNSIGNED;
    const genuine = signXml(unsigned, seal, { wholeDocument });
    const info = /<ds:SignedInfo>.*<\/ds:SignedInfo>/.exec(genuine)[0];
    const declarations = `${wholeDocument ? ` xmlns="${NS.saml}"` : ''} xmlns:ds="${NS.ds}"`;
    const canonical = run('xmllint', ['--c14n', '-'], info.replace('<ds:SignedInfo', `$&${declarations}`)).stdout;
    const signedWith = (signer, names) =>
      carrying(genuine, names).replace(
        /(?<=<ds:SignatureValue>)[^<]*/,
        sign('sha256', Buffer.from(canonical), signer.key).toString('base64'),
      );
    expect([signedWith(seal, ['seal', 'issuing']), signedWith(odd, [key])].map(xmlsecVerifies)).toEqual([true, false]);
    expect(() => verifyXml(parseXml(signedWith(odd, [key])), { wholeDocument })).toThrow(`is of the type ${key}`);
  });
});

describe('a chain in KeyInfo', () => {
  const examined = (xml) => examineAssertion(parseXml(xml), { trust });

  it.each(['seal issuing', 'issuing seal', 'root seal issuing', 'issuing root seal'])('is followed: %s', (names) => {
    const xml = signed(seal, names.split(' '));
    expect([xmlsecVerifies(xml), examined(xml).signer?.name]).toEqual([true, 'C=NL, CN=seal']);
  });

  it('lasts only as long as its issuing CA', () => {
    const { to } = examined(signed(seal, ['seal', 'issuing'])).signer.validity;
    expect(Math.abs(to - Date.now() - 2 * DAY)).toBeLessThan(HOUR);
  });

  it('is refused, as by xmlsec1, with a gap, through a seal, or beyond the path length', async () => {
    await make('deep-ca', { by: 'issuing', extensions: CA });
    for (const xml of [
      signed(seal, ['seal', 'root']),
      signed(await make('child', { by: 'seal' }), ['child', 'seal', 'issuing']),
      signed(await make('deep', { by: 'deep-ca' }), ['deep', 'deep-ca', 'issuing']),
    ]) {
      expect([xmlsecVerifies(xml), examined(xml).signatureError]).toEqual([false, expect.stringMatching(/trusted CA/)]);
    }
  });

  it('is not followed through name constraints', async () => {
    await make('limited', { by: 'root', extensions: [...CA, 'nameConstraints=permitted;DNS:example.test'] });
    const xml = signed(await make('within', { by: 'limited' }), ['within', 'limited']);
    expect(examined(xml).signatureError).toMatch(/name constraints are not checked/);
  });

  it('is not needed when the issuing CA is trusted', () => {
    expect(new TrustStore([issuing.certificate]).problemWith(seal.certificate)).toBeUndefined();
  });
});

it.each([
  ['/C=NL+O=Zorg/CN=gateway', 'NL', 'gateway'],
  ['/CN=a+C=nl+O=b', 'NL', 'a'],
  ['/O=x \\+ C=FR/C=NL/CN=Zorg, "Test" \\+ C=FR; Ω ', 'NL', 'Zorg, "Test" + C=FR; Ω '],
  ['/O=x\nC=FR/CN=a\\\\+C=NL', 'NL', 'a\\'],
  ['/C=NL/C=FR/CN=two', undefined, 'two'],
])('the subject %j is read', async (subject, country, name) => {
  const { certificate } = await make('named', { subject, key: 'EC' });
  expect([countryOf(certificate), nameValues(distinguishedName(certificate.subject), 'CN')]).toEqual([country, [name]]);
});
