import { SECOND } from '../base/clock.ts';
import { CountryA } from '../country-a/gateway.ts';
import { originalDocumentUseCases } from '../country-a/original-documents/service.ts';
import { patientSummaryUseCases } from '../country-a/patient-summary/service.ts';
import { Renditions } from '../country-a/renditions.ts';
import { smpRouter } from '../country-a/smp.ts';
import { listen } from '../http/listen.ts';
import { Epa } from '../national/epa/epa.ts';
import { patientAppRouter } from '../national/epa/patient-app.ts';
import { practiceRouter } from '../national/epa/practice.ts';
import { epaRoutes } from '../national/epa/routes.ts';
import { openNationalStore } from '../national/store.ts';
import { AssertionVerifier } from '../saml/verify.ts';
import { createEndpoint } from '../soap/endpoint.ts';
import type { Shared } from './part.ts';
import { addPrescriptions } from './prescriptions.ts';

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
  const endpoint = createEndpoint(await pki.credential(home.code, 'tls'), pki.trust, gateway);
  const { authority, close } = await listen(endpoint, settings.host, settings.soapPort, '--soap-port');
  const soapOrigin = (host: string): string =>
    settings.countryAUrl ? new URL(settings.countryAUrl).origin : `https://${host}:${authority.split(':').at(-1)}`;
  shared.add({ publicRouters: [smpRouter(home, pki, soapOrigin)], close });
  return `https://${authority}`;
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
