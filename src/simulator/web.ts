import type { CountryB } from '../gateway/initiating/gateway.ts';
import { Portal } from '../web/portal/portal.ts';
import { siteRouter } from '../web/site.ts';
import type { Shared } from './part.ts';

/** Adds the inspector and, where country B runs, its portal. */
export function addWeb({ settings, home, profiles, terminology, add }: Shared, countryB: CountryB | undefined): void {
  const portal = countryB && new Portal(countryB, terminology);
  add({ routers: [siteRouter({ ...settings, home, profiles, portal })], reset: () => portal?.visits.clear() });
}
