import type { Remark } from '../../model/remark.ts';
import type { PatientSummary } from '../../model/summary.ts';
import type { WriteOptions } from '../options.ts';
import { writePdf } from '../pdf/summary.ts';
import { CdaContext } from './context.ts';
import { clinicalDocument } from './document.ts';
import { nonXmlBody } from './non-xml-body.ts';
import { summaryHeader } from './summary-header.ts';
import { ehdsi } from './templates.ts';

/** The Patient Summary at level 1: the eHDSI header around a PDF/A of the original content. */
export async function writeLevel1(
  summary: PatientSummary,
  options: WriteOptions,
): Promise<{ xml: string; pdf: Buffer; remarks: Remark[] }> {
  const { pdf, remarks } = await writePdf(summary, options);
  const context = new CdaContext(options, summary.format === 'cda');
  const header = summaryHeader(summary, ehdsi('1.7'), options.gateway);
  const parent = options.level3Id ?? header.parent;
  const xml = clinicalDocument(
    { ...header, parent },
    nonXmlBody({ mediaType: 'application/pdf', bytes: pdf }),
    context,
  );
  return { xml, pdf, remarks: [...remarks, ...context.remarks] };
}
