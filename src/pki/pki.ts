import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../base/errors.ts';
import { createAuthority, issue } from './authority.ts';
import { type Credential, generateKey, type Use } from './certificate.ts';
import { completeFolder, readAuthority, readCredential } from './folder.ts';
import { rsaKeyProblem } from './seal.ts';
import { readCertificates, TrustStore } from './trust.ts';

export const CERTIFICATE_FLAWS = ['expired', 'untrusted', 'wrong-country'] as const;
export type CertificateFlaw = (typeof CERTIFICATE_FLAWS)[number];

export interface PkiOptions {
  /** Without a folder, certificates are made when first needed and live in memory. */
  readonly folder?: string;
  /** Files of further CAs to trust. */
  readonly trust?: readonly string[];
  /** Further names for generated TLS certificates. */
  readonly hosts?: readonly string[];
  /** Those that a folder needs certificates for; by default the members. */
  readonly countries?: readonly string[];
}

/** The certificates of all countries, and whom to trust. */
export class Pki {
  readonly #credentials = new Map<string, Promise<Credential>>();

  private constructor(
    readonly trust: TrustStore,
    private readonly options: PkiOptions,
    private readonly authority: Credential | undefined,
  ) {}

  static async open(options: PkiOptions = {}): Promise<Pki> {
    const added = (options.trust ?? []).flatMap(readCertificates);
    if (options.folder === undefined) {
      const authority = await createAuthority();
      return new Pki(new TrustStore([authority.certificate, ...added]), options, authority);
    }
    await completeFolder(options.folder, options.hosts, options.countries);
    const trust = new TrustStore([...readCertificates(join(options.folder, 'ca.pem')), ...added]);
    return new Pki(trust, options, readAuthority(options.folder));
  }

  /** False only for a country that is missing in a folder of the user's own certificates. */
  covers(country: string): boolean {
    const { folder } = this.options;
    return folder === undefined || existsSync(join(folder, country.toLowerCase(), 'tls.pem'));
  }

  /** A country's certificate and key; with a flaw, one that a gateway has to refuse. */
  credential(country: string, use: Use, flaw?: CertificateFlaw): Promise<Credential> {
    const name = `${country} ${use} ${flaw}`;
    let credential = this.#credentials.get(name);
    if (!credential) {
      credential = flaw ? this.#flawed(country, use, flaw) : this.#sound(country, use);
      this.#credentials.set(name, credential);
      credential.catch(() => this.#credentials.delete(name));
    }
    return credential;
  }

  async #sound(country: string, use: Use): Promise<Credential> {
    const { folder, hosts } = this.options;
    if (folder === undefined) return issue(this.#requireAuthority('a'), country, use, { hosts });
    const stem = join(folder, country.toLowerCase(), use);
    const credential = readCredential(stem);
    const unfit = use === 'seal' && rsaKeyProblem(credential.key);
    if (unfit) throw new InputError(`${stem}.key ${unfit}; a seal signs with RSA-SHA256, so give it an RSA key`);
    return credential;
  }

  async #flawed(country: string, use: Use, flaw: CertificateFlaw): Promise<Credential> {
    if (flaw === 'wrong-country') return this.credential(country === 'MT' ? 'CY' : 'MT', use);
    const sound = await this.credential(country, use);
    const key = rsaKeyProblem(sound.key) ? await generateKey() : sound.key;
    if (flaw === 'untrusted') return issue(await createAuthority(key), country, use, { key });
    return issue(this.#requireAuthority('an expired'), country, use, { key, expired: true });
  }

  #requireAuthority(kind: string): Credential {
    if (this.authority) return this.authority;
    throw new InputError(`making ${kind} certificate needs the CA's key, which ${this.options.folder} does not hold`);
  }
}
