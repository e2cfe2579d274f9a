/** Picks documents from a list by format code and association. Ids tell nothing: each country has its own. */

import type { QueryResponse } from '../../../ihe/xca/query-response.ts';
import { FORMAT, sameCode } from '../../../ihe/xds/codes.ts';
import type { DocumentEntry } from '../../../ihe/xds/document-entry.ts';
import type { DocumentService } from './services.ts';

/** 3 is the coded document, 1 the PDF. */
export const CDA_LEVELS = [3, 1] as const;
export type CdaLevel = (typeof CDA_LEVELS)[number];

export type DocumentList = Pick<QueryResponse, 'entries' | 'transformations'>;

export function entriesAt(level: CdaLevel, { entries }: DocumentList, service: DocumentService): DocumentEntry[] {
  const format = level === 3 ? service.codedFormat : FORMAT.pdfInCda;
  return entries.filter(({ formatCode }) => sameCode(formatCode, format));
}

/** Whether an XFRM association makes one entry the PDF of the other. */
export function isPdfOf(pdf: DocumentEntry, coded: DocumentEntry, { transformations }: DocumentList): boolean {
  return transformations.some(({ source, target }) => source === pdf.entryUuid && target === coded.entryUuid);
}

/** Of several prescriptions, both levels are taken from the same one, so that only that one changes its state. */
export function entryAt(level: CdaLevel, list: DocumentList, service: DocumentService): DocumentEntry | undefined {
  const [coded, ...others] = entriesAt(3, list, service);
  if (level === 3) return coded;
  const pdfs = entriesAt(1, list, service);
  return (
    pdfs.find((pdf) => coded && isPdfOf(pdf, coded, list)) ??
    pdfs.find((pdf) => !others.some((other) => isPdfOf(pdf, other, list)))
  );
}

export function formatsOf({ entries }: Pick<DocumentList, 'entries'>): string {
  return [...new Set(entries.map(({ formatCode }) => formatCode?.code ?? 'none'))].join(', ');
}
