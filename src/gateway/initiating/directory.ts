import { InputError, UnavailableError } from '../../base/errors.ts';
import type { SearchMask } from '../../ihe/smp/search-mask.ts';
import { type EndpointName, SERVICES_PATH, servicesFolderOf, type Transaction } from '../../ihe/transaction.ts';
import type { Country } from '../../profiles/country.ts';
import { searchMaskOf } from '../../profiles/search-mask.ts';
import type { SmpClient } from './smp-client.ts';

export interface DefaultCountryA {
  readonly country: string;
  /** `--country-a-url`, which outranks the profile of that country. */
  readonly givenUrl?: string;
  /** The SOAP port of a country that this simulator hosts. */
  hostedUrl?(country: string): Promise<string | undefined>;
}

/** Tells where a country's gateway takes a transaction, and how it wants its patients named. */
export class Directory {
  constructor(
    private readonly usual: DefaultCountryA,
    private readonly smp: SmpClient,
  ) {}

  async endpoint(country: Country, { name, endpoint }: Transaction<unknown, unknown>): Promise<URL> {
    const { givenUrl } = this.usual;
    if (givenUrl && country.code === this.usual.country) return serviceUrl(givenUrl, endpoint);
    const exact = country.endpoints?.[endpoint];
    if (exact) return new URL(exact);
    if (country.url) return serviceUrl(country.url, endpoint);
    if (country.smp) {
      const { url = '' } = await this.smp.lookUp(country.smp, country.code, name);
      if (url.startsWith('https:') && URL.canParse(url)) return new URL(url);
      throw new UnavailableError(`the SMP of ${country.code} names "${url}" for ${name}, which is no https URL`);
    }
    const hostedUrl = await this.usual.hostedUrl?.(country.code);
    if (hostedUrl) return serviceUrl(hostedUrl, endpoint);
    throw new InputError(
      `no ${endpoint} endpoint is known for ${country.code}; give a url in its profile, host it with --countries, or give --country-a-url`,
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
  url.pathname = `${servicesFolderOf(url) || SERVICES_PATH}/${endpoint}_Service`;
  return url;
}
