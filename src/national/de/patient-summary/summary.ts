import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError } from '../../../base/errors.ts';
import type { Remark } from '../../../documents/model/remark.ts';
import type { SummaryReading } from '../../../documents/read/summary.ts';
import { UnusableDocument } from '../../../documents/read/unusable.ts';
import { writeLevel1 } from '../../../documents/write/cda/level1.ts';
import { writeLevel3 } from '../../../documents/write/cda/level3.ts';
import { Refusal } from '../../../exchange/refusal.ts';
import { FORMAT } from '../../../ihe/xds/codes.ts';
import type { Context } from '../../connector.ts';
import type { StoredDocument } from '../../documents.ts';
import type { Render } from '../../renditions.ts';
import type { Account } from '../epa/account.ts';
import type { SummaryRefusals } from './refusals.ts';

/** One stored summary is offered at two levels. */
export const LEVEL_3 = {
  suffix: 'PS.XML',
  format: FORMAT.patientSummary,
  title: 'Patient Summary',
  write: writeLevel3,
};
export const LEVEL_1 = {
  suffix: 'PS.PDF',
  format: FORMAT.pdfInCda,
  title: 'Patient Summary (PDF)',
  write: writeLevel1,
};
export type Level = typeof LEVEL_3 | typeof LEVEL_1;

export function idAt(level: Level, document: StoredDocument): string {
  return `${document.uniqueId}^${level.suffix}`;
}

export function isSummaryId(id: string): boolean {
  return [LEVEL_3, LEVEL_1].some(({ suffix }) => id.endsWith(`^${suffix}`));
}

export function requireSummary(account: Account, { trace }: Context, refusals: SummaryRefusals): StoredDocument {
  const document = account.documents.find(({ kind }) => kind === 'summary');
  if (!document)
    return trace.refuse('Summary stored', `the account of ${account.patient.id} has no ePKA`, refusals.noSummary);
  trace.check('Summary stored');
  return document;
}

/** Reads the stored summary into the clinical model. A defect is thrown as a `Refusal`, not yet recorded as a check. */
export async function loadSummary(
  account: Account,
  document: StoredDocument,
  { home }: Context,
  refusals: SummaryRefusals,
): Promise<SummaryReading> {
  const content = await account.content(document, refusals.noSummary);
  const { summary, remarks } = refusingDefects(
    () => account.backend.renditions.reading(document.uniqueId, content),
    refusals,
  );
  const { patient } = summary;
  if (summary.format === 'epka' && !patient.birthDate) {
    throw new Refusal(refusals.noBirthDate, 'the ePKA has no date of birth');
  }
  // The account says whose summary it is, whatever ids the file came with.
  const own = { root: home.patientId.root, extension: account.patient.id };
  const displaced = patient.ids.filter(({ root, extension }) => root === own.root && extension !== own.extension);
  const noted = displaced.map(
    ({ extension }): Remark => ({
      kind: 'missing-data',
      message: `the stored summary names the patient ${extension}, but it is in the account of ${own.extension}`,
    }),
  );
  const ids = [own, ...patient.ids.filter(({ root }) => root !== own.root)];
  return { summary: { ...summary, patient: { ...patient, ids } }, remarks: [...remarks, ...noted] };
}

function refusingDefects(read: () => SummaryReading, refusals: SummaryRefusals): SummaryReading {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UnusableDocument || error instanceof InputError)) throw error;
    const noNfd = error instanceof UnusableDocument && error.defect === 'no-summary';
    throw new Refusal(noNfd ? refusals.noNfd : refusals.defective, `the stored summary is unusable: ${error.message}`);
  }
}

/** Records as a check whether the summary could be used. */
export async function checkingUsable<T>({ trace }: Context, work: Promise<T>): Promise<T> {
  try {
    const result = await work;
    trace.check('Summary usable');
    return result;
  } catch (error) {
    if (error instanceof Refusal) trace.check('Summary usable', error.message);
    throw error;
  }
}

/** The transformation to either level. The stored summary is read once, and only if one is really made. */
export function renderer(
  account: Account,
  document: StoredDocument,
  context: Context,
  refusals: SummaryRefusals,
): (level: Level) => Render {
  let reading: Promise<SummaryReading> | undefined;
  return (level) => async () => {
    reading ??= loadSummary(account, document, context, refusals);
    const { summary, remarks } = await reading;
    // Reading and writing a long summary each take a while; other requests get their turn in between.
    // The first turn only ends this round of the event loop; sockets are read in the next.
    await nextTurn();
    await nextTurn();
    const written = await level.write(summary, account.writeOptions(document, level.suffix));
    return { xml: written.xml, remarks: [...remarks, ...written.remarks] };
  };
}
