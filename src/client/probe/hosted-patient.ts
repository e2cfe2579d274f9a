import { unlessNotFound } from '../../http/control-port.ts';
import type { SearchMask } from '../../ihe/smp/search-mask.ts';
import type { PatientView } from '../../national/patient-routes.ts';
import type { Client } from '../client.ts';
import { idFieldsOf, rootOf, type TestPatient } from './search.ts';

/** A patient of a hosted country, with all that the mask may ask for. */
export function testPatientOf(mask: SearchMask, { id, ids, search }: PatientView): TestPatient {
  const root = idFieldsOf(mask).find(({ domain }) => !ids?.[domain])?.domain;
  return { id, root, ids, traits: search.traits, accessCodes: {} };
}

/**
 * Adds from a hosted country's register what the user has left out. What they gave stays, right or wrong, and an
 * unknown patient is left for country A to refuse.
 */
export async function completed(
  client: Client,
  mask: SearchMask,
  patient: TestPatient,
  { prescriptions }: { prescriptions: boolean },
): Promise<TestPatient> {
  const asksMore = idFieldsOf(mask).length > 1 || mask.traits.length > 0 || mask.documentFields.length > 0;
  const root = rootOf(mask, patient);
  const view = asksMore && root ? await registered(client, root, patient.id) : undefined;
  if (!view) return patient;
  const known = testPatientOf(mask, view);
  const offered =
    prescriptions && mask.documentFields.length > 0
      ? (await client.prescriptions.stored(view.id)).find(({ id, offeredAbroad }) =>
          patient.prescriptionId ? id === patient.prescriptionId : offeredAbroad,
        )
      : undefined;
  return {
    ...patient,
    root,
    ids: { ...known.ids, ...(known.root && { [known.root]: known.id }), ...patient.ids },
    traits: { ...known.traits, ...patient.traits },
    prescriptionId: patient.prescriptionId ?? offered?.id,
    pin: patient.pin ?? offered?.pin,
  };
}

async function registered(client: Client, root: string, id: string): Promise<PatientView | undefined> {
  const own = await unlessNotFound(client.patient(id));
  return own && !own.ids?.[root] ? own : (await client.patients(id)).find(({ ids }) => ids?.[root] === id);
}
