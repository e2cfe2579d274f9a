import { X509Certificate } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MEMBER_COUNTRIES } from '../../src/base/countries.ts';
import { writeFile } from '../../src/base/files.ts';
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
