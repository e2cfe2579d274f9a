import type { X509Certificate } from 'node:crypto';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { MEMBER_COUNTRIES } from '../base/countries.ts';
import { InputError } from '../base/errors.ts';
import { createAuthority, issue } from './authority.ts';
import { type Credential, generateKey, type Use } from './certificate.ts';
import { readPkiFile } from './containers.ts';
import { addCountry, anchorFile, certificateFile, lacksCountry, provideAuthority, readCredential } from './folder.ts';
import { rsaKeyProblem } from './seal.ts';
import { TrustStore } from './trust.ts';

export const CERTIFICATE_FLAWS = ['expired', 'untrusted', 'wrong-country'] as const;
export type CertificateFlaw = (typeof CERTIFICATE_FLAWS)[number];

/** Node generates keys in a pool of four threads, of which one stays free for a key that is awaited. */
const MAX_GENERATORS = 3;

export interface PkiOptions {
  /** Without a folder, certificates are made when first needed and live in memory. */
  readonly folder?: string;
  /** Files of further CAs to trust. */
  readonly trust?: readonly string[];
  /** Of PKCS#12 files. */
  readonly password?: string;
  /** Further names for generated TLS certificates. */
  readonly hosts?: readonly string[];
  /** Those that a folder needs certificates for; by default the members. */
  readonly countries?: readonly string[];
}

/** The certificates of all countries, and whom to trust. */
export class Pki {
  readonly #credentials = new Map<string, Promise<Credential>>();
  /** The countries whose certificates are being generated. */
  readonly #underWay = new Map<string, Promise<void>>();
  #completing = false;

  private constructor(
    readonly trust: TrustStore,
    private readonly options: PkiOptions,
    private readonly authority: Credential | undefined,
  ) {}

  /** A folder gets its CA at once, and a country's certificates when they are asked for or by {@link complete}. */
  static async open(options: PkiOptions = {}): Promise<Pki> {
    const readCertificates = (file: string): readonly X509Certificate[] =>
      readPkiFile(file, options.password).certificates;
    const added = (options.trust ?? []).flatMap(readCertificates);
    if (options.folder === undefined) {
      const authority = await createAuthority();
      return new Pki(new TrustStore([authority.certificate, ...added]), options, authority);
    }
    const authority = await provideAuthority(options.folder);
    const trust = new TrustStore([...readCertificates(anchorFile(options.folder)), ...added]);
    return new Pki(trust, options, authority);
  }

  /** The countries whose certificates are still to be generated into the folder. */
  get pending(): string[] {
    return this.#countries.filter((country) => this.#isPending(country));
  }

  /** Generates what is pending, and leaves a core to those who are already at work. */
  async complete(signal?: AbortSignal): Promise<void> {
    this.#completing = true;
    const queue = this.pending.values();
    const generate = async (): Promise<void> => {
      for (const country of queue) if (!signal?.aborted) await this.provide(country);
    };
    const count = Math.max(1, Math.min(MAX_GENERATORS, availableParallelism() - 1));
    const results = await Promise.allSettled(Array.from({ length: count }, generate));
    this.#completing = false;
    for (const result of results) if (result.status === 'rejected') throw result.reason;
  }

  get isCompleting(): boolean {
    return this.#completing;
  }

  /** Generates this country's certificates, if they are pending. */
  async provide(country: string): Promise<void> {
    const { folder, hosts } = this.options;
    let work = this.#underWay.get(country);
    if (!work && folder !== undefined && this.#isPending(country)) {
      work = addCountry(folder, this.#requireAuthority('a'), country, hosts).finally(() =>
        this.#underWay.delete(country),
      );
      this.#underWay.set(country, work);
    }
    await work;
  }

  /** False only for a country that is missing in a folder of the user's own certificates. */
  covers(country: string): boolean {
    const { folder } = this.options;
    return (
      folder === undefined ||
      this.#isPending(country) ||
      existsSync(certificateFile(join(folder, country.toLowerCase(), 'tls')))
    );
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

  get #countries(): readonly string[] {
    return this.options.countries ?? Object.keys(MEMBER_COUNTRIES);
  }

  #isPending(country: string): boolean {
    const { folder } = this.options;
    return Boolean(this.authority && folder && this.#countries.includes(country) && lacksCountry(folder, country));
  }

  async #sound(country: string, use: Use): Promise<Credential> {
    const { folder, hosts } = this.options;
    if (folder === undefined) return issue(this.#requireAuthority('a'), country, use, { hosts });
    await this.provide(country);
    const stem = join(folder, country.toLowerCase(), use);
    const credential = readCredential(stem, this.options.password);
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
