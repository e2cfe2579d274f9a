import { DISCARD_EVENT } from '../exchange/audit-events.ts';
import type { TransactionName } from '../ihe/transaction.ts';
import type { Side } from '../monitoring/journal/entry.ts';
import type { ServiceName } from '../profiles/values.ts';
/** One transaction in one service. */
export interface ServiceUse {
  readonly id: string;
  readonly title: string;
  readonly transaction: TransactionName;
  readonly service?: ServiceName;
}

const DOCUMENTS: readonly (readonly [ServiceName, noun: string])[] = [
  ['patient-summary', 'a Patient Summary'],
  ['prescription', 'prescriptions'],
  ['original-document', 'original documents'],
];

/** All that a country B can ask for. */
export const SERVICE_USES: readonly ServiceUse[] = [
  { id: 'identify', title: 'Identify a patient', transaction: 'ITI-55' },
  ...DOCUMENTS.flatMap(([service, noun]): ServiceUse[] => [
    { id: `${service}.list`, title: `List ${noun}`, transaction: 'ITI-38', service },
    { id: `${service}.retrieve`, title: `Retrieve ${noun}`, transaction: 'ITI-39', service },
  ]),
  { id: 'prescription.dispense', title: 'Report a dispensation', transaction: 'ITI-41', service: 'prescription' },
  { id: 'prescription.discard', title: 'Discard a dispensation', transaction: 'ITI-41', service: 'prescription' },
];

export function serviceUseOf({ transaction, service, auditEvent }: Side): string | undefined {
  if (transaction === 'ITI-41' && auditEvent?.code === DISCARD_EVENT.code) return 'prescription.discard';
  return SERVICE_USES.find((use) => use.transaction === transaction && (use.service ?? service) === service)?.id;
}
