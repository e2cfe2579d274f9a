import { InputError } from '../../../base/errors.ts';
import { UnusableDocument } from '../../../documents/read/unusable.ts';
import { Refusal } from '../../../exchange/refusal.ts';
import type { ConnectorContext } from '../../connector.ts';
import type { StoredDocument } from '../../documents.ts';
import type { Render, StoredReading } from '../../renditions.ts';
import { renderSummary, summaryOfPatient } from '../../summary.ts';
import type { Account } from '../epa/account.ts';
import type { SummaryRefusals } from './refusals.ts';

/** One stored summary is offered at two levels. */
export const LEVEL_3 = { number: 3, suffix: 'PS.XML' } as const;
export const LEVEL_1 = { number: 1, suffix: 'PS.PDF' } as const;
export type SummaryLevel = typeof LEVEL_3 | typeof LEVEL_1;

export function idAt(level: SummaryLevel, document: StoredDocument): string {
  return `${document.uniqueId}^${level.suffix}`;
}

export function isSummaryId(id: string): boolean {
  return [LEVEL_3, LEVEL_1].some(({ suffix }) => id.endsWith(`^${suffix}`));
}

export function requireSummary(
  account: Account,
  { trace }: ConnectorContext,
  refusals: SummaryRefusals,
): StoredDocument {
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
  { home }: ConnectorContext,
  refusals: SummaryRefusals,
): Promise<StoredReading> {
  const content = await account.content(document, refusals.noSummary);
  const reading = await account.backend.records.renditions
    .reading(document.uniqueId, content)
    .catch((error: unknown) => refuseDefect(error, refusals));
  if (reading.summary.format === 'epka' && !reading.summary.patient.birthDate) {
    throw new Refusal(refusals.noBirthDate, 'the ePKA has no date of birth');
  }
  return summaryOfPatient(reading, [{ root: home.patientId.root, extension: account.patient.id }]);
}

function refuseDefect(error: unknown, refusals: SummaryRefusals): never {
  if (!(error instanceof UnusableDocument || error instanceof InputError)) throw error;
  const noNfd = error instanceof UnusableDocument && error.defect === 'no-summary';
  throw new Refusal(noNfd ? refusals.noNfd : refusals.defective, `the stored summary is unusable: ${error.message}`);
}

/** Records as a check whether the summary could be used. */
export async function checkingUsable<T>({ trace }: ConnectorContext, work: Promise<T>): Promise<T> {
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
  context: ConnectorContext,
  refusals: SummaryRefusals,
): (level: SummaryLevel) => Render {
  let reading: Promise<StoredReading> | undefined;
  return (level) => async () => {
    reading ??= loadSummary(account, document, context, refusals);
    const level3Id = { root: document.uniqueId, extension: LEVEL_3.suffix };
    return renderSummary(await reading, level.number, { ...account.writeOptions(document, level.suffix), level3Id });
  };
}
