import { productRoutes } from '../products/routes.ts';
import { addAudit } from './audit.ts';
import { addAuditReceiver } from './audit-receiver.ts';
import { countryRoutes } from './countries.ts';
import { addCountryB } from './country-b.ts';
import { addEvidence } from './evidence.ts';
import { addJournal } from './journal.ts';
import { type Launch, launch, type Simulator } from './launch.ts';
import { addMetrics } from './metrics.ts';
import { startNetwork } from './network.ts';
import { addPerformance } from './performance.ts';
import { addPhpid } from './phpid.ts';
import { addRemoteCountryA } from './remote-country-a.ts';
import type { SimulatorOptions } from './settings.ts';
import { addWeb } from './web.ts';

export type { Simulator };

/** Starts the gateways. Simulators share nothing, so one process can run several. */
export async function startSimulator(options: SimulatorOptions = {}): Promise<Simulator> {
  const { simulator, ready } = await launchSimulator(options);
  await ready;
  return simulator;
}

/** Starts the gateways without waiting for the certificates of all countries. */
export function launchSimulator(options: SimulatorOptions): Promise<Launch> {
  return launch(options, async (shared, remote) => {
    const { role } = shared.settings;
    if (remote) addRemoteCountryA(shared, remote);
    const { journal, lookUp } = addJournal(shared, remote);
    addAudit(shared, lookUp);
    addEvidence(shared, lookUp, remote);
    const syslogUrl = await addAuditReceiver(shared, journal);
    addMetrics(shared);
    if (role !== 'b') addPerformance(shared);
    addPhpid(shared);
    const hosted = role === 'b' ? [] : await startNetwork(shared);
    if (!remote) shared.add({ routes: countryRoutes(shared, hosted) });
    addWeb(shared, role === 'a' ? undefined : addCountryB(shared, hosted, remote));
    shared.add({ routes: productRoutes(shared.catalogue) });
    const soapUrls = Object.fromEntries(hosted.map(({ country, url }) => [country.code, url]));
    return { soapUrl: hosted[0]?.url, soapUrls, syslogUrl };
  });
}
