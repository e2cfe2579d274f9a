import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { writeFile } from '../base/files.ts';
import { readPkiFile } from './containers.ts';
import { anchorFile, readCredential } from './folder.ts';
import { writeKeyStore, writeTrustStore } from './key-store.ts';
/**
 * Adds PKCS#12 files beside the certificates of a folder, and returns their number. In a generated folder they are
 * written anew, with this password; among the user's own certificates, none is replaced.
 */
export function addKeyStores(folder: string, countries: readonly string[], password: string): number {
  const isGenerated = existsSync(join(folder, 'ca'));
  const files = new Map<string, () => Buffer>();
  files.set(join(folder, 'truststore.p12'), () =>
    writeTrustStore(readPkiFile(anchorFile(folder), password).certificates, password),
  );
  for (const country of countries) {
    for (const use of ['tls', 'seal']) {
      const stem = join(folder, country.toLowerCase(), use);
      // Without a key file, a store is the only copy.
      if (existsSync(`${stem}.key`))
        files.set(`${stem}.p12`, () => writeKeyStore(readCredential(stem, password), use, password));
    }
  }
  const wanted = [...files].filter(([file]) => isGenerated || !existsSync(file));
  for (const [file, content] of wanted) writeFile(file, content(), 0o600);
  return wanted.length;
}
