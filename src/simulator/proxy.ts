import { SECOND } from '../base/clock.ts';
import { InputError } from '../base/errors.ts';
import { GatewayProxy, TRANSPORT_FAULTS } from '../gateway/proxy/proxy.ts';
import { listen } from '../http/listen.ts';
import { AssertionVerifier } from '../saml/verify.ts';
import { createEndpoint } from '../soap/endpoint.ts';
import { proxySiteRouter } from '../web/site.ts';
import { addAuditReceiver } from './audit-receiver.ts';
import { countryRoutes } from './countries.ts';
import { addJournal } from './journal.ts';
import type { Launch } from './launch.ts';
import { launch } from './launch.ts';
import { addMetrics } from './metrics.ts';
import type { SimulatorOptions } from './settings.ts';

export interface ProxySettings extends SimulatorOptions {
  /** The country A that all traffic goes to. */
  readonly to: string;
}

/** Starts a proxy before an outside country A, with a control port like a simulator's. */
export function launchProxy({ to: given, ...options }: ProxySettings): Promise<Launch> {
  const to = new URL(given);
  return launch({ ...options, role: 'a', countryAUrl: to.href }, async (shared) => {
    const { settings, home, pki, clock, profiles, add } = shared;
    const { journal } = addJournal(shared);
    const syslogUrl = await addAuditReceiver(shared, journal);
    addMetrics(shared);

    const verifier = new AssertionVerifier(pki.trust, clock, settings.clockSkew * SECOND);
    const proxy = new GatewayProxy({ ...shared, to, verifier, timeoutMs: settings.timeout * SECOND });
    const endpoint = createEndpoint(await pki.credential(home.code, 'tls'), pki.trust, proxy);
    const { authority, close } = await listen(endpoint, settings.host, settings.soapPort, '--soap-port');
    add({ close: () => proxy.stop(close) });
    const soapUrl = `https://${authority}`;
    if (to.host.replace(/^localhost:/, '127.0.0.1:') === authority) {
      throw new InputError(`--to ${to.origin} is this proxy itself; give it another --soap-port`);
    }

    const site = proxySiteRouter({ to, token: settings.token, home, profiles });
    add({ routes: countryRoutes(shared, []), routers: [site] });
    return { soapUrl, soapUrls: { [home.code]: soapUrl }, syslogUrl, faultKinds: TRANSPORT_FAULTS };
  });
}
