import type { Request } from 'express';
import { countryName } from '../base/countries.ts';
import { type ApiRoute, route } from '../http/route.ts';
import { hasOutsideGateway } from '../profiles/country.ts';
import type { CountryView } from '../profiles/country-view.ts';
import type { HostedCountry } from './network.ts';
import type { Shared } from './part.ts';

export function countryRoutes({ profiles, home, settings }: Shared, hosted: readonly HostedCountry[]): ApiRoute[] {
  const views = (request: Request): CountryView[] =>
    [...profiles.countries.values()].flatMap((country) => {
      const { code, homeCommunityId, offers: services, patientId, consent } = country;
      const own = hosted.find((one) => one.country.code === code);
      const url = own?.origin(request) ?? (code === home.code ? settings.countryAUrl : undefined) ?? country.url;
      if (!url && !hasOutsideGateway(country)) return [];
      const access = patientId.accessCode ? 'access-code' : consent;
      return {
        code,
        name: countryName(code),
        homeCommunityId,
        url,
        services,
        hosted: Boolean(own),
        home: code === home.code,
        access,
      };
    });
  return [
    route({
      operationId: 'listCountries',
      method: 'get',
      path: '/api/countries',
      summary: 'List the countries that can be asked: those hosted here, and those with an outside gateway',
      handle: ({ request }) => views(request),
    }),
  ];
}
