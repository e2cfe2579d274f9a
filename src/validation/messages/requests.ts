import { TRANSACTIONS } from '../../ihe/transactions.ts';
import type { Rule } from '../../xml/checks.ts';
import { REQUEST_RULES } from '../requests/request-rules.ts';
import { type Message, payloadOf } from './message.ts';

/** The rules by which country A judges the body of a request. */
export const REQUEST_BODY_RULES: readonly Rule<Message>[] = TRANSACTIONS.flatMap(({ name, request }) =>
  REQUEST_RULES[name].map(({ id, check }) => ({ id, on: payloadOf(request), checks: [check] })),
);
