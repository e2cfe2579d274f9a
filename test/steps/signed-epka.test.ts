import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { practiceCredential, signEpka } from '../../src/steps/signed-epka.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { temporaryFolder } from '../support/folders.ts';

test('OpenSSL verifies the signature of a signed ePKA, and not that of a changed one', async () => {
  const epka = readFileSync(join(import.meta.dirname, '../../profiles/documents/erika-musterfrau.xml'), 'utf8');
  const credential = await practiceCredential();
  const signed = await signEpka(epka, credential);
  const signature = parseXml(signed).find('signature');
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'signer.pem'), credential.chain);
  writeFileSync(join(cwd, 'signature.der'), Buffer.from(signature.value('data/@value'), 'base64'));
  const verify = (content) => {
    writeFileSync(join(cwd, 'content.xml'), content);
    const args = 'cms -verify -binary -inform DER -in signature.der -content content.xml -CAfile signer.pem';
    return spawnSync('openssl', args.split(' '), { cwd, encoding: 'utf8' }).stderr;
  };
  const content = signed.replace(signature.source, '');
  expect(verify(content)).toMatch(/Verification successful/);
  expect(verify(content.replace('Erika', 'Erica'))).toMatch(/Verification failure/);
});
