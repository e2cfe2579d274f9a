import { InputError } from '../../base/errors.ts';
import { decodeText } from '../../base/text.ts';
import { fhirFromJson, fhirFromXml } from '../../fhir/parse.ts';
import { NS } from '../../xml/namespaces.ts';
import { parseXml } from '../../xml/parse.ts';
import { readCda } from './cda/cda.ts';
import { readEpka } from './epka/epka.ts';
import { isEpka } from './epka/profile.ts';
import { DocumentBundle } from './fhir/document-bundle.ts';
import { readIps } from './ips/ips.ts';
import type { SummaryReading } from './sections.ts';

export type { SummaryReading };

const EXPECTED = 'expected an ePKA, a FHIR IPS bundle, a C-CDA or an eHDSI CDA';

/**
 * Reads a patient summary in any source format, which it tells from the content.
 * Throws `InputError` for what is no clinical document, and `UnusableDocument` for one that yields no summary.
 */
export function readSummary(bytes: Uint8Array): SummaryReading {
  if (Buffer.from(bytes.subarray(0, 5)).toString() === '%PDF-')
    throw new InputError(`the document is a PDF; ${EXPECTED}`);
  const text = decodeText(bytes);
  const first = /\S/.exec(text)?.[0];
  if (first === '{' || first === '[') return readFhir(new DocumentBundle(fhirFromJson(text)));
  if (first !== '<') throw new InputError(`the document is ${first ? 'neither XML nor JSON' : 'empty'}; ${EXPECTED}`);
  const root = parseXml(text);
  if (root.is('hl7:ClinicalDocument')) return readCda(root);
  if (root.namespace === NS.fhir) return readFhir(new DocumentBundle(fhirFromXml(root)));
  throw new InputError(`the root element is ${root.name} in ${root.namespace || 'no namespace'}; ${EXPECTED}`);
}

export function readFhir(bundle: DocumentBundle): SummaryReading {
  const { root } = bundle;
  if (root.resourceType !== 'Bundle') {
    const what = root.resourceType ? `a FHIR ${root.resourceType} and no Bundle` : 'JSON without a resourceType';
    throw new InputError(`the document is ${what}; ${EXPECTED}`);
  }
  if (isEpka(bundle)) return readEpka(bundle);
  if (bundle.ofType('Composition').length === 0)
    throw new InputError(`the FHIR bundle has no Composition; ${EXPECTED}`);
  return readIps(bundle);
}
