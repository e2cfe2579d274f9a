import { InputError, UnavailableError } from '../../base/errors.ts';
import type { SearchMask } from '../../ihe/smp/search-mask.ts';
import { type EndpointName, SERVICES_PATH, type Transaction } from '../../ihe/transaction.ts';
import type { Country } from '../../profiles/profiles.ts';
import { searchMaskOf } from '../../profiles/search-mask.ts';
import type { SmpClient } from './smp-client.ts';

export interface DefaultCountryA {
  readonly country: string;
  /** `--country-a-url`, which outranks the profile of that country. */
  readonly givenUrl?: string;
  /** The simulator's own country A, if it runs one. */
  readonly ownUrl?: string;
}

/** Tells where a country's gateway takes a transaction, and how it wants its patients named. */
export class Directory {
  constructor(
    private readonly usual: DefaultCountryA,
    private readonly smp: SmpClient,
  ) {}

  async endpoint(country: Country, { name, endpoint }: Transaction<unknown, unknown>): Promise<URL> {
    const { givenUrl, ownUrl } = country.code === this.usual.country ? this.usual : ({} as DefaultCountryA);
    if (givenUrl) return serviceUrl(givenUrl, endpoint);
    const exact = country.endpoints?.[endpoint];
    if (exact) return new URL(exact);
    if (country.url) return serviceUrl(country.url, endpoint);
    if (country.smp) {
      const { url = '' } = await this.smp.lookUp(country.smp, country.code, name);
      if (url.startsWith('https:') && URL.canParse(url)) return new URL(url);
      throw new UnavailableError(`the SMP of ${country.code} names "${url}" for ${name}, which is no https URL`);
    }
    if (ownUrl) return serviceUrl(ownUrl, endpoint);
    throw new InputError(
      `no ${endpoint} endpoint is known for ${country.code}; give --country-a-url, or a url in that country's profile`,
    );
  }

  async searchMask(country: Country): Promise<SearchMask> {
    const published = country.smp ? await this.smp.lookUp(country.smp, country.code, 'search-mask') : undefined;
    return published?.searchMask ?? searchMaskOf(country);
  }
}

/** A base URL is a bare origin, the folder that holds the services, or the URL of one of them. */
function serviceUrl(base: string, endpoint: EndpointName): URL {
  const url = new URL(base);
  const folder = url.pathname.replace(/\/(XCPD|XCA|XDR)_Service\/?$|\/$/, '');
  url.pathname = `${folder || SERVICES_PATH}/${endpoint}_Service`;
  return url;
}
