import { Pharmacy } from '../gateway/initiating/dispensation/pharmacy.ts';
import { pharmacyRoutes } from '../gateway/initiating/dispensation/routes.ts';
import { SentDispensations } from '../gateway/initiating/dispensation/sent-dispensations.ts';
import { provideOperation } from '../gateway/initiating/dispensation/trigger.ts';
import type { CountryB } from '../gateway/initiating/gateway.ts';
import type { TriggerOperation } from '../gateway/initiating/trigger/operations.ts';
import type { UseCase } from '../national/connector.ts';
import { seedPrescriptions } from '../national/de/erezept/demo.ts';
import { patientAppRouter } from '../national/de/erezept/patient-app.ts';
import { primsysRouter } from '../national/de/erezept/primsys.ts';
import { prescriptionRoutes } from '../national/de/erezept/routes.ts';
import { PrescriptionService } from '../national/de/erezept/service.ts';
import { prescriptionUseCases } from '../national/de/prescriptions/service.ts';
import type { Patients } from '../national/patients.ts';
import { Renditions } from '../national/renditions.ts';
import type { Shared } from './part.ts';

/** Adds Germany's prescription service, and returns country A's use cases on it. Add it after the patient register. */
export function addPrescriptions(shared: Shared, patients: Patients): UseCase[] {
  const { storeFile, clock, profiles, home, catalogue, terminology } = shared;
  if (home.code !== 'DE') return [];
  const prescriptions = new PrescriptionService({ file: storeFile('prescriptions.db'), clock, patients, catalogue });
  patients.onRemove((kvnr) => prescriptions.forget(kvnr));
  const seed = (): void => {
    const demo = [...profiles.patients.keys()].filter((id) => patients.find(id)?.demo);
    seedPrescriptions(prescriptions, demo);
  };
  shared.add({
    routes: prescriptionRoutes(prescriptions, clock),
    routers: [primsysRouter(prescriptions), patientAppRouter(prescriptions)],
    reset: () => {
      prescriptions.reset();
      seed();
    },
    close: () => prescriptions.close(),
  });
  seed();
  return prescriptionUseCases({ prescriptions, terminology, renditions: new Renditions() });
}

/** Adds country B's pharmacy, and returns its trigger operation. */
export function addPharmacy({ catalogue, terminology, storeFile, add }: Shared, gateway: CountryB): TriggerOperation {
  const sent = new SentDispensations(storeFile('pharmacy.db'));
  const pharmacy = new Pharmacy(gateway, catalogue, terminology, sent);
  add({ routes: pharmacyRoutes(pharmacy, gateway), reset: () => pharmacy.reset(), close: () => sent.close() });
  return provideOperation(pharmacy);
}
