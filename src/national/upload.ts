import { ConflictError, InputError } from '../base/errors.ts';
import { randomOid } from '../base/oid.ts';
import { clipped, guessText } from '../base/text.ts';
import { mediaTypeOf, ORCD_KINDS, type OrcdKind } from '../documents/orcd.ts';
import type { DocumentOptions } from '../profiles/patient.ts';
import { type CdaHeader, readCdaHeader } from './cda-header.ts';
import type { StoredDocument, Upload } from './documents.ts';
import { idText } from './prescriptions.ts';
import { offersOf } from './repository.ts';
import type { NationalSystem } from './system.ts';
import { prescriptionFor } from './verbatim-prescription.ts';

const VERBATIM_ONLY = [
  'level',
  'uniqueId',
  'languageCode',
  'confidentiality',
  'formatCode',
  'prescriptionId',
  'pin',
] as const;

/** Stores a file in a patient's record. What is no document at all is refused, and replaces nothing. */
export function storeDocument(
  system: NationalSystem,
  patientId: string,
  content: Buffer,
  options: DocumentOptions,
): StoredDocument {
  if (content.length === 0) throw new InputError('the document is empty');
  const createdAt = options.createdAt === undefined ? undefined : new Date(options.createdAt);
  const { kind, title, verbatim } = options;
  if (verbatim) return storeVerbatim(system, patientId, content, options, createdAt);
  const misplaced = VERBATIM_ONLY.find((name) => options[name] !== undefined);
  if (misplaced) throw new InputError(`${misplaced} goes with verbatim=true`);
  const described = kind && kind in ORCD_KINDS ? original(kind as OrcdKind, content) : source(system, content, kind);
  return addDocument(system, patientId, { ...described, title: title ?? described.title, content, createdAt });
}

/** Gives a document the ids under which the country lists it. */
export function addDocument({ records, wireIds }: NationalSystem, patientId: string, upload: Upload): StoredDocument {
  const [uniqueId, createdAt] = [randomOid(), upload.createdAt ?? records.clock.now()];
  const ids = wireIds(patientId, { uniqueId, kind: upload.kind }, createdAt);
  return records.documents.add(patientId, { ...upload, ...ids, uniqueId, createdAt });
}

type Described = Pick<Upload, 'kind' | 'title' | 'mediaType'>;

function original(kind: OrcdKind, content: Buffer): Described {
  const { mediaTypes, title } = ORCD_KINDS[kind];
  const mediaType = mediaTypeOf(content);
  if (mediaType && mediaTypes.includes(mediaType)) return { kind, title, mediaType };
  throw new InputError(`a document of the kind ${kind} is ${mediaTypes.join(' or ')}, which this file is not`);
}

/** A summary in any source format. It may be defective, but has to be meant as one. */
function source({ summaryTitle: title }: NationalSystem, content: Buffer, kind: DocumentOptions['kind']): Described {
  const binary = mediaTypeOf(content);
  if (binary) throw new InputError(`a summary is XML or JSON; name the kind of this ${binary} file`);
  const text = guessText(content).trimStart();
  const isCda = /^</.test(text) && /<(\w+:)?ClinicalDocument[\s>/]/.test(text);
  if (!isCda && !/^[<{]/.test(text)) throw noDocument(text);
  if (!isCda && !/<(\w+:)?Bundle[\s>/]|"resourceType"\s*:\s*"Bundle"/.test(text)) {
    throw new InputError('this is neither a CDA nor a FHIR bundle; nothing was stored');
  }
  const header = isCda ? readCdaHeader(content) : undefined;
  if (kind === 'prescription' || header?.kind === 'prescription') {
    throw new InputError('a prescription is stored only as it is; add verbatim=true');
  }
  if (header?.level === 1 && !kind)
    throw new InputError('a level 1 document is stored only as it is; add verbatim=true');
  const fhirType = text.startsWith('{') ? 'application/fhir+json' : 'application/fhir+xml';
  return { kind: 'summary', title, mediaType: isCda ? 'text/xml' : fhirType };
}

function noDocument(text: string): InputError {
  const hint = /^\S{1,200}\.\w{1,5}\s*$/.test(text) ? `; with curl, send a file as --data-binary @${text.trim()}` : '';
  return new InputError(`${JSON.stringify(clipped(text, 60))} is no document, so nothing was stored${hint}`);
}

function storeVerbatim(
  system: NationalSystem,
  patientId: string,
  content: Buffer,
  options: DocumentOptions,
  createdAt: Date | undefined,
): StoredDocument {
  const { documents, database, prescriptions } = system.records;
  const isPdf = mediaTypeOf(content) === 'application/pdf';
  const header = isPdf ? { level: 1 as const, parents: [], patientIds: [] } : headerOfXml(content);
  const kind = kindOf(header, options);
  const level = options.level ?? header.level ?? 3;
  const wireId = options.uniqueId ?? (header.id ? idText(header.id) : randomOid());
  const { formatCode, languageCode = header.languageCode, confidentiality = header.confidentiality } = options;
  const prescription =
    kind === 'prescription'
      ? prescriptionFor(system.records, { patientId, wireId, level, header }, options)
      : undefined;
  const upload: Upload = {
    kind,
    content,
    title: options.title ?? header.title ?? (kind === 'summary' ? 'Patient Summary' : 'ePrescription'),
    mediaType: isPdf ? 'application/pdf' : 'text/xml',
    createdAt: createdAt ?? header.createdAt,
    verbatim: { level, formatCode, languageCode, confidentiality },
    prescriptionId: prescription?.id,
    ...(level === 3 ? { level3Id: wireId } : { level1Id: wireId }),
  };
  const going = documents.supersededBy(patientId, upload).map(({ entryUuid }) => entryUuid);
  const staying = documents.list(patientId).filter(({ entryUuid }) => !going.includes(entryUuid));
  const isOfOtherKind = (documents.kindOf(wireId) ?? kind) !== kind;
  if (isOfOtherKind || offersOf(staying).some(({ uniqueId }) => uniqueId === wireId)) {
    throw new ConflictError(`another document is listed as ${wireId} already; give this one a uniqueId of its own`);
  }
  return database.transaction(() => {
    const document = documents.add(patientId, upload);
    if (!prescription) return document;
    prescriptions.save(prescription);
    system.onVerbatimPrescription?.(prescription);
    return document;
  });
}

function headerOfXml(content: Buffer): CdaHeader {
  const text = guessText(content).trimStart();
  if (text.startsWith('<')) return readCdaHeader(content);
  if (/^[{[]/.test(text))
    throw new InputError('a verbatim document is a CDA or a PDF; JSON is stored without verbatim');
  throw noDocument(text);
}

function kindOf(header: CdaHeader, { kind = header.kind }: DocumentOptions): 'summary' | 'prescription' {
  if (kind === 'summary' || kind === 'prescription') return kind;
  if (kind) throw new InputError('only a summary or a prescription is stored verbatim; an original document always is');
  const seen = header.code ? `its type is ${header.code}` : 'it has no CDA header that says so';
  throw new InputError(
    `this is no summary or prescription (${seen}); to serve it as one, add kind=summary or kind=prescription`,
  );
}
