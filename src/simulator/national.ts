import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type RequestHandler, Router } from 'express';
import { NotFoundError } from '../base/errors.ts';
import { type ApiRoute, apiRouter } from '../http/route.ts';
import { GERMAN_GATEWAY } from '../national/de/identifiers.ts';
import { type GermanSystem, germanSystem } from '../national/de/system.ts';
import { documentRoutes } from '../national/document-routes.ts';
import { patientRoutes } from '../national/patient-routes.ts';
import { seedPatients } from '../national/seeding.ts';
import { openNationalStore } from '../national/store.ts';
import { storedPrescriptionRoutes } from '../national/stored/routes.ts';
import { storedSystem } from '../national/stored/system.ts';
import { type NationalSystem, nationalRecords } from '../national/system.ts';
import type { Country } from '../profiles/country.ts';
import { moveEarlierStore, nationalStoreName, PRESCRIPTION_STORE } from './national-stores.ts';
import type { Shared } from './part.ts';

const PREFIX = '/api/countries/:country';

export interface HostedSystem {
  readonly country: Country;
  /** Opens the country's store and makes its patients, the first time. */
  open(): NationalSystem;
  routes(): ApiRoute[];
  /** gematik's drivers, where the connector is Germany's. */
  readonly drivers?: readonly RequestHandler[];
}

/** Adds the systems behind these countries' gateways. The first is the home country. */
export function addNationalSystems(shared: Shared, countries: readonly Country[]): HostedSystem[] {
  moveEarlierStore(shared);
  const systems = countries.map((country) => addSystem(shared, country));
  const stored = systems.find(({ drivers }) => !drivers);
  const german = systems.find(({ drivers }) => drivers);
  const prefixed = (route: ApiRoute): ApiRoute => ({
    ...route,
    operationId: `${route.operationId}InCountry`,
    variantOf: route.operationId,
    path: route.path.replace('/api', PREFIX),
  });
  shared.add({
    routes: systems[0]?.routes(),
    routers: [...(german?.drivers ?? []), countryRouter(shared, systems)],
    // Of two routes with one path, the later is described.
    described: [german, stored].flatMap((system) => system?.routes().map(prefixed) ?? []),
  });
  return systems;
}

/** Serves `/api/countries/CC/…` with the routes that the home country has under `/api/…`. */
function countryRouter({ profiles }: Shared, systems: readonly HostedSystem[]): Router {
  const routers = new Map<HostedSystem, Router>();
  return Router().use(PREFIX, (request, response, next) => {
    const { code } = profiles.country(String(request.params.country));
    const system = systems.find(({ country }) => country.code === code);
    if (!system)
      throw new NotFoundError(`${code} is not hosted here, so its patients are not known; see /api/countries`);
    const router =
      routers.get(system) ??
      apiRouter(system.routes().map((route) => ({ ...route, path: route.path.replace('/api', '') })));
    routers.set(system, router);
    router(request, response, next);
  });
}

function addSystem(shared: Shared, country: Country): HostedSystem {
  const { settings, profiles, home, log, storeFile, validate, add } = shared;
  const name = nationalStoreName(country.code);
  let system: NationalSystem | undefined;
  let german: GermanSystem | undefined;

  const seed = (opened: NationalSystem): void => {
    for (const warning of seedPatients(opened, profiles.patientsOf(country, home.code))) log.warn(warning);
  };
  const open = (): NationalSystem => {
    if (system) return system;
    const records = nationalRecords(openNationalStore(storeFile(name)), { ...shared, country });
    try {
      german = usesGermanConnector(country) ? germanSystem(records, germanOptions(shared, country)) : undefined;
      const opened = german ?? storedSystem(records);
      seed(opened);
      system = opened;
      return opened;
    } catch (error) {
      german?.close();
      records.database.close();
      throw error;
    }
  };
  add({
    reset() {
      if (!system && (settings.data === undefined || !existsSync(join(settings.data, name)))) return;
      const opened = open();
      german?.reset();
      opened.records.database.transaction(() => {
        opened.records.patients.clear();
        seed(opened);
      });
    },
    close() {
      german?.close();
      system?.records.database.close();
    },
  });

  // The others wait until they are asked. A mistake in a user's profile has to show at the start.
  if (country === home || usesGermanConnector(country) || profiles.hasOwnPatients(country.code, home.code)) open();
  return {
    country,
    open,
    drivers: german?.drivers,
    routes: () => [
      ...patientRoutes({ system: open, knownCountry: (code) => profiles.country(code) }),
      ...documentRoutes(open, validate),
      ...(german?.routes ?? storedPrescriptionRoutes(() => open().records)),
    ],
  };
}

/** The one place where a profile selects its connector. */
function usesGermanConnector({ patientId }: Country): boolean {
  return patientId.accessCode;
}

function germanOptions({ profiles, home, storeFile }: Shared, country: Country): Parameters<typeof germanSystem>[1] {
  return {
    prescriptionFile: country.code === GERMAN_GATEWAY.country ? storeFile(PRESCRIPTION_STORE) : undefined,
    demoIds: profiles.patientsOf(country, home.code).flatMap(({ details }) => (details.demo ? details.id : [])),
    knownCountry: (code) => profiles.country(code).code,
  };
}
