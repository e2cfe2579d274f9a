import { STATUS_CODES } from 'node:http';
import { type FaultDefinition, ofKind } from '../../exchange/faults.ts';
import { Refusal } from '../../exchange/refusal.ts';
import { type Reply, reply } from '../../soap/endpoint.ts';
import { FaultError } from '../../soap/fault.ts';
import { header } from '../../soap/http-message.ts';

/** Faults that answer in place of the use case, so that the national side stays untouched. */
export function preempt(faults: readonly FaultDefinition[]): void {
  const error = ofKind(faults, 'error-code');
  if (error) {
    const wireError = { code: error.code, text: 'Injected error', warning: error.code.includes('WARNING_') };
    throw new Refusal(wireError, `the error ${error.code} was injected`);
  }
  const fault = ofKind(faults, 'soap-fault');
  if (fault) throw new FaultError({ code: 'Receiver', reason: fault.reason }, 'a SOAP fault was injected');
  const http = ofKind(faults, 'http-status');
  if (http) throw new FaultError({ code: 'Receiver', reason: `the HTTP status ${http.status} was injected` });
}

export interface Damaged {
  readonly reply: Reply;
  readonly outcome: 'fault' | 'failed';
  readonly cause: string;
}

/** Faults that spoil an answer on its way out. The use case has run, as when a real answer is lost. */
export function damage(sound: Reply, faults: readonly FaultDefinition[], now: Date): Damaged | undefined {
  const failed = (spoiled: Reply, cause: string): Damaged => ({ reply: spoiled, outcome: 'failed', cause });
  const { body } = sound.response;
  if (ofKind(faults, 'timeout')) return failed({ ...sound, delivery: 'never' }, 'the answer was withheld');
  if (ofKind(faults, 'connection-reset')) return failed({ ...sound, delivery: 'reset' }, 'the connection was reset');
  if (ofKind(faults, 'cut-off-body')) {
    const response = { ...sound.response, body: body.subarray(0, body.length >> 1) };
    return failed({ ...sound, response, delivery: 'cut-off' }, 'the answer was cut off half way');
  }
  if (ofKind(faults, 'malformed-body')) {
    const opened = Buffer.from(body.toString('latin1').replace(/<\/((?:[\w.-]+:)?Body)>/, '<$1>'), 'latin1');
    // Another gateway's answer may be compressed, or no SOAP.
    const malformed = opened.equals(body) ? body.subarray(0, body.length >> 1) : opened;
    const contentType = header(sound.response, 'Content-Type') ?? '';
    return failed(reply(sound.status, { contentType, body: malformed }, now), 'the answer was made malformed');
  }
  const status = ofKind(faults, 'http-status')?.status;
  if (!status) return undefined;
  const page = { contentType: 'text/plain', body: Buffer.from(`${status} ${STATUS_CODES[status] ?? ''}\n`) };
  return { reply: reply(status, page, now), outcome: 'fault', cause: `the HTTP status ${status} was injected` };
}
