import { MINUTE } from '../base/clock.ts';
import type { Client } from '../client/client.ts';
import type { PatientView } from '../national/patient-routes.ts';
import type { Entitlement } from '../national/system.ts';

/** Notes a patient's record as it is, and returns what puts it back. A converted summary comes back with a new id. */
export async function restorer(client: Client, patient: PatientView): Promise<() => Promise<void>> {
  const { id, state, consent, optOut = [], documents, entitlement } = patient;
  const summaries = await Promise.all(
    documents
      .filter(({ kind }) => kind === 'summary')
      .map(async (summary) => ({ ...summary, content: await client.download(id, summary.uniqueId) })),
  );
  return async () => {
    const now = await client.updatePatient(id, { state, consent, optOut });
    const isIn = (list: PatientView['documents'], wanted: string): boolean =>
      list.some(({ uniqueId }) => uniqueId === wanted);
    for (const { uniqueId } of now.documents) if (!isIn(documents, uniqueId)) await client.removeDocument(id, uniqueId);
    for (const { uniqueId, content, title, verbatim, level3Id, level1Id } of summaries) {
      const asItWas = verbatim && { ...verbatim, title, verbatim: true, uniqueId: level3Id ?? level1Id };
      if (!isIn(now.documents, uniqueId)) await client.upload(id, content, { kind: 'summary', ...asItWas });
    }
    if (now.entitlement?.accessCode !== entitlement?.accessCode) await restoreEntitlement(client, id, entitlement);
  };
}

async function restoreEntitlement(client: Client, id: string, earlier: Entitlement | undefined): Promise<void> {
  const left = earlier ? Date.parse(earlier.validTo) - Date.parse((await client.clock()).now) : 0;
  if (!earlier || left < MINUTE) return client.revoke(id);
  await client.grant(id, earlier.country, { accessCode: earlier.accessCode, minutes: Math.floor(left / MINUTE) });
}
