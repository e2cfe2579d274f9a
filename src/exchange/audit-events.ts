import type { TransactionName } from '../ihe/transaction.ts';
import type { ServiceName } from '../profiles/values.ts';
import type { AuditEvent } from './exchange.ts';

export const DISCARD_EVENT: AuditEvent = { code: 'EHDSI-42', name: 'DispensationService::Discard' };

const DOCUMENT_SERVICES: Readonly<Record<ServiceName, readonly [digit: number, name: string]>> = {
  'patient-summary': [2, 'PatientService'],
  prescription: [3, 'OrderService'],
  'original-document': [6, 'OrCDService'],
};

/** The eHDSI event of a transaction in a service. A discard shares ITI-41 and has {@link DISCARD_EVENT}. */
export function auditEventOf(transaction: TransactionName, service: ServiceName = 'patient-summary'): AuditEvent {
  if (transaction === 'ITI-55') return { code: 'EHDSI-11', name: 'IdentityService::FindIdentityByTraits' };
  if (transaction === 'ITI-41') return { code: 'EHDSI-41', name: 'DispensationService::Initialize' };
  const [digit, name] = DOCUMENT_SERVICES[service];
  return transaction === 'ITI-38'
    ? { code: `EHDSI-${digit}1`, name: `${name}::List` }
    : { code: `EHDSI-${digit}2`, name: `${name}::Retrieve` };
}
