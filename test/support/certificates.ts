import { join } from 'node:path';
import { writeFile } from '../../src/base/files.ts';
import { keyPem } from '../../src/pki/certificate.ts';
import { Pki } from '../../src/pki/pki.ts';
import { sharedCertificates } from './prepared.ts';

/** Fills a folder as a user with certificates of their own would: quicker than generating all countries. */
export async function writeCertificates(folder: string, countries = ['DE', 'NL'], given?: Pki): Promise<string> {
  const pki = given ?? (await Pki.open({ folder: sharedCertificates }));
  writeFile(join(folder, 'ca.pem'), pki.trust.pem.join(''));
  for (const country of countries) {
    for (const use of ['tls', 'seal'] as const) {
      const { chain, key } = await pki.credential(country, use);
      writeFile(join(folder, country.toLowerCase(), `${use}.pem`), chain);
      writeFile(join(folder, country.toLowerCase(), `${use}.key`), keyPem(key));
    }
  }
  return folder;
}
