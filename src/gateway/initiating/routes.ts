import { z } from 'zod';
import { type ApiRoute, route } from '../../http/route.ts';
import { countryCode } from '../../profiles/values.ts';
import type { CountryB } from './gateway.ts';

export function countryBRoutes(gateway: CountryB): ApiRoute[] {
  return [
    route({
      operationId: 'getSearchMask',
      method: 'get',
      path: '/api/search-mask',
      summary:
        'What a country A wants to know of a patient: from its SMP if its profile names one, else from the profile',
      query: z.strictObject({ countryA: countryCode.optional() }),
      handle: ({ query }) => gateway.options.directory.searchMask(gateway.countryA(query)),
    }),
  ];
}
