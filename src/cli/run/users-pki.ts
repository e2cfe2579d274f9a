import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../base/errors.ts';
import { anchorFile } from '../../pki/folder.ts';
import { Pki } from '../../pki/pki.ts';
import type { ProbeOptions } from '../probe-options.ts';
/** Certificates generated now would be ones that no gateway trusts, so the folder has to be there. */
export async function usersPki({
  certs: folder = 'certs',
  trust,
  password,
  country,
}: Pick<ProbeOptions, 'certs' | 'trust' | 'password' | 'country'>): Promise<Pki> {
  if (!existsSync(anchorFile(folder))) {
    throw new InputError(
      `there is no ${join(folder, 'ca.pem')}; name certificates that country A trusts with --certs ` +
        "(a simulator's own folder, or one that `ncpeh-sim certs` generates)",
    );
  }
  const pki = await Pki.open({ folder, trust, password });
  await Promise.all([pki.credential(country, 'tls'), pki.credential(country, 'seal')]);
  return pki;
}
