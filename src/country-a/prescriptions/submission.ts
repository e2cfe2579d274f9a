import { SubjectError, UserError } from '../../base/errors.ts';
import { GERMANY } from '../../base/germany.ts';
import type { Dispensation } from '../../documents/prescription/model.ts';
import { isDiscard, readDispensation } from '../../documents/prescription/read.ts';
import { splitAccessCode } from '../../ihe/patient-id.ts';
import type { SubmittedDocument } from '../../ihe/xdr/submission.ts';
import { type Code, FORMAT, sameCode } from '../../ihe/xds/codes.ts';
import { parseXml } from '../../xml/parse.ts';
import { demandPlainly } from '../gates/gate.ts';
import { worded } from '../refusal.ts';
import type { Context } from '../use-case.ts';
import { prescriptionIdIn } from './documents.ts';
import { DISPENSE_REFUSALS } from './refusals.ts';

export interface Submitted {
  readonly dispensation: Dispensation;
  /** The eDispensation's own id. */
  readonly documentId: string;
  /** Ours if the document holds one, else whatever it names as its order. */
  readonly prescriptionId: string;
}

/** Reads one eDispensation of a submission, or throws a `Refusal`. */
export function readSubmitted({ entry, content }: SubmittedDocument, format: Code, context: Context): Submitted {
  const { trace, patient, facts } = context;
  const mixed = !sameCode(entry.formatCode, format) && `${entry.uniqueId} is not of the format ${format.code}`;
  demandPlainly(trace, 'One format throughout', '4202', mixed);
  const { id, ...dispensation } = read(content, entry.uniqueId, format, context);

  // Only a KVNR can contradict the TRC: some countries put an id of their own here.
  const kvnrs = dispensation.patient.ids.filter(({ root }) => root === GERMANY.kvnrRoot);
  const stranger = kvnrs.map(({ extension = '' }) => splitAccessCode(extension).id).find((kvnr) => kvnr !== patient.id);
  trace.demand(
    'Dispensed to the patient of the TRC',
    stranger && `the eDispensation is about ${stranger}, but the TRC names ${patient.id}`,
    worded(DISPENSE_REFUSALS, 'otherPatient', facts),
  );

  const { root = '', extension: order = root } = dispensation.prescriptionId;
  const prescriptionId = prescriptionIdIn(order) ?? prescriptionIdIn(dispensation.prescribed.id?.extension ?? '');
  const documentId = [id.root, id.extension].filter(Boolean).join('^');
  return { dispensation, documentId, prescriptionId: prescriptionId ?? order };
}

function read(
  content: Buffer | undefined,
  uniqueId: string,
  format: Code,
  { trace }: Context,
): ReturnType<typeof readDispensation> {
  try {
    const root = parseXml(content ?? '');
    if (isDiscard(root) && !sameCode(format, FORMAT.discard)) {
      throw new SubjectError(`the document is a discard, which needs the format ${FORMAT.discard.code}`);
    }
    const dispensation = readDispensation(root);
    trace.check('eDispensation readable');
    return dispensation;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const wording = { code: 'ERROR_ED_INCORRECT_FORMATTING', text: error.message, location: uniqueId };
    return trace.refuse('eDispensation readable', error.message, wording);
  }
}
