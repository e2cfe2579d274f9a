import { createPrivateKey, type KeyObject, randomUUID } from 'node:crypto';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { MEMBER_COUNTRIES } from '../base/countries.ts';
import { InputError } from '../base/errors.ts';
import { onFile, readFile, writeFile } from '../base/files.ts';
import { decodeText } from '../base/text.ts';
import { createAuthority, issue } from './authority.ts';
import { type Credential, keyPem } from './certificate.ts';
import { readPkiFile } from './containers.ts';

function firstExisting(files: readonly [string, ...string[]]): string {
  return files.find((file) => existsSync(file)) ?? files[0];
}

/** The file with the CAs that a folder trusts, whether it exists or not. */
export function anchorFile(folder: string): string {
  return firstExisting([join(folder, 'ca.pem'), join(folder, 'ca.p7b'), join(folder, 'truststore.p12')]);
}

/** The file with the certificate of a credential such as `certs/nl/tls`, whether it exists or not. */
export function certificateFile(stem: string): string {
  return firstExisting([`${stem}.pem`, `${stem}.p7b`, `${stem}.p12`, `${stem}.pfx`]);
}

/** Reads a certificate file, and `<stem>.key` unless that has the key too. */
export function readCredential(stem: string, password?: string): Credential {
  const file = certificateFile(stem);
  const { certificates, keys } = readPkiFile(file, password);
  if (keys.length > 1) throw new InputError(`${file} holds ${keys.length} keys; it has to hold one`);
  const key = keys[0] ?? readKey(`${stem}.key`);
  const certificate = certificates.find((candidate) => candidate.checkPrivateKey(key));
  if (!certificate)
    throw new InputError(`${keys[0] ? 'its key' : `${stem}.key`} is not the key of the certificate in ${file}`);
  return { certificate, key, chain: [certificate, ...certificates.filter((c) => c !== certificate)].join('') };
}

function readKey(file: string): KeyObject {
  const text = decodeText(readFile(file));
  try {
    return createPrivateKey(text);
  } catch {
    throw new InputError(`${file} does not hold an unencrypted private key in PEM form`);
  }
}

/** The test CA of a folder. A folder with the user's own certificates has none. */
function readAuthority(folder: string): Credential | undefined {
  return existsSync(join(folder, 'ca', 'ca.key')) ? readCredential(join(folder, 'ca', 'ca')) : undefined;
}

/** The folder's test CA, generated if there is no CA at all. A folder with the user's own CAs is left alone. */
export async function provideAuthority(folder: string): Promise<Credential | undefined> {
  const caFile = join(folder, 'ca.pem');
  if (!existsSync(anchorFile(folder)) && !existsSync(join(folder, 'ca')))
    publish(folder, 'ca', { ca: await createAuthority() });
  const ca = readAuthority(folder);
  if (ca && !existsSync(caFile)) {
    const draft = join(folder, `.draft-${randomUUID()}`);
    writeFile(draft, ca.chain);
    onFile('write', caFile, () => renameSync(draft, caFile));
  }
  return ca;
}

export function lacksCountry(folder: string, country: string): boolean {
  return !existsSync(join(folder, country.toLowerCase()));
}

/** Generates a country's two certificates, one after the other, so that it takes one core. */
export async function addCountry(
  folder: string,
  ca: Credential,
  country: string,
  hosts?: readonly string[],
): Promise<void> {
  const tls = await issue(ca, country, 'tls', { hosts });
  publish(folder, country.toLowerCase(), { tls, seal: await issue(ca, country, 'seal', {}) });
}

/** Generates whatever the folder lacks and returns the countries it added. Nothing is overwritten. */
export async function completeFolder(
  folder: string,
  hosts: readonly string[] = [],
  countries: readonly string[] = Object.keys(MEMBER_COUNTRIES),
): Promise<string[]> {
  const ca = await provideAuthority(folder);
  if (!ca) return [];
  const missing = countries.filter((country) => lacksCountry(folder, country));
  await Promise.all(missing.map((country) => addCountry(folder, ca, country, hosts)));
  return missing;
}

/** A subfolder appears whole or not at all, so a killed or a second process never leaves half a pair. */
function publish(folder: string, name: string, credentials: Record<string, Credential>): void {
  const draft = join(folder, `.draft-${randomUUID()}`);
  const target = join(folder, name);
  for (const [stem, { chain, key }] of Object.entries(credentials)) {
    writeFile(join(draft, `${stem}.pem`), chain);
    writeFile(join(draft, `${stem}.key`), keyPem(key), 0o600);
  }
  try {
    onFile('write', target, () => renameSync(draft, target));
  } catch (error) {
    rmSync(draft, { recursive: true });
    if (!existsSync(target)) throw error;
  }
}
