import { randomInt } from 'node:crypto';
import type { RequestHandler } from 'express';
import { InputError } from '../../base/errors.ts';
import { SYSTEM } from '../../documents/model/code-systems.ts';
import type { ApiRoute } from '../../http/route.ts';
import { fitsFormat } from '../../profiles/country.ts';
import type { PrescriptionOrder } from '../../profiles/patient.ts';
import { freeValue } from '../free-ids.ts';
import type { NationalRecords, NationalSystem } from '../system.ts';
import { germanConnector } from './connector.ts';
import { entitlementOf } from './epa/entitlements.ts';
import { Epa } from './epa/epa.ts';
import { patientAppRouter as epaAppRouter } from './epa/patient-app.ts';
import { practiceRouter } from './epa/practice.ts';
import { demoOrders } from './erezept/demo.ts';
import { patientAppRouter as erezeptAppRouter } from './erezept/patient-app.ts';
import { primsysRouter } from './erezept/primsys.ts';
import { prescriptionRoutes } from './erezept/routes.ts';
import { PrescriptionService } from './erezept/service.ts';
import { hasValidCheckDigit, kvnrCheckDigit } from './identifiers.ts';

export interface GermanOptions {
  /** The store of the prescription service. Without it there is only the ePA. */
  readonly prescriptionFile?: string;
  /** The demo patients, who get the demo prescriptions in this order. */
  readonly demoIds: readonly string[];
  /** Yields a country's code, or throws if it is not in the network. */
  knownCountry(codeOrName: string): string;
}

export interface GermanSystem extends NationalSystem {
  readonly routes: readonly ApiRoute[];
  /** gematik's test drivers. */
  readonly drivers: readonly RequestHandler[];
  /** Empties what is not in the national records. */
  reset(): void;
  close(): void;
}

/** The ePA and the prescription service, with their drivers. */
export function germanSystem(
  records: NationalRecords,
  { prescriptionFile: file, demoIds, knownCountry }: GermanOptions,
): GermanSystem {
  const { patients } = records;
  const epa = new Epa(records, knownCountry);
  const erezept = file === undefined ? undefined : new PrescriptionService({ ...records, file, knownCountry });
  patients.onRemove((kvnr) => erezept?.forget(kvnr));
  const prescriptionIds = (id: string): string[] =>
    [...(erezept?.list(id) ?? []), ...records.prescriptions.list(id)].map((one) => one.id);
  return {
    records,
    connector: germanConnector({ epa, records }, erezept && { prescriptions: erezept, records }),
    routes: erezept ? prescriptionRoutes(erezept, records) : [],
    drivers: [
      epaAppRouter(epa),
      practiceRouter(epa),
      ...(erezept ? [primsysRouter(erezept), erezeptAppRouter(erezept)] : []),
    ],
    atomically: (work) => records.database.transaction(() => (erezept ? erezept.atomically(work) : work())),
    summaryTitle: 'Patientenkurzakte',
    withIds: (patient) => ({ ...patient, id: patient.id ?? freeKvnr(records) }),
    wireIds: () => ({}),
    prescribe(kvnr, order) {
      if (!erezept) throw new InputError('a country with access codes has prescriptions only if it is Germany');
      erezept.issue({ ...germanOrder(order, records), kvnr }, true);
    },
    prescriptionIds,
    onSeeded({ id: kvnr }) {
      const place = demoIds.filter(hasValidCheckDigit).indexOf(kvnr);
      if (place < 0 || prescriptionIds(kvnr).length > 0) return;
      erezept?.atomically(() => demoOrders(place).map((order) => erezept.issue({ ...order, kvnr }, true)));
    },
    onVerbatimPrescription({ patientId, id }) {
      if (erezept?.list(patientId).some((issued) => issued.id === id)) erezept.cancel(id);
    },
    grant: (id, { country, ...terms }) => entitlementOf(id, epa.entitlements.grant(id, country, terms)),
    grantAll(id, { country, ...terms }) {
      const { accessCode } = epa.entitlements.grant(id, country, terms);
      if (hasValidCheckDigit(id)) erezept?.access.consentAndGrant(id, country, { ...terms, accessCode });
    },
    revoke: (id) => epa.entitlements.revoke(id),
    entitlement(id) {
      const grant = epa.entitlements.current(id);
      return grant && entitlementOf(id, grant);
    },
    reset() {
      erezept?.reset();
      epa.channels.closeAll();
    },
    close: () => erezept?.close(),
  };
}

function germanOrder(
  { product, id, pin, ...order }: PrescriptionOrder,
  { catalogue }: NationalRecords,
): Omit<PrescriptionOrder, 'product'> & { pzn: string } {
  if (id ?? pin) throw new InputError("Germany's prescriptions get their ids in turn, and have no PIN");
  const pzn = catalogue.get(product).code.codings.find(({ system }) => system === SYSTEM.pzn)?.code;
  if (!pzn) throw new InputError(`${product} has no PZN, so it cannot be prescribed in Germany`);
  return { ...order, pzn };
}

function freeKvnr(records: NationalRecords): string {
  const { patients, country } = records;
  const stem = `T${String(randomInt(1e8)).padStart(8, '0')}`;
  const kvnr = stem + kvnrCheckDigit(stem);
  const isTaken = (id: string): boolean => patients.find(id) !== undefined;
  if (!fitsFormat(country.patientId, kvnr)) return freeValue(country.patientId, country.patientId.label, isTaken);
  return isTaken(kvnr) ? freeKvnr(records) : kvnr;
}
