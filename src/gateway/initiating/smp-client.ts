import { LRUCache } from 'lru-cache';
import { type Clock, MINUTE, SECOND } from '../../base/clock.ts';
import { UnavailableError } from '../../base/errors.ts';
import { type Metadata, metadataUrl, readMetadata, type SmpService } from '../../ihe/smp/metadata.ts';
import { countryOf } from '../../pki/certificate.ts';
import { explainServerFailure } from '../../pki/tls-failure.ts';
import { type TrustStore, validityOf, validityProblem } from '../../pki/trust.ts';
import { verifyXml } from '../../pki/xml-signature.ts';
import { inflated } from '../../soap/encodings.ts';
import { entityOf, headersOf, readBody } from '../../soap/http-message.ts';
import { LIMITS } from '../../soap/limits.ts';
import { WebClient } from '../../soap/web-client.ts';
import { parseXml } from '../../xml/parse.ts';

const TIME_LIMIT = 10 * SECOND;
const MAX_REDIRECTS = 20;

/** Looks services up in an SMP, and believes only what that country, or a publisher trusted by name, has signed. */
export class SmpClient {
  readonly #known = new LRUCache<string, Metadata>({ max: 200, ttl: MINUTE });
  readonly #web: WebClient;

  constructor(
    private readonly trust: TrustStore,
    private readonly clock: Clock,
  ) {
    this.#web = new WebClient(trust);
  }

  async lookUp(smp: string, country: string, service: SmpService): Promise<Metadata> {
    const url = metadataUrl(smp, country, service);
    const signal = AbortSignal.timeout(TIME_LIMIT);
    try {
      const metadata =
        this.#known.get(url) ?? this.#verified(await download(this.#web, new URL(url), signal), country, service);
      this.#known.set(url, metadata, { noUpdateTTL: true });
      return metadata;
    } catch (error) {
      const cause = signal.aborted ? `it did not answer within ${TIME_LIMIT / SECOND} s` : explainServerFailure(error);
      throw new UnavailableError(`cannot look up ${service} of ${country} in the SMP ${smp}: ${cause}`);
    }
  }

  #verified(bytes: Uint8Array, country: string, service: SmpService): Metadata {
    const { content, signer, issuers } = verifyXml(parseXml(bytes), { wholeDocument: true });
    const validity = validityOf(signer, ...(this.trust.intermediatesOf(signer, issuers) ?? []));
    const problem = this.trust.problemWith(signer, issuers) ?? validityProblem(validity, this.clock.now());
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

async function download(web: WebClient, url: URL, signal: AbortSignal, redirects = 0): Promise<Uint8Array> {
  const response = await web.request(url, { headers: { Accept: '*/*' }, signal });
  try {
    const { statusCode: status = 0, headers } = response;
    if ([301, 302, 303, 307, 308].includes(status) && headers.location && redirects < MAX_REDIRECTS) {
      return await download(web, withinSmp(url, new URL(headers.location, url)), signal, redirects + 1);
    }
    if (status >= 300) throw new Error(`it answered HTTP ${status}`);
    const { body, failure } = await readBody(response, LIMITS.requestBytes);
    if (failure) throw failure;
    return inflated(entityOf({ headers: headersOf(response), body }), LIMITS.requestBytes);
  } finally {
    response.destroy();
  }
}

/** A redirect is not signed, so it may only lead within the server, or from HTTP to TLS on the same host. */
function withinSmp(from: URL, to: URL): URL {
  const isUpgrade = from.protocol === 'http:' && to.protocol === 'https:' && to.hostname === from.hostname;
  if (to.origin === from.origin || isUpgrade) return to;
  throw new Error(`it redirects to ${to}, which is another server; if that is the SMP, name it in the profile`);
}
