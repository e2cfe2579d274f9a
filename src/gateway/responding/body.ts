import { type Facts, wireErrorOf } from '../../exchange/refusal.ts';
import type { Trace } from '../../exchange/trace.ts';
import type { TransactionName } from '../../ihe/transaction.ts';
import type { UseCase } from '../../national/connector.ts';
import type { SoapMessage } from '../../soap/read.ts';
import { OTHER_PATIENT } from '../../validation/requests/request-rule.ts';
import { REQUEST_RULES } from '../../validation/requests/request-rules.ts';

const CHECK = 'Body keeps to the transaction';
const MAX_REMARKS = 10;

/**
 * Holds the body to the rules that `validate` applies: the first error refuses the whole request, and what is let
 * pass becomes a remark. This follows authorisation, so that a service's own texts for a patient id take precedence.
 */
export function checkBody(
  { payload, binary }: SoapMessage,
  transaction: TransactionName,
  useCase: UseCase,
  facts: Facts,
  trace: Trace,
): void {
  const remarks: string[] = [];
  for (const { id, code, check } of REQUEST_RULES[transaction]) {
    const breaches = check(payload, { contentOf: binary });
    const error = breaches.find(({ severity }) => severity === 'error');
    if (error && code) {
      const { message, at } = error;
      const wireError =
        code === OTHER_PATIENT
          ? wireErrorOf(useCase.refusals, OTHER_PATIENT, facts)
          : { code, text: message, location: at.path, rejected: true };
      trace.refuse(CHECK, `${id}: ${message}`, wireError);
    }
    remarks.push(...breaches.slice(0, MAX_REMARKS).map(({ message }) => `${id}: ${message}`));
  }
  trace.check(CHECK);
  for (const remark of remarks.slice(0, MAX_REMARKS)) trace.remarks.add(remark);
}
