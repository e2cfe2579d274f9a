import type { Dispensation } from '../../documents/prescription/model.ts';
import { readDispensation } from '../../documents/prescription/read.ts';
import type { SubmittedDocument } from '../../ihe/xdr/submission.ts';
import { parseXml } from '../../xml/parse.ts';
import { prescriptionIdIn } from './documents.ts';

export interface Submitted {
  readonly dispensation: Dispensation;
  /** The eDispensation's own id. */
  readonly documentId: string;
  /** Ours if the document holds one, else whatever it names as its order. */
  readonly prescriptionId: string;
}

/** Reads one eDispensation of a submission that has passed the rules of ITI-41. */
export function readSubmitted({ content }: SubmittedDocument): Submitted {
  const { id, ...dispensation } = readDispensation(parseXml(content ?? ''));
  const { root = '', extension: order = root } = dispensation.prescriptionId;
  const prescriptionId = prescriptionIdIn(order) ?? prescriptionIdIn(dispensation.prescribed.id?.extension ?? '');
  const documentId = [id.root, id.extension].filter(Boolean).join('^');
  return { dispensation, documentId, prescriptionId: prescriptionId ?? order };
}
