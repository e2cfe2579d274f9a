import { isIP } from 'node:net';
import { join } from 'node:path';
import { SECOND } from '../base/clock.ts';
import { CountryA } from '../gateway/responding/gateway.ts';
import { smpRouter } from '../gateway/responding/smp.ts';
import { listen } from '../http/listen.ts';
import { Epa } from '../national/de/epa/epa.ts';
import { patientAppRouter } from '../national/de/epa/patient-app.ts';
import { practiceRouter } from '../national/de/epa/practice.ts';
import { epaRoutes } from '../national/de/epa/routes.ts';
import { originalDocumentUseCases } from '../national/de/original-documents/service.ts';
import { patientSummaryUseCases } from '../national/de/patient-summary/service.ts';
import { Renditions } from '../national/renditions.ts';
import { openNationalStore } from '../national/store.ts';
import type { Credential } from '../pki/certificate.ts';
import { AssertionVerifier } from '../saml/verify.ts';
import { createEndpoint } from '../soap/endpoint.ts';
import type { Shared } from './part.ts';
import { addPrescriptions } from './prescriptions.ts';
import { hostNames } from './settings.ts';

/** Starts country A with the national systems behind it, and returns the URL of its SOAP port. */
export async function startCountryA(shared: Shared): Promise<string> {
  const { settings, clock, pki, home, terminology } = shared;
  const epa = addEpa(shared);
  const backend = { epa, terminology, renditions: new Renditions() };
  // The Patient Summary comes last, because it takes the requests that no other service claims.
  const useCases = [
    ...addPrescriptions(shared, epa.patients),
    ...originalDocumentUseCases(backend),
    ...patientSummaryUseCases(backend),
  ];
  const verifier = new AssertionVerifier(pki.trust, clock, settings.clockSkew * SECOND);
  const gateway = new CountryA({ ...shared, useCases, verifier });
  const credential = await pki.credential(home.code, 'tls');
  warnOfMissingNames(shared, credential);
  const endpoint = createEndpoint(credential, pki.trust, gateway);
  const { authority, close } = await listen(endpoint, settings.host, settings.soapPort, '--soap-port');
  const soapOrigin = (host: string): string =>
    settings.countryAUrl ? new URL(settings.countryAUrl).origin : `https://${host}:${authority.split(':').at(-1)}`;
  shared.add({ publicRouters: [smpRouter(home, pki, soapOrigin)], close: () => gateway.stop(close) });
  return `https://${authority}`;
}

function warnOfMissingNames({ settings, home, log }: Shared, { certificate }: Credential): void {
  const missing = hostNames(settings).filter(
    (name) => !(isIP(name) ? certificate.checkIP(name) : certificate.checkHost(name)),
  );
  if (missing.length === 0) return;
  const folder = join(settings.certs ?? '', home.code.toLowerCase());
  log.warn(`country A's certificate is not for ${missing.join(', ')}; remove ${folder} to have a new one generated`);
}

function addEpa({ storeFile, clock, profiles, home, add }: Shared): Epa {
  const store = openNationalStore(storeFile('national.db'));
  const epa = new Epa(store, clock);
  add({
    routes: epaRoutes(epa, home.patientId),
    routers: [patientAppRouter(epa), practiceRouter(epa)],
    reset: () => epa.reset(profiles.patients.values()),
    close: () => store.close(),
  });
  epa.seed(profiles.patients.values());
  return epa;
}
