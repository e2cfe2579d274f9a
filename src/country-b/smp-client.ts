import { LRUCache } from 'lru-cache';
import { type Clock, MINUTE, SECOND } from '../base/clock.ts';
import { fetchFailure, UnavailableError } from '../base/errors.ts';
import { type Metadata, metadataUrl, readMetadata, type SmpService } from '../ihe/smp/metadata.ts';
import { countryOf } from '../pki/certificate.ts';
import { type TrustStore, validityOf, validityProblem } from '../pki/trust.ts';
import { verifyXml } from '../pki/xml-signature.ts';
import { LIMITS } from '../soap/limits.ts';
import { parseXml } from '../xml/parse.ts';

/** Looks services up in an SMP, and believes only what that country, or a publisher trusted by name, has signed. */
export class SmpClient {
  readonly #known = new LRUCache<string, Metadata>({ max: 200, ttl: MINUTE });

  constructor(
    private readonly trust: TrustStore,
    private readonly clock: Clock,
  ) {}

  async lookUp(smp: string, country: string, service: SmpService): Promise<Metadata> {
    const url = metadataUrl(smp, country, service);
    try {
      const metadata = this.#known.get(url) ?? this.#verified(await download(url), country, service);
      this.#known.set(url, metadata, { noUpdateTTL: true });
      return metadata;
    } catch (error) {
      throw new UnavailableError(`cannot look up ${service} of ${country} in the SMP ${smp}: ${fetchFailure(error)}`);
    }
  }

  #verified(bytes: Uint8Array, country: string, service: SmpService): Metadata {
    const { content, signer } = verifyXml(parseXml(bytes), { wholeDocument: true });
    const problem = this.trust.problemWith(signer) ?? validityProblem(validityOf(signer), this.clock.now());
    if (problem) throw new Error(`its signer ${problem}`);
    if (countryOf(signer) !== country && !this.trust.names(signer)) {
      throw new Error(
        `it is signed by ${countryOf(signer)}; if that is the publisher, name its certificate with --trust`,
      );
    }
    const metadata = readMetadata(content, country, service);
    if (!metadata) throw new Error('the answer is about another participant or service');
    return metadata;
  }
}

async function download(url: string): Promise<Uint8Array> {
  const response = await fetch(url, { signal: AbortSignal.timeout(10 * SECOND) });
  if (!response.ok) throw new Error(`it answered HTTP ${response.status}`);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > LIMITS.requestBytes) throw new Error('its answer is too large');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
