import { Pharmacy } from '../gateway/initiating/dispensation/pharmacy.ts';
import { pharmacyRoutes } from '../gateway/initiating/dispensation/routes.ts';
import { SentDispensations } from '../gateway/initiating/dispensation/sent-dispensations.ts';
import { provideOperation } from '../gateway/initiating/dispensation/trigger.ts';
import type { CountryB } from '../gateway/initiating/gateway.ts';
import type { TriggerOperation } from '../gateway/initiating/trigger/operations.ts';
import type { Shared } from './part.ts';

/** Of so many dispensations, a start recalls the PDF's id. The coded document's id always finds one. */
const RECALLED = 500;

/** Adds country B's pharmacy, and returns its trigger operation. */
export function addPharmacy({ catalogue, terminology, storeFile, add }: Shared, gateway: CountryB): TriggerOperation {
  const sent = new SentDispensations(storeFile('pharmacy.db'));
  for (const { countryA, documentId, prescription } of sent.list({}, RECALLED)) {
    gateway.listed.recall(countryA, documentId, prescription);
  }
  const pharmacy = new Pharmacy(gateway, catalogue, terminology, sent);
  add({ routes: pharmacyRoutes(pharmacy, gateway), reset: () => pharmacy.reset(), close: () => sent.close() });
  return provideOperation(pharmacy);
}
