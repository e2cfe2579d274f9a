import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { plural } from '../base/text.ts';
import { completeFolder } from '../pki/folder.ts';
import { Profiles } from '../profiles/profiles.ts';
import { withSettings } from './setting-options.ts';

export function certsCommand(): Command {
  return withSettings(new Command('certs'), ['certs', 'certHosts', 'profiles'], { certs: 'certs' })
    .description('generate the test CA and a TLS and a seal certificate for each country; nothing is overwritten')
    .action(async ({ certs, certHosts, profiles }: { certs: string; certHosts?: string[]; profiles?: string }) => {
      const added = await completeFolder(certs, certHosts, [...new Profiles(profiles).countries.keys()]);
      if (added.length > 0) {
        console.log(`Generated certificates for ${plural(added.length, 'country', 'countries')} in ${certs}.`);
      } else if (existsSync(join(certs, 'ca'))) {
        console.log(`${certs} is complete. To renew a country's certificates, remove its folder and run this again.`);
      } else console.log(`${certs} holds your own CA, so nothing was generated.`);
      console.log(`Trust ${join(certs, 'ca.pem')}; call as NL with ${join(certs, 'nl', 'tls.pem')} and tls.key.`);
    });
}
