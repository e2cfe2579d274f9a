import type { AuditCode } from '../../ihe/atna/events.ts';
import type { TransactionName } from '../../ihe/transaction.ts';
import { el, type XmlNode } from '../../xml/build.ts';

export function auditCode(name: string, [code, codeSystemName, text]: AuditCode): XmlNode {
  return el(name, { 'csd-code': code, codeSystemName, displayName: text, originalText: text });
}

/** As the audit sections of IHE ITI TF-2 spell them. */
const IHE_NAMES: Readonly<Record<TransactionName, string>> = {
  'ITI-55': 'Cross Gateway Patient Discovery',
  'ITI-38': 'Cross Gateway Query',
  'ITI-39': 'Cross Gateway Retrieve',
  'ITI-41': 'Provide and Register Document Set-b',
};

export function transactionCode(transaction: TransactionName): AuditCode {
  return [transaction, 'IHE Transactions', IHE_NAMES[transaction]];
}
