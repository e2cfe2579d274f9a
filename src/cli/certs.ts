import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../base/errors.ts';
import { plural } from '../base/text.ts';
import { addKeyStores } from '../pki/export.ts';
import { anchorFile, completeFolder } from '../pki/folder.ts';
import { USUAL_PASSWORD } from '../pki/key-store-password.ts';
import type { Settings } from '../simulator/settings.ts';
import { withSettings } from './setting-options.ts';

interface CertsFlags extends Pick<Settings, 'certHosts' | 'profiles' | 'password'> {
  readonly certs: string;
  readonly p12?: boolean;
}

export function certsCommand(): Command {
  return withSettings(new Command('certs'), ['certs', 'certHosts', 'profiles', 'password'], { certs: 'certs' })
    .description('generate the test CA and a TLS and a seal certificate for each country; none is overwritten')
    .option('--p12', 'add key stores for Java and .NET: <cc>/tls.p12, <cc>/seal.p12 and truststore.p12')
    .action(generate);
}

async function generate({ certs, certHosts, profiles, p12, password = USUAL_PASSWORD }: CertsFlags): Promise<void> {
  if (p12 && !/^[ -~]+$/.test(password))
    throw new InputError('--password: Java opens a key store only with a password of ASCII characters');
  const countries = [...new (await import('../profiles/profiles.ts')).Profiles(profiles).countries.keys()];
  const added = await completeFolder(certs, certHosts, countries);
  if (added.length > 0) {
    console.log(`Generated certificates for ${plural(added.length, 'country', 'countries')} in ${certs}.`);
  } else if (existsSync(join(certs, 'ca'))) {
    console.log(`${certs} is complete. To renew a country's certificates, remove its folder and run this again.`);
  } else console.log(`${certs} holds your own CA, so nothing was generated.`);
  console.log(`Trust ${anchorFile(certs)}; call as NL with ${join(certs, 'nl', 'tls.pem')} and tls.key.`);
  if (!p12) return;
  const secret = password === USUAL_PASSWORD ? `the password ${password}` : 'your password';
  const stores = plural(addKeyStores(certs, countries, password), 'key store');
  console.log(
    `Wrote ${stores} with ${secret}, such as ${join(certs, 'truststore.p12')} and ${join(certs, 'nl', 'tls.p12')}.`,
  );
}
