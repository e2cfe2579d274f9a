import { X509Certificate } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MEMBER_COUNTRIES } from '../../src/base/countries.ts';
import { writeFile } from '../../src/base/files.ts';
import { readPkiFile } from '../../src/pki/containers.ts';
import { writeCertificates } from '../support/certificates.ts';
import { runCli } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';

test('certs covers a country that a profile adds', async () => {
  const cwd = temporaryFolder();
  // The members count as present, which spares their keys.
  for (const code in MEMBER_COUNTRIES) mkdirSync(join(cwd, 'certs', code.toLowerCase()), { recursive: true });
  writeFile(join(cwd, 'profiles/ch.yaml'), 'countries: { CH: { homeCommunityId: 2.999.756 } }');
  expect((await runCli(['certs', '--profiles', 'profiles'], { cwd })).stdout).toContain('for 1 country');
  expect(new X509Certificate(readFileSync(join(cwd, 'certs/ch/seal.pem'))).subject).toContain('C=CH');
});

test('--p12 adds key stores with the password, and replaces none among your own certificates', async () => {
  const certs = await writeCertificates(temporaryFolder(), ['NL']);
  const run = (password) => runCli(['certs', '--certs', certs, '--p12', '--password', password]);
  expect((await run('first')).stdout).toContain('Wrote 3 key stores');
  expect((await run('second')).stdout).toContain('Wrote 0 key stores');
  const { certificates, keys } = readPkiFile(join(certs, 'nl/seal.p12'), 'first');
  expect([String(certificates), keys.length]).toEqual([readFileSync(join(certs, 'nl/seal.pem'), 'utf8'), 1]);
  expect(await run('geheimé')).toMatchObject({ status: 2, stderr: expect.stringContaining('ASCII') });
});
