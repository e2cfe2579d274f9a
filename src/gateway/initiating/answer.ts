import { InputError } from '../../base/errors.ts';
import { clipped } from '../../base/text.ts';
import type { Exchange } from '../../exchange/exchange.ts';
import { decode, type Transaction } from '../../ihe/transaction.ts';
import { envelopeViolations } from '../../soap/envelope-rules.ts';
import type { Fault } from '../../soap/fault.ts';
import { type Entity, mediaTypeOf } from '../../soap/http-message.ts';
import { SOAP_MEDIA_TYPES } from '../../soap/mtom.ts';
import { SoapMessage } from '../../soap/read.ts';
import { NS } from '../../xml/namespaces.ts';

/** What country A said: a response, a fault, or neither if its answer cannot be read. */
export interface Answer<Response> extends Pick<Exchange, 'outcome' | 'errorCode' | 'cause'> {
  readonly response?: Response;
  readonly fault?: Fault;
  /** What is amiss in an answer that can still be used. */
  readonly remarks?: readonly string[];
}

export interface AnswerContext {
  /** Of the request. Without it, any `wsa:RelatesTo` passes. */
  readonly messageId?: string;
  /** The answer is the SOAP 1.1 copy of `--compat gematik`. */
  readonly copy?: boolean;
}

const MAX_QUOTED = 200;

export function readAnswer<Response>(
  transaction: Transaction<unknown, Response>,
  status: number,
  entity: Entity,
  { messageId, copy }: AnswerContext = {},
): Answer<Response> {
  try {
    const message = new SoapMessage(entity);
    const foreign = foreignReply(message, messageId);
    if (foreign) return unusable(foreign);
    const { fault } = message;
    if (fault) {
      const cause = [fault.reason, fault.detail].filter(Boolean).join(' ');
      const remarks =
        status < 300 ? [`The fault came with HTTP ${status}; SOAP 1.2 sends it with 400 or 500.`] : undefined;
      return { fault, outcome: 'fault', errorCode: fault.subcode ?? fault.code, cause, remarks };
    }
    const response = decode(transaction.response, message);
    const { outcome, errors } = transaction.verdict(response);
    const said = errors.map(({ text, location }) => (location ? `${text} (${location})` : text)).join('; ');
    const cause = said || (outcome === 'success' ? undefined : 'country A refused without naming an error');
    const problem =
      transportProblem(status, entity) ??
      envelopeViolations(message.envelope, 'response').find(({ rule }) => !(copy && rule === 'SOAP-VERSION'))
        ?.problem ??
      wrongAction(message, transaction.response.action);
    if (problem) return unusable(cause ? `${problem}; its body says: ${cause}` : problem);
    return { response, outcome, errorCode: errors[0]?.code, cause, remarks: remarksOn(message, entity) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (status >= 300) return { outcome: 'fault', cause: `country A answered HTTP ${status} without a SOAP message` };
    return { outcome: 'failed', cause: `the answer of country A cannot be read: ${error.message}` };
  }
}

function unusable(problem: string): Answer<never> {
  return { outcome: 'failed', cause: `the answer of country A cannot be used: ${problem}` };
}

/** WS-Addressing Core, 3.4. A server that could not read the request's id relates its fault to `unspecified`. */
function foreignReply({ repliesTo }: SoapMessage, messageId: string | undefined): string | undefined {
  const other = repliesTo.find((id) => id !== messageId && id !== `${NS.wsa}/unspecified`);
  if (!messageId || !other) return undefined;
  return `it answers another request: its wsa:RelatesTo is ${clipped(other, MAX_QUOTED)}, not ${messageId}`;
}

/** SOAP 1.2 Part 2, 7.5.1.2. */
function transportProblem(status: number, { contentType }: Entity): string | undefined {
  if (status >= 300) return `it has the status HTTP ${status}, but holds a response and no SOAP fault`;
  const type = mediaTypeOf(contentType);
  if (!type || type === 'text/xml' || SOAP_MEDIA_TYPES.includes(type)) return undefined;
  return `its Content-Type is ${clipped(type, MAX_QUOTED)}, not ${SOAP_MEDIA_TYPES.join(' or ')}`;
}

function wrongAction({ action }: SoapMessage, expected: string): string | undefined {
  return action && action !== expected
    ? `its wsa:Action is ${clipped(action, MAX_QUOTED)}, not ${expected}`
    : undefined;
}

function remarksOn({ action, repliesTo }: SoapMessage, { contentType }: Entity): string[] | undefined {
  const remarks = [
    repliesTo.every((id) => id === `${NS.wsa}/unspecified`) &&
      'The answer has no wsa:RelatesTo that names its request.',
    !action && 'The answer has no wsa:Action.',
    mediaTypeOf(contentType) === 'text/xml' && 'The answer is sent as text/xml; SOAP 1.2 has application/soap+xml.',
  ].filter((remark) => remark !== false);
  return remarks.length > 0 ? remarks : undefined;
}
