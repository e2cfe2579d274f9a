import { unlessBroken } from '../base/errors.ts';
import { guessText } from '../base/text.ts';
import type { Identifier } from '../documents/model/values.ts';
import { PRESCRIPTION_LOINC, type Prescription } from '../documents/prescription/model.ts';
import { isCodedPrescription, readPrescription } from '../documents/prescription/read.ts';
import { identifier, time } from '../documents/read/cda/values.ts';
import { DOCUMENT_CLASS } from '../ihe/xds/codes.ts';
import { parseXml } from '../xml/parse.ts';

/** What a CDA says of itself. Of a broken one, little or nothing is known. */
export interface CdaHeader {
  /** The document's type code, whatever it is. */
  readonly code?: string;
  readonly kind?: 'summary' | 'prescription';
  readonly level?: 3 | 1;
  readonly id?: Identifier;
  /** The documents that it is a transformation of. */
  readonly parents: readonly Identifier[];
  readonly title?: string;
  readonly createdAt?: Date;
  readonly languageCode?: string;
  readonly confidentiality?: string;
  readonly patientIds: readonly Identifier[];
  readonly prescription?: Prescription;
}

const KINDS = new Map<string | undefined, CdaHeader['kind']>([
  [DOCUMENT_CLASS.patientSummary.code, 'summary'],
  [PRESCRIPTION_LOINC, 'prescription'],
]);

export function readCdaHeader(bytes: Buffer): CdaHeader {
  const root = unlessBroken(() => parseXml(bytes));
  if (!root?.is('hl7:ClinicalDocument')) return guessedHeader(guessText(bytes));
  const ids = (path: string): Identifier[] => root.findAll(path).flatMap((id) => identifier(id) ?? []);
  const [code, created] = [root.value('code/@code'), time(root.find('effectiveTime'))];
  return {
    code,
    kind: KINDS.get(code),
    level: root.find('component/nonXMLBody') ? 1 : 3,
    id: ids('id')[0],
    parents: ids('relatedDocument/parentDocument/id'),
    title: root.value('title') || undefined,
    createdAt: created ? instantOf(created) : undefined,
    languageCode: root.value('languageCode/@code'),
    confidentiality: root.value('confidentialityCode/@code'),
    patientIds: ids('recordTarget/patientRole/id'),
    prescription: isCodedPrescription(root) ? unlessBroken(() => readPrescription(root)) : undefined,
  };
}

/** A time without a zone is taken as UTC, so that the machine's own zone does not matter. XDS has four digits for a year. */
function instantOf(iso: string): Date | undefined {
  const instant = new Date(/T[\d:.]+$/.test(iso) ? `${iso}Z` : iso);
  return instant.getUTCFullYear() <= 9999 ? instant : undefined;
}

/** Even a CDA that is not well-formed shows its kind and level, and must not replace a document of another. */
function guessedHeader(text: string): CdaHeader {
  const code = /<(?:\w+:)?code\s[^>]*?\bcode=["']([^"']{1,50})/.exec(text.slice(0, 20_000))?.[1];
  return { kind: KINDS.get(code), level: /<(\w+:)?nonXMLBody/.test(text) ? 1 : undefined, parents: [], patientIds: [] };
}
