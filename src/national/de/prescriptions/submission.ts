import type { Dispensation } from '../../../documents/prescription/model.ts';
import { isDiscard, readDispensation } from '../../../documents/prescription/read.ts';
import type { SubmittedDocument } from '../../../ihe/xdr/submission.ts';
import { parseXml } from '../../../xml/parse.ts';
import { prescriptionIdIn } from './documents.ts';

export interface Submitted {
  readonly dispensation: Dispensation;
  /** The eDispensation's own id. */
  readonly documentId: string;
  /** OpenNCP's discard is a document of its own type, and need not have the id of what it takes back. */
  readonly isDiscardDocument: boolean;
  /** Ours if the document holds one, else whatever it names as its order. */
  readonly prescriptionId: string;
}

/** Reads one eDispensation of a submission that has passed the rules of ITI-41. */
export function readSubmitted({ content }: SubmittedDocument): Submitted {
  const cda = parseXml(content ?? '');
  const { id, ...dispensation } = readDispensation(cda);
  const { root = '', extension: order = root } = dispensation.prescriptionId;
  const prescriptionId = prescriptionIdIn(order) ?? prescriptionIdIn(dispensation.prescribed.id?.extension ?? '');
  const documentId = [id.root, id.extension].filter(Boolean).join('^');
  return { dispensation, documentId, isDiscardDocument: isDiscard(cda), prescriptionId: prescriptionId ?? order };
}
