import { hl7Timestamp } from '../../base/hl7-time.ts';
import { ORCD_KINDS } from '../../documents/orcd.ts';
import { type Country, documentIdFrom } from '../../profiles/country.ts';
import type { StoredDocument, WireIds } from '../documents.ts';

const SERIAL_DIGITS = 15;

/** The unique ids of a document, in the style of the country's profile. */
export function wireIdsOf(
  { documentIds }: Country,
  patient: string,
  { uniqueId: oid, kind }: Pick<StoredDocument, 'uniqueId' | 'kind'>,
  createdAt: Date,
): WireIds {
  if (kind === 'other') return {};
  const values = { oid, serial: oid.slice(-SERIAL_DIGITS), patient, date: hl7Timestamp(createdAt).slice(0, 8) };
  if (kind in ORCD_KINDS) return { level1Id: documentIdFrom(documentIds.original, values) };
  return { level3Id: documentIdFrom(documentIds.level3, values), level1Id: documentIdFrom(documentIds.level1, values) };
}
