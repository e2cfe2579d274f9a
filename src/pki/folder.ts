import { createPrivateKey, type KeyObject, randomUUID } from 'node:crypto';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { MEMBER_COUNTRIES } from '../base/countries.ts';
import { InputError } from '../base/errors.ts';
import { onFile, readFile, writeFile } from '../base/files.ts';
import { decodeText } from '../base/text.ts';
import { createAuthority, issue } from './authority.ts';
import { type Credential, keyPem } from './certificate.ts';
import { readCertificates } from './trust.ts';

/** Reads `<stem>.pem` and `<stem>.key`. */
export function readCredential(stem: string): Credential {
  const certificates = readCertificates(`${stem}.pem`);
  const key = readKey(`${stem}.key`);
  const certificate = certificates.find((candidate) => candidate.checkPrivateKey(key));
  if (!certificate) throw new InputError(`${stem}.key is not the key of the certificate in ${stem}.pem`);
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

/** The folder's test CA, generated if there is no CA at all. A folder with the user's own `ca.pem` is left alone. */
export async function provideAuthority(folder: string): Promise<Credential | undefined> {
  const caFile = join(folder, 'ca.pem');
  if (!existsSync(caFile) && !existsSync(join(folder, 'ca'))) publish(folder, 'ca', { ca: await createAuthority() });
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
