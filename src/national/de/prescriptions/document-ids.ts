/** The ids of a German prescription's two documents: `<root>^<prescription id>|eP.XML` and `|eP.PDF`. */

import type { Identifier } from '../../../documents/model/values.ts';
import { GERMANY } from '../identifiers.ts';

export type PrescriptionFormat = 'XML' | 'PDF';

const PRESCRIPTION_ID = /\d{3}(?:\.\d{3}){4}\.\d\d/;
const DOCUMENT_ID = new RegExp(`^${GERMANY.prescriptionRoot.replaceAll('.', '\\.')}\\^([^^|]+)\\|eP\\.(XML|PDF)$`);
/** gematik's earlier form has a caret here, and no root. */
const SUFFIX = /[|^]eP\.(XML|PDF)$/;

export const DOCUMENT_ID_FORM = `${GERMANY.prescriptionRoot}^<prescription id>|eP.XML or |eP.PDF`;

export function prescriptionCdaId(prescriptionId: string, level: PrescriptionFormat): Identifier {
  return { root: GERMANY.prescriptionRoot, extension: `${prescriptionId}|eP.${level}` };
}

/**
 * The unique id of a German prescription's coded document (level 3), or of its PDF (level 1).
 *
 * @example prescriptionDocumentId('160.000.000.000.001.54', 'PDF')
 */
export function prescriptionDocumentId(id: string, level: PrescriptionFormat = 'XML'): string {
  const { root, extension } = prescriptionCdaId(id, level);
  return `${root}^${extension}`;
}

export function parseDocumentUniqueId(
  uniqueId: string,
): { prescriptionId: string; level: PrescriptionFormat } | undefined {
  const [, prescriptionId, level] = DOCUMENT_ID.exec(uniqueId) ?? [];
  return prescriptionId ? { prescriptionId, level: level as PrescriptionFormat } : undefined;
}

/** The prescription behind either document, in either form, or behind a mistaken id that is meant as one. */
export function prescriptionOfDocument(uniqueId: string): string | undefined {
  return SUFFIX.test(uniqueId) ? uniqueId.replace(`${GERMANY.prescriptionRoot}^`, '').replace(SUFFIX, '') : undefined;
}

/** Peers name a prescription by the id of either document, of its section or of its item. All hold its own id. */
export function prescriptionIdIn(reference: string): string | undefined {
  return PRESCRIPTION_ID.exec(reference.replace(GERMANY.prescriptionRoot, ''))?.[0];
}

/** For country B: gematik's suite has it dispense by ids that no listing has shown. */
export const PRESCRIPTION_ID_READERS = { DE: prescriptionOfDocument } as const;
