import { SECOND } from '../base/clock.ts';
import { Directory } from '../gateway/initiating/directory.ts';
import { CountryB } from '../gateway/initiating/gateway.ts';
import { countryBRoutes } from '../gateway/initiating/routes.ts';
import { SmpClient } from '../gateway/initiating/smp-client.ts';
import { QUERY_OPERATIONS } from '../gateway/initiating/trigger/operations.ts';
import { triggerRouter } from '../gateway/initiating/trigger/router.ts';
import { PRESCRIPTION_ID_READERS } from '../national/de/prescriptions/document-ids.ts';
import type { CountryView } from '../profiles/country-view.ts';
import { bendsOf } from './compat.ts';
import type { HostedCountry } from './network.ts';
import type { Shared } from './part.ts';
import { addPharmacy } from './pharmacy.ts';
import type { RemoteCountryA } from './remote-country-a.ts';

/** `remote` hosts countries in another process. */
export function addCountryB(
  shared: Shared,
  hosted: readonly HostedCountry[],
  remote: RemoteCountryA | undefined,
): CountryB {
  const { countryA, countryAUrl, timeout } = shared.settings;
  const hostedUrl = async (code: string): Promise<string | undefined> => {
    if (!remote) return hosted.find(({ country }) => country.code === code)?.url;
    // Asked each time, since its free ports change with each start.
    return (await remote.json<CountryView[]>('/api/countries'))?.find((country) => country.code === code)?.url;
  };
  const smp = new SmpClient(shared.pki.trust, shared.clock);
  const gateway = new CountryB({
    ...shared,
    countryA,
    directory: new Directory({ country: countryA, givenUrl: countryAUrl, hostedUrl }, smp),
    isOwnServer: (certificate) => hosted.some((one) => one.hasCertificate(certificate)),
    prescriptionIds: PRESCRIPTION_ID_READERS,
    timeoutMs: timeout * SECOND,
  });
  const operations = [...QUERY_OPERATIONS, addPharmacy(shared, gateway)];
  shared.add({
    routes: countryBRoutes(gateway),
    routers: [triggerRouter(gateway, operations, bendsOf(shared.settings).copy)],
    close: () => gateway.close(),
  });
  return gateway;
}
