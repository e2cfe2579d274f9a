import { InputError } from '../base/errors.ts';
import { SERVICES_PATH, type Transaction } from '../ihe/transaction.ts';
import type { Country } from '../profiles/profiles.ts';

/** Tells where a country's gateway takes a transaction. */
export class Directory {
  constructor(
    /** `--country-a-url`, which outranks the profile of that country. */
    private readonly given: { readonly country: string; readonly url?: string },
    /** The simulator's own country A, if it runs one. */
    private readonly ownUrl?: string,
  ) {}

  async endpoint(country: Country, { endpoint }: Transaction<unknown, unknown>): Promise<URL> {
    const under = (base: string): URL => {
      const url = new URL(base);
      url.pathname = `${url.pathname.replace(/\/(XCPD|XCA|XDR)_Service\/?$|\/$/, '') || SERVICES_PATH}/${endpoint}_Service`;
      return url;
    };
    const isDefault = country.code === this.given.country;
    if (isDefault && this.given.url) return under(this.given.url);
    const exact = country.endpoints?.[endpoint];
    if (exact) return new URL(exact);
    if (country.url) return under(country.url);
    if (isDefault && this.ownUrl) return under(this.ownUrl);
    throw new InputError(
      `no ${endpoint} endpoint is known for ${country.code}; give --country-a-url, or a url in that country's profile`,
    );
  }
}
