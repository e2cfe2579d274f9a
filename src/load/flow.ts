import { UnavailableError } from '../base/errors.ts';
import { describeAnswer } from '../client/probe/services.ts';
import type { ChannelAnswer, FlowChannel, PatientSearch } from '../gateway/initiating/flow/channel.ts';
import { CDA_LEVELS, entryAt } from '../gateway/initiating/flow/levels.ts';
import type { DocumentService } from '../gateway/initiating/flow/services.ts';
import {
  FlowError,
  type FlowStep,
  identifyPatient,
  listDocuments,
  retrieveDocument,
} from '../gateway/initiating/flow/steps.ts';

/** How one request of a flow ended. */
export interface Ending {
  readonly useCase: string;
  /** 0 if no answer came. */
  readonly status: number;
  readonly errorCode?: string;
  /** In words, if it did not succeed. */
  readonly problem?: string;
}

/** The names that country A's performance reports have for the requests. */
export const USE_CASES = {
  'patient-summary': { identify: 'NCPeH.UC_1', list: 'NCPeH.UC_2', 3: 'NCPeH.UC_3', 1: 'NCPeH.UC_4' },
  prescription: { identify: 'NCPeH.UC_9', list: 'NCPeH.UC_10', 3: 'NCPeH.UC_11', 1: 'NCPeH.UC_11' },
} as const;

/** Identifies, lists, and retrieves one document at both levels. It ends at the first request that fails. */
export async function runFlow(
  channel: FlowChannel,
  service: DocumentService,
  search: PatientSearch,
  ended: (ending: Ending) => void,
): Promise<void> {
  const names = USE_CASES[service.name];
  const measured = async <Done extends FlowStep>(
    useCase: string,
    pending: Promise<Done>,
    delivers: (done: Done) => boolean = () => true,
  ): Promise<Done | undefined> => {
    try {
      const done = await pending;
      const ending = endingOf(done.answer, delivers(done));
      ended({ useCase, ...ending });
      return ending.problem ? undefined : done;
    } catch (error) {
      ended({ useCase, ...failureOf(error) });
      return undefined;
    }
  };

  const identified = await measured(names.identify, identifyPatient(channel, search, service));
  if (!identified) return;
  const { call } = identified;
  const listed = await measured(names.list, listDocuments(channel, call, [service.documentClass]), (list) =>
    CDA_LEVELS.some((level) => entryAt(level, list, service)),
  );
  for (const level of CDA_LEVELS) {
    const entry = listed && entryAt(level, listed, service);
    if (entry && !(await measured(names[level], retrieveDocument(channel, call, entry, service.name)))) return;
  }
}

/** A partial success counts as an error. */
function endingOf(answer: ChannelAnswer<unknown>, delivered: boolean): Omit<Ending, 'useCase'> {
  const { outcome, httpStatus: status } = answer;
  if (outcome === 'success')
    return delivered ? { status } : { status, errorCode: 'no document', problem: 'no document came' };
  const errorCode = answer.errorCode ?? (status < 300 ? 'unusable answer' : undefined);
  return { status, errorCode, problem: describeAnswer(answer) };
}

function failureOf(error: unknown): Omit<Ending, 'useCase'> {
  if (error instanceof UnavailableError) return { status: 0, problem: error.message };
  if (!(error instanceof FlowError)) throw error;
  const { code, answer, message } = error;
  return code === 'refused'
    ? endingOf(answer, false)
    : { status: answer.httpStatus, errorCode: code, problem: message };
}
