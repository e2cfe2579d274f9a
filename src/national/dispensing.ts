/** The lifecycle of a prescription that is held as documents. Each function returns why it changed nothing, if so. */

import type { ConnectorContext } from './connector.ts';
import { discrepancies } from './discrepancies.ts';
import { discarded, type StoredPrescription, type SubmittedDispensation, whyNotDispensable } from './prescriptions.ts';
import type { NationalRecords } from './system.ts';

export function noteRetrieval(
  { prescriptions }: NationalRecords,
  held: StoredPrescription,
  country: string,
): string | undefined {
  const cause = whyNotDispensable(held);
  if (!cause) prescriptions.save({ ...held, status: 'in-progress', retrievedBy: country });
  return cause;
}

export function noteDispensation(
  { prescriptions, catalogue }: NationalRecords,
  held: StoredPrescription,
  { dispensation, report }: SubmittedDispensation,
  { country, now, trace }: ConnectorContext,
): string | undefined {
  const cause = whyNotDispensable(held);
  if (cause) return cause;
  prescriptions.save({
    ...held,
    status: 'completed',
    dispensation: { ...report, country, dispensedAt: now.toISOString() },
  });
  const { id, item } = held;
  if (!item) trace.remarks.add(`${id} has no readable level 3, so the dispensation was not compared with it`);
  const packages = item?.packages === undefined ? undefined : Number(item.packages);
  for (const remark of item ? discrepancies({ ...item, id, packages }, dispensation, catalogue) : [])
    trace.remarks.add(remark);
  return undefined;
}

export function noteDiscard(
  { prescriptions }: NationalRecords,
  { dispensation, ...held }: StoredPrescription,
  submitted: SubmittedDispensation,
  { country, trace }: ConnectorContext,
): string | undefined {
  if (held.status !== 'completed') return `${held.id} is ${held.status}, not dispensed`;
  const { documentId, remarks } = discarded(submitted, dispensation);
  if (dispensation?.country !== country || dispensation.documentId !== documentId) {
    return `${held.id} was not dispensed by ${country} with the document ${documentId}`;
  }
  prescriptions.save({ ...held, status: held.retrievedBy ? 'in-progress' : 'ready' });
  for (const remark of remarks) trace.remarks.add(remark);
  return undefined;
}
