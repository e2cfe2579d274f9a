import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { certify, countryOf, generateKey } from '../../src/pki/certificate.ts';
import { Pki } from '../../src/pki/pki.ts';
import { TrustStore, validityOf, validityProblem } from '../../src/pki/trust.ts';
import { writeCertificates } from '../support/certificates.ts';
import { temporaryFolder } from '../support/folders.ts';

describe('the test PKI', () => {
  it('gives two simulators that start at once on one empty folder the same, complete set', async () => {
    const folder = temporaryFolder();
    const options = { folder, hosts: ['gateway.test'], countries: ['DE', 'GR', 'NL'] };
    const [one, other] = await Promise.all([Pki.open(options), Pki.open(options)]);
    const [{ certificate }] = await Promise.all([one.credential('GR', 'tls'), one.complete(), other.complete()]);
    expect(readdirSync(folder).sort()).toEqual(['ca', 'ca.pem', 'de', 'gr', 'nl']);
    expect((await other.credential('GR', 'tls')).certificate.raw).toEqual(certificate.raw);
    expect(other.trust.problemWith(certificate)).toBeUndefined();
    expect([countryOf(certificate), certificate.checkHost('gateway.test')]).toEqual(['GR', 'gateway.test']);
    expect(statSync(join(folder, 'gr/seal.key')).mode & 0o077).toBe(0);
  });

  it("uses a user's own folder as it is, also in UTF-16, and names what is wrong with it", async () => {
    const folder = await writeCertificates(temporaryFolder(), ['NL']);
    const at = (name: string) => join(folder, name);
    writeFileSync(
      at('ca.pem'),
      Buffer.from(`\uFEFF${readFileSync(at('ca.pem'), 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le'),
    );
    writeFileSync(at('nl/seal.key'), readFileSync(at('nl/tls.key')));
    const pki = await Pki.open({ folder });
    expect(pki.trust.problemWith((await pki.credential('NL', 'tls')).certificate)).toBeUndefined();
    expect(existsSync(at('fr'))).toBe(false);
    await expect(pki.credential('NL', 'seal')).rejects.toThrow(/seal\.key is not the key of the certificate/);
    await expect(pki.credential('FR', 'tls')).rejects.toThrow(/cannot read .*fr.tls\.pem: no such file/);
    await expect(pki.credential('NL', 'tls', 'expired')).rejects.toThrow(/needs the CA's key/);
  });

  it('makes certificates with one flaw each', async () => {
    const pki = await Pki.open();
    const flawed = async (flaw) => (await pki.credential('NL', 'seal', flaw)).certificate;
    expect(validityProblem(validityOf(await flawed('expired')), new Date())).toMatch(/^expired on/);
    expect(pki.trust.problemWith(await flawed('untrusted'))).toMatch(/not issued by a trusted CA/);
    expect(countryOf(await flawed('wrong-country'))).toBe('MT');
  });

  it('does not let a trusted leaf act as a CA', async () => {
    const pki = await Pki.open();
    const leaf = await pki.credential('NL', 'seal');
    const request = {
      use: 'seal',
      subject: { C: 'FR', O: 'x', CN: 'x' },
      notBefore: new Date(0),
      notAfter: new Date(),
    };
    expect(pki.trust.problemWith((await certify(request, leaf.key, leaf)).certificate)).toBeDefined();
  });

  it('does not remember a seal as trusted without the CA that came with it', async () => {
    const key = await generateKey();
    const made = (use, CN, issuer?) =>
      certify({ use, subject: { C: 'NL', O: 'x', CN }, notBefore: new Date(0), notAfter: new Date() }, key, issuer);
    const root = await made('ca', 'root');
    const between = await made('ca', 'between', root);
    const { certificate } = await made('seal', 'seal', between);
    const trust = new TrustStore([root.certificate]);
    expect(trust.intermediatesOf(certificate, [between.certificate])).toEqual([between.certificate]);
    expect(trust.problemWith(certificate)).toMatch(/not issued by a trusted CA/);
  });

  it('pitfall 15: writes positive serials and UTF-8 names that OpenSSL reads back', async () => {
    const key = await generateKey();
    const subject = { C: 'GR', O: 'Υπουργείο Υγείας', CN: 'Køge' };
    for (let round = 0; round < 20; round++) {
      const { certificate } = await certify(
        { use: 'seal', subject, notBefore: new Date(0), notAfter: new Date() },
        key,
      );
      expect(certificate.serialNumber).toMatch(/^[0-7][0-9A-F]+$/);
      expect(certificate.subject).toBe('C=GR\nO=Υπουργείο Υγείας\nCN=Køge');
    }
  });
});
