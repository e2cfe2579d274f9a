import { describeAnswer } from '../client/probe/services.ts';
import type { Answer } from '../gateway/initiating/answer.ts';
import type { DocumentService } from '../gateway/initiating/flow/services.ts';
import type { TransactionName } from '../ihe/transaction.ts';
import type { QueryResponse } from '../ihe/xca/query-response.ts';
import type { RetrieveResponse } from '../ihe/xca/retrieve.ts';
import type { DiscoveryResponse } from '../ihe/xcpd/response.ts';
import type { RegistryResult } from '../ihe/xds/result.ts';
import { Failed, failUnless } from './check.ts';
import type { Expectation } from './expectations.ts';

/** Whatever a transaction answers. */
type AnyResponse = Pick<DiscoveryResponse, 'errors'> &
  Partial<
    Pick<DiscoveryResponse, 'patients'> &
      Pick<QueryResponse, 'entries'> &
      Pick<RetrieveResponse, 'documents'> &
      Pick<RegistryResult, 'status'>
  >;

export interface JudgedAnswer extends Answer<unknown> {
  readonly transaction: TransactionName;
  readonly httpStatus?: number;
}

/** Returns how a bad request was refused. Throws if it was not, or in a way that does not fit the cause. */
export function judgeRefusal(reply: JudgedAnswer, expected: Expectation, service: DocumentService): string {
  const { transaction, fault, httpStatus = 0 } = reply;
  const response = reply.response as AnyResponse | undefined;
  const codes = fittingCodes(expected, transaction, service);
  if (response) {
    const given = response.errors.map(({ code }) => code);
    const released = releaseIn(response, transaction);
    failUnless(!released, `${released}${given.length > 0 ? `, beside the error ${given.join(', ')}` : ''}`);
    const fitting = given.find((code) => codes.includes(code));
    if (fitting) return fitting;
    if (given.length === 0 && expected.silence) return 'no data';
  } else if (fault) {
    if (expected.fault === 'any' || (expected.fault && /^(Sender|Client)\b/.test(fault.code))) {
      return `fault ${fault.subcode ?? fault.code}`;
    }
  } else if (expected.httpError && httpStatus >= 400 && httpStatus < 500) return `HTTP ${httpStatus}`;

  const faults = { sender: ['a Sender fault'], any: ['a SOAP fault'], none: [] }[expected.fault ?? 'none'];
  throw new Failed(`expected ${[...codes, ...faults].join(' or ')}, but got ${describeAnswer(reply)}`);
}

/** Data counts whatever the status says: OpenNCP can return it beside an error. */
function releaseIn({ patients, entries, documents, status }: AnyResponse, name: TransactionName): string | undefined {
  if (patients?.length) return "the patient's identity was released";
  if (entries?.length) return 'the list of documents was released';
  if (documents?.length) return 'the document was released';
  return name === 'ITI-41' && status !== 'Failure' ? 'the dispensation was accepted' : undefined;
}

function fittingCodes({ codes }: Expectation, transaction: TransactionName, { name }: DocumentService): string[] {
  // OpenNCP uses the Patient Summary's codes for prescriptions too.
  const reading = name === 'prescription' ? ['EP', 'PS'] : ['PS'];
  const groups = { 'ITI-55': ['PI'], 'ITI-38': reading, 'ITI-39': reading, 'ITI-41': ['ED'] }[transaction];
  const fits = (code: string): boolean => groups.includes(/_(PI|PS|EP|ED)_/.exec(code)?.[1] ?? groups[0] ?? '');
  return [...new Set(codes.flatMap((code) => groups.map((group) => code.replace('*', group))).filter(fits))];
}
