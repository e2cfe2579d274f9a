import { InputError } from '../base/errors.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { decode, type Transaction } from '../ihe/transaction.ts';
import type { Fault } from '../soap/fault.ts';
import type { Entity } from '../soap/http-message.ts';
import { SoapMessage } from '../soap/read.ts';

/** What country A said: a response, a fault, or neither if its answer cannot be read. */
export interface Answer<Response> extends Pick<Exchange, 'outcome' | 'errorCode' | 'cause'> {
  readonly response?: Response;
  readonly fault?: Fault;
}

export function readAnswer<Response>(
  transaction: Transaction<unknown, Response>,
  status: number,
  entity: Entity,
): Answer<Response> {
  try {
    const message = new SoapMessage(entity);
    const { fault } = message;
    if (fault) {
      const cause = [fault.reason, fault.detail].filter(Boolean).join(' ');
      return { fault, outcome: 'fault', errorCode: fault.subcode ?? fault.code, cause };
    }
    const response = decode(transaction.response, message);
    const { outcome, errors } = transaction.verdict(response);
    const said = errors.map(({ text, location }) => (location ? `${text} (${location})` : text)).join('; ');
    const cause = said || (outcome === 'success' ? undefined : 'country A refused without naming an error');
    return { response, outcome, errorCode: errors[0]?.code, cause };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (status >= 300) return { outcome: 'fault', cause: `country A answered HTTP ${status} without a SOAP message` };
    return { outcome: 'failed', cause: `the answer of country A cannot be read: ${error.message}` };
  }
}
