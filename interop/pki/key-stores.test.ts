import { X509Certificate } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readPkiFile } from '../../src/pki/containers.ts';
import { addKeyStores } from '../../src/pki/export.ts';
import { writeCertificates } from '../../test/support/certificates.ts';
import { temporaryFolder } from '../../test/support/folders.ts';
import { entitledPatient, ownPair } from '../../test/support/pair.ts';
import { run } from '../support/shared.ts';

function succeeding(command: string, ...args: string[]) {
  const { status, stdout, stderr } = run(command, args);
  expect(status, stderr).toBe(0);
  return stdout;
}

test('keytool and OpenSSL open our stores, and Java trusts the CA', async () => {
  const folder = await writeCertificates(temporaryFolder(), ['NL']);
  addKeyStores(folder, ['NL'], "it's secret");
  const listed = (name) =>
    succeeding(
      'keytool',
      '-J-Duser.language=en',
      '-list',
      '-keystore',
      join(folder, name),
      '-storepass',
      "it's secret",
    );
  expect(listed('truststore.p12')).toMatch(/^ca, .*trustedCertEntry/m);
  expect(listed('nl/seal.p12')).toMatch(/^seal, .*PrivateKeyEntry/m);
  const pem = succeeding(
    'openssl',
    'pkcs12',
    '-in',
    join(folder, 'nl/tls.p12'),
    '-passin',
    "pass:it's secret",
    '-nodes',
  );
  for (const name of ['tls.pem', 'tls.key']) expect(pem).toContain(readFileSync(join(folder, 'nl', name), 'utf8'));
});

test("we read OpenSSL's and keytool's containers, with RSA and EC", async () => {
  const folder = await writeCertificates(temporaryFolder(), ['NL']);
  const at = (name) => join(folder, name);
  succeeding(
    'openssl',
    'req',
    '-x509',
    '-newkey',
    'ec',
    '-pkeyopt',
    'ec_paramgen_curve:P-256',
    '-nodes',
    '-subj',
    '/C=NL',
    '-out',
    at('ec.pem'),
    '-keyout',
    at('ec.key'),
  );
  for (const stem of ['nl/tls', 'ec']) {
    const [pem, key] = [at(`${stem}.pem`), at(`${stem}.key`)];
    const expected = [pem, at('ca.pem')].map((file) => new X509Certificate(readFileSync(file)).fingerprint256);
    const read = (name, password?) => readPkiFile(at(name), password);
    const prints = ({ certificates }) => certificates.map(({ fingerprint256 }) => fingerprint256);
    for (const [flags, password] of [
      [[], 'secret'],
      [['-legacy'], 'secret'],
      [[], ''],
    ]) {
      succeeding(
        'openssl',
        'pkcs12',
        '-export',
        ...flags,
        '-in',
        pem,
        '-inkey',
        key,
        '-certfile',
        at('ca.pem'),
        '-passout',
        `pass:${password}`,
        '-out',
        at('made'),
      );
      const store = read('made', password || undefined);
      expect([prints(store), store.certificates[0].checkPrivateKey(store.keys[0])]).toEqual([expected, true]);
      if (password)
        expect(() => read('made')).toThrow(/the password does not open .*made; give its own with --password/);
    }
    for (const form of ['PEM', 'DER']) {
      succeeding(
        'openssl',
        'crl2pkcs7',
        '-nocrl',
        '-certfile',
        pem,
        '-certfile',
        at('ca.pem'),
        '-outform',
        form,
        '-out',
        at('made'),
      );
      expect(prints(read('made')).sort()).toEqual(expected.toSorted());
    }
    const store = at(`${stem}-java.p12`);
    succeeding('keytool', '-importcert', '-noprompt', '-file', pem, '-keystore', store, '-storepass', 'changeit');
    expect(prints(readPkiFile(store))).toEqual(expected.slice(0, 1));
  }
});

test('a folder of key stores alone runs both gateways, and gets no CA of ours', async () => {
  const [made, certs] = [await writeCertificates(temporaryFolder()), temporaryFolder()];
  addKeyStores(made, ['DE', 'NL'], 'secret');
  cpSync(made, certs, { recursive: true, filter: (file) => !/\.(pem|key)$/.test(file) });
  const { client } = await ownPair({ certs, password: 'secret' });
  expect((await client.find(await entitledPatient(client))).outcome).toBe('success');
  expect((await client.countries()).map(({ code }) => code)).toEqual(['DE', 'NL']);
});
