import { InputError } from '../base/errors.ts';
import type { Patient } from './model/parties.ts';
import { CdaContext } from './write/cda/context.ts';
import { clinicalDocument } from './write/cda/document.ts';
import { nonXmlBody } from './write/cda/non-xml-body.ts';
import { ehdsi } from './write/cda/templates.ts';
import type { WriteOptions } from './write/options.ts';

export type OrcdKind = 'laboratory-report' | 'discharge-report' | 'imaging-report' | 'image';
export type OrcdMediaType = 'application/pdf' | 'image/png' | 'image/jpeg';

export interface OrcdKindFacts {
  /** In LOINC; also the document's class code in XDS. */
  classCode: string;
  template: string;
  title: string;
  mediaTypes: readonly OrcdMediaType[];
}

const PDF = ['application/pdf'] as const;

/** The four kinds of original clinical document. */
export const ORCD_KINDS: Readonly<Record<OrcdKind, OrcdKindFacts>> = {
  'laboratory-report': { classCode: '11502-2', template: ehdsi('1.8'), title: 'Laboratory report', mediaTypes: PDF },
  'discharge-report': {
    classCode: '34105-7',
    template: ehdsi('1.9'),
    title: 'Hospital discharge report',
    mediaTypes: PDF,
  },
  'imaging-report': { classCode: '18748-4', template: ehdsi('1.10'), title: 'Medical imaging report', mediaTypes: PDF },
  image: {
    classCode: 'x-clinical-image',
    template: ehdsi('1.11'),
    title: 'Medical image',
    mediaTypes: ['image/png', 'image/jpeg'],
  },
};

/** What a file is by its first bytes, whatever its name or label says. */
export function mediaTypeOf(bytes: Uint8Array): OrcdMediaType | undefined {
  const start = Buffer.from(bytes.subarray(0, 1024)).toString('latin1');
  if (start.startsWith('\x89PNG\r\n\x1a\n')) return 'image/png';
  if (start.startsWith('\xff\xd8\xff')) return 'image/jpeg';
  // PDF readers allow a byte order mark or blank lines before the header, and some producers write them.
  return /^(\xef\xbb\xbf)?\s*%PDF-/.test(start) ? 'application/pdf' : undefined;
}

export interface Original {
  kind: OrcdKind;
  title: string;
  created: Date;
  mediaType: string;
  bytes: Uint8Array;
  patient: Patient;
}

/** The eHDSI CDA that carries an original file, byte for byte. */
export function wrapOriginal(
  { kind, title, created, mediaType, bytes, patient }: Original,
  options: WriteOptions,
): string {
  const { classCode, template, title: kindTitle, mediaTypes } = ORCD_KINDS[kind];
  if (!mediaTypes.some((allowed) => allowed === mediaType)) {
    throw new InputError(`a document of the kind ${kind} must be ${mediaTypes.join(' or ')}, not ${mediaType}`);
  }
  const header = {
    template,
    code: classCode,
    title: title.trim() || kindTitle,
    created,
    patient,
    authors: [],
    authored: created.toISOString(),
  };
  const body = nonXmlBody({ mediaType, bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength) });
  return clinicalDocument(header, body, new CdaContext(options));
}
