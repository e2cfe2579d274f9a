/** The codes of audit messages, from DICOM PS3.16 and the audit sections of IHE ITI TF-2. */
import type { TransactionName } from '../transaction.ts';

export type AuditCode = readonly [code: string, system: string, text: string];

const QUERY: AuditCode = ['110112', 'DCM', 'Query'];
const EXPORT: AuditCode = ['110106', 'DCM', 'Export'];
const IMPORT: AuditCode = ['110107', 'DCM', 'Import'];

/** The event and action at each side. */
export const AUDIT_EVENTS: Readonly<Record<TransactionName, Record<'A' | 'B', readonly [AuditCode, string]>>> = {
  'ITI-55': { A: [QUERY, 'E'], B: [QUERY, 'E'] },
  'ITI-38': { A: [QUERY, 'E'], B: [QUERY, 'E'] },
  'ITI-39': { A: [EXPORT, 'R'], B: [IMPORT, 'C'] },
  'ITI-41': { A: [IMPORT, 'C'], B: [EXPORT, 'R'] },
};

export const SOURCE_ROLE: AuditCode = ['110153', 'DCM', 'Source Role ID'];
export const DESTINATION_ROLE: AuditCode = ['110152', 'DCM', 'Destination Role ID'];

/** Type code and role of a participant object (DICOM PS3.15, A.5.1.1). */
export const OBJECT_KINDS = { patient: [1, 1], report: [2, 3], job: [2, 20], query: [2, 24] } as const;
export type ObjectKind = keyof typeof OBJECT_KINDS;
