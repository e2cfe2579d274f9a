import { UnavailableError } from '../../base/errors.ts';
import type { Call } from '../../country-b/call.ts';
import type { CountryB, Errand } from '../../country-b/gateway.ts';
import { retrieval } from '../../country-b/requests.ts';
import { referenceTo } from '../../ihe/xca/retrieve.ts';
import { callAfter, describeAnswer, entryAt, identifying, LEVELS, listing, type Service } from '../probe/services.ts';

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
  gateway: CountryB,
  service: Service,
  first: Call,
  ended: (ending: Ending) => void,
): Promise<void> {
  const names = USE_CASES[service.name];
  const ask = async <Request, Response>(
    useCase: string,
    call: Call,
    errand: Errand<Request, Response>,
    delivers: (response: Response) => boolean = () => true,
  ): Promise<Response | undefined> => {
    try {
      const result = await gateway.send(call, errand);
      const { response, outcome, exchange } = result;
      const status = exchange.httpStatus ?? 0;
      if (response && outcome === 'success' && delivers(response)) {
        ended({ useCase, status });
        return response;
      }
      if (outcome === 'success') ended({ useCase, status, errorCode: 'no document', problem: 'no document came' });
      else {
        const errorCode = result.errorCode ?? (status < 300 ? 'unusable answer' : undefined);
        ended({ useCase, status, errorCode, problem: describeAnswer(result) });
      }
    } catch (error) {
      if (!(error instanceof UnavailableError)) throw error;
      ended({ useCase, status: 0, problem: error.message });
    }
    return undefined;
  };

  const identified = await ask(names.identify, first, identifying(gateway, first, service));
  if (!identified) return;
  const call = callAfter(first, identified);
  const listed = await ask(names.list, call, listing(gateway, call, service.documentClass), (list) =>
    LEVELS.some((level) => entryAt(level, list, service)),
  );
  for (const level of LEVELS) {
    const entry = listed && entryAt(level, listed, service);
    if (!entry) continue;
    const errand = retrieval([referenceTo(entry)], service.name);
    if (!(await ask(names[level], call, errand, ({ documents }) => documents.length > 0))) return;
  }
}
