import { once } from 'node:events';
import express from 'express';
import { onTestFinished } from 'vitest';
import { apiRouter } from '../../../../src/http/route.ts';
import { patientAppRouter } from '../../../../src/national/de/erezept/patient-app.ts';
import { primsysRouter } from '../../../../src/national/de/erezept/primsys.ts';
import { prescriptionRoutes } from '../../../../src/national/de/erezept/routes.ts';
import { PrescriptionService } from '../../../../src/national/de/erezept/service.ts';
import { openNationalStore } from '../../../../src/national/store.ts';
import { nationalRecords } from '../../../../src/national/system.ts';
import { loadCatalogue } from '../../../../src/products/catalogue.ts';
import { Profiles } from '../../../../src/profiles/profiles.ts';
import { IN_MEMORY } from '../../../../src/store/database.ts';

export const KVNR = 'X110571344';
export const OTHER_KVNR = 'A000500015';
export const ORDER = { kvnr: KVNR, pzn: '07097020', substitutionAllowed: true };

const profiles = new Profiles();
const knownCountry = (name) => profiles.country(name).code;
const catalogue = loadCatalogue();
const TESTA = {
  name: { prefix: 'Gräfin', given: ['Testa'], family: 'Beispiel' },
  birthDate: '1967-06-30',
  gender: 'female',
};
const patients = { find: (id) => ([KVNR, OTHER_KVNR].includes(id) ? TESTA : undefined) };

/** A service whose clock stands at `clock.time`. */
export function newService(file = IN_MEMORY) {
  const clock = { time: '2026-01-31T10:00:00Z', now: () => new Date(clock.time) };
  const service = new PrescriptionService({ file, clock, patients, catalogue, knownCountry });
  onTestFinished(() => service.close());
  return { service, clock };
}

/** The service behind its routers. `call` sends both drivers' keys unless it is given other headers. */
export async function serveService() {
  const { service, clock } = newService();
  const server = express()
    .use(express.raw({ type: () => true }))
    .use(
      primsysRouter(service),
      patientAppRouter(service),
      apiRouter(prescriptionRoutes(service, nationalRecords(openNationalStore(IN_MEMORY), { clock }))),
    )
    .use((error, _request, response, _next) => response.status(error.httpStatus ?? 500).json({ error: error.message }))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const call = async (method, path, content?, headers = { apikey: 'k', authorization: 'k' }) => {
    const body = typeof content === 'string' ? content : JSON.stringify(content);
    const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, { method, headers, body });
    const text = await response.text();
    return { status: response.status, body: text && JSON.parse(text) };
  };
  return { service, clock, call };
}
