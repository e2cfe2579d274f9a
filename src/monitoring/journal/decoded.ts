import { unlessBroken } from '../../base/errors.ts';
import type { Answer } from '../../gateway/initiating/answer.ts';
import { readAnswer } from '../../gateway/initiating/answer.ts';
import type { Transaction } from '../../ihe/transaction.ts';
import { decode } from '../../ihe/transaction.ts';
import { entityOf } from '../../soap/http-message.ts';
import { SoapMessage } from '../../soap/read.ts';
import type { JournalEntry } from './entry.ts';

export interface DecodedExchange<Request, Response> {
  readonly message?: SoapMessage;
  readonly request?: Request;
  readonly answer?: Answer<Response>;
}

/** The messages of a recorded exchange, as far as they can be read. */
export function decodeExchange<Request, Response>(
  transaction: Transaction<Request, Response>,
  { request: sent, response, httpStatus = 0 }: JournalEntry,
): DecodedExchange<Request, Response> {
  const message = sent && unlessBroken(() => new SoapMessage(entityOf(sent)));
  const context = { messageId: message?.messageId };
  return {
    message,
    request: message && unlessBroken(() => decode(transaction.request, message)),
    answer:
      response && readAnswer(transaction as Transaction<unknown, Response>, httpStatus, entityOf(response), context),
  };
}
