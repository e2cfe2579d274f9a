import { SECOND } from '../base/clock.ts';
import { Directory } from '../gateway/initiating/directory.ts';
import { CountryB } from '../gateway/initiating/gateway.ts';
import { countryBRoutes } from '../gateway/initiating/routes.ts';
import { SmpClient } from '../gateway/initiating/smp-client.ts';
import { QUERY_OPERATIONS } from '../gateway/initiating/trigger/operations.ts';
import { triggerRouter } from '../gateway/initiating/trigger/router.ts';
import { bendsOf } from './compat.ts';
import type { Shared } from './part.ts';
import { addPharmacy } from './prescriptions.ts';

/** `ownUrl` is the SOAP port of the country A in this process, if there is one. */
export async function addCountryB(shared: Shared, ownUrl: string | undefined): Promise<CountryB> {
  const { countryA, countryAUrl, timeout } = shared.settings;
  const smp = new SmpClient(shared.pki.trust, shared.clock);
  const directory = new Directory({ country: countryA, givenUrl: countryAUrl, ownUrl }, smp);
  const ownServer = ownUrl ? (await shared.pki.credential(countryA, 'tls')).certificate : undefined;
  const gateway = new CountryB({ ...shared, ownServer, countryA, directory, timeoutMs: timeout * SECOND });
  const operations = [...QUERY_OPERATIONS, addPharmacy(shared, gateway)];
  shared.add({
    routes: countryBRoutes(gateway),
    routers: [triggerRouter(gateway, operations, bendsOf(shared.settings).copy)],
    close: () => gateway.close(),
  });
  return gateway;
}
