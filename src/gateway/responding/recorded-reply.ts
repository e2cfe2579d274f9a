import { clipped } from '../../base/text.ts';
import type { Exchange } from '../../exchange/exchange.ts';
import { describeFault } from '../../exchange/faults.ts';
import { MAX_CAUSE_LENGTH, type Trace } from '../../exchange/trace.ts';
import type { Arrival, Reply } from '../../soap/endpoint.ts';
import { reply } from '../../soap/endpoint.ts';
import type { FaultError } from '../../soap/fault.ts';
import { writeFaultMessage } from '../../soap/write.ts';

export type RecordedReply = Pick<Exchange, 'outcome' | 'errorCode' | 'cause'> & { readonly reply: Reply };

export function faultReply(error: FaultError, messageId: string | undefined, now: Date): RecordedReply {
  const { fault, httpStatus, extras, message: cause } = error;
  const entity = writeFaultMessage({ ...fault, reason: clipped(fault.reason, MAX_CAUSE_LENGTH) }, extras, messageId);
  const encoded = reply(httpStatus, entity, now, extras.httpHeaders);
  return { reply: encoded, outcome: 'fault', errorCode: fault.subcode ?? fault.code, cause };
}

/** What really leaves, so that the record says the same as the wire. */
export function asDelivered(answer: RecordedReply, { method, connected }: Arrival): RecordedReply {
  const { reply: sent, outcome, errorCode, cause } = answer;
  if (!connected()) {
    const lost = [outcome, errorCode, cause].filter(Boolean).join(': ');
    const closed = `the connection closed before the answer could be sent (${lost})`;
    return { reply: { ...sent, delivery: 'reset' }, outcome: 'failed', cause: closed };
  }
  if (method !== 'HEAD') return answer;
  return { ...answer, reply: { ...sent, response: { ...sent.response, body: Buffer.alloc(0) } } };
}

/** The record of a request that has arrived at a SOAP port. */
export function exchangeOf(
  { reply: sent, ...verdict }: RecordedReply,
  trace: Trace,
  known: Partial<Exchange> & Pick<Exchange, 'correlationId' | 'startedAt'>,
): Exchange {
  const answered = sent.delivery === 'whole' || sent.delivery === 'cut-off';
  return {
    side: 'A',
    durationMs: trace.elapsedMs,
    documentIds: [],
    ...known,
    ...verdict,
    cause: verdict.cause && clipped(verdict.cause, MAX_CAUSE_LENGTH),
    checks: trace.checks,
    backendCalls: trace.backendCalls,
    remarks: [...trace.remarks],
    injected: trace.faults.map(describeFault),
    ...(answered && { httpStatus: sent.status, response: sent.response }),
  };
}
