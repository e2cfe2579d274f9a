import { SubjectError } from '../base/errors.ts';
import { randomOid } from '../base/oid.ts';
import { decodeText } from '../base/text.ts';
import type { XmlElement } from '../xml/element.ts';
import { parseXml } from '../xml/parse.ts';
import type { Gateway } from './model/gateway.ts';
import type { Remark } from './model/remark.ts';
import { isCodedPrescription, readPrescription } from './prescription/read.ts';
import { writePrescription, writePrescriptionLevel1 } from './prescription/write-prescription.ts';
import { lostCodes } from './read/lost-codes.ts';
import { readSummary } from './read/summary.ts';
import type { Target } from './targets.ts';
import type { Terminology } from './terminology/terminology.ts';
import { translate } from './terminology/translate.ts';
import { writeLevel1 } from './write/cda/level1.ts';
import { writeLevel3 } from './write/cda/level3.ts';
import { embeddedFile } from './write/cda/non-xml-body.ts';
import { ehdsi } from './write/cda/templates.ts';
import { renderHtml } from './write/html/document.ts';
import { writeIps } from './write/ips/bundle.ts';
import { fhirJson } from './write/ips/json.ts';
import type { WriteOptions } from './write/options.ts';
import { writePdf } from './write/pdf/summary.ts';

export interface ConvertOptions {
  now: Date;
  terminology: Terminology;
  gateway: Gateway;
  /** Translates a CDA or its HTML, as country B would. */
  language?: string;
}

export interface Conversion {
  content: Buffer;
  remarks: Remark[];
}

interface Written {
  content: string | Buffer;
  remarks?: Remark[];
}

/** A document that has been read, with what it can become. HTML is made from a CDA, so no writer has it. */
interface Source {
  name: string;
  remarks?: Remark[];
  lostCodes?: (to: Target, content: Written['content'], remarks: Remark[]) => Remark[];
  writers: Partial<Record<Exclude<Target, 'html'>, (options: WriteOptions) => Written | Promise<Written>>>;
}

/** The kinds of eHDSI CDA that are no coded summary. Whatever no row claims is read as a patient summary. */
const CDA_KINDS: readonly (readonly [claims: (cda: XmlElement) => boolean, read: (cda: XmlElement) => Source])[] = [
  [(cda) => cda.find('component/nonXMLBody') !== undefined, wrapperSource],
  [isCodedPrescription, prescriptionSource],
];

/** The gateway's transformations, offline. The kind of input is told from its content. */
export async function convert(bytes: Uint8Array, to: Target, options: ConvertOptions): Promise<Conversion> {
  const { now, terminology, language, gateway } = options;
  const translated = (cda: XmlElement): XmlElement =>
    language ? parseXml(translate(cda, language, terminology)) : cda;
  const cda = cdaIn(bytes);
  if (to === 'html' && cda && isShownAsItIs(cda))
    return { content: Buffer.from(renderHtml(translated(cda))), remarks: [] };

  const source = (cda && CDA_KINDS.find(([claims]) => claims(cda))?.[1](cda)) ?? summarySource(bytes);
  const write = source.writers[to === 'html' ? 'cda-l3' : to];
  if (!write) {
    const possible = [...Object.keys(source.writers), 'html'].join(', ');
    throw new SubjectError(`the document is ${source.name}, which converts to ${possible} but not to ${to}`);
  }
  const written = await write({ gateway, now, terminology, documentId: { root: randomOid() } });
  const remarks = [...(source.remarks ?? []), ...(written.remarks ?? [])];
  let { content } = written;
  remarks.push(...(source.lostCodes?.(to, content, remarks) ?? []));
  if (to === 'html') content = renderHtml(translated(parseXml(content)));
  else if (language && to.startsWith('cda')) content = translate(parseXml(content), language, terminology);
  return { content: Buffer.from(content), remarks };
}

function cdaIn(bytes: Uint8Array): XmlElement | undefined {
  const text = decodeText(bytes);
  const root = /^\s*</.test(text) && text.includes('ClinicalDocument') ? parseXml(text) : undefined;
  return root?.is('hl7:ClinicalDocument') ? root : undefined;
}

/** Any other CDA, such as a C-CDA, is shown as the eHDSI document that it becomes. */
function isShownAsItIs(cda: XmlElement): boolean {
  const isEhdsi = cda.findAll('templateId').some((id) => id.value('@root')?.startsWith(ehdsi('1.')));
  return isEhdsi || CDA_KINDS.some(([claims]) => claims(cda));
}

const asXml = ({ xml, remarks }: { xml: string; remarks: Remark[] }): Written => ({ content: xml, remarks });
const asPdf = ({ pdf, remarks }: { pdf: Buffer; remarks: Remark[] }): Written => ({ content: pdf, remarks });

function summarySource(bytes: Uint8Array): Source {
  const { summary, remarks } = readSummary(bytes);
  return {
    name: 'a patient summary',
    remarks,
    // A PDF cannot be searched as it is, so the model that it is printed from stands in.
    lostCodes: (to, content, others) =>
      lostCodes(bytes, to === 'pdf' || to === 'cda-l1' ? JSON.stringify(summary) : content.toString(), others),
    writers: {
      'cda-l3': (options) => asXml(writeLevel3(summary, options)),
      'cda-l1': (options) => writeLevel1(summary, options).then(asXml),
      pdf: (options) => writePdf(summary, options).then(asPdf),
      ips: (options) => {
        const written = writeIps(summary, options);
        return { content: fhirJson(written.bundle), remarks: written.remarks };
      },
    },
  };
}

function prescriptionSource(cda: XmlElement): Source {
  const remarks: Remark[] = [];
  const prescription = readPrescription(cda, remarks);
  return {
    name: 'a prescription',
    remarks,
    writers: {
      'cda-l3': (options) => asXml(writePrescription(prescription, options)),
      'cda-l1': (options) => writePrescriptionLevel1(prescription, options).then(asXml),
      pdf: (options) => writePrescriptionLevel1(prescription, options).then(asPdf),
    },
  };
}

function wrapperSource(cda: XmlElement): Source {
  const file = embeddedFile(cda);
  return {
    name: `a CDA that wraps ${file ? `a file of type ${file.mediaType}` : 'no file'}`,
    writers: file?.mediaType === 'application/pdf' ? { pdf: () => ({ content: file.bytes }) } : {},
  };
}
