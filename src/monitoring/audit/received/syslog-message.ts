import { InputError } from '../../../base/errors.ts';
import { samlInstant } from '../../../saml/time.ts';
import { quoted } from '../../../xml/checks.ts';

/** The header of a syslog message. What the sender gave as `-` is absent. */
export interface SyslogHeader {
  readonly priority: number;
  readonly timestamp?: string;
  readonly hostname?: string;
  readonly appName?: string;
  readonly processId?: string;
  readonly messageId?: string;
}

const MAX_PRIORITY = 191;
const START = /^<(\d{1,3})>1 /;
const FIELDS = /^([!-~]{1,40}) ([!-~]{1,255}) ([!-~]{1,48}) ([!-~]{1,128}) ([!-~]{1,32}) /;
const STRUCTURED_DATA = /^(?:-|(?:\[[^\s="\]]{1,32}(?: [^\s="\]]{1,32}="[^"\\]*(?:\\.[^"\\]*)*")*\])+)(?: |$)/s;
const MAX_HEADER_BYTES = 16 * 1024;

/** Splits a message into its header and its content (RFC 5424, 6). */
export function readSyslogMessage(bytes: Buffer): { header: SyslogHeader; content: Buffer } {
  const text = bytes.toString('latin1', 0, MAX_HEADER_BYTES);
  let at = 0;
  const next = (pattern: RegExp, expected: string): string[] => {
    const match = pattern.exec(text.slice(at));
    if (!match) throw notSyslog(`expected ${expected}, but got ${quoted(bytes.toString('utf8', at, at + 60))}`);
    at += match[0].length;
    return match.slice(1);
  };
  const priority = Number(next(START, 'a priority and the version 1, such as "<85>1 "')[0]);
  if (priority > MAX_PRIORITY) throw notSyslog(`the priority ${priority} is above ${MAX_PRIORITY}`);
  const fields = next(FIELDS, 'the time, host, application, process and message id, each of them "-" if unknown');
  const [timestamp, hostname, appName, processId, messageId] = fields.map((field) =>
    field === '-' ? undefined : field,
  );
  if (timestamp && Number.isNaN(samlInstant(timestamp))) {
    throw notSyslog(`${quoted(timestamp)} is not a time such as 2026-01-31T12:00:00Z`);
  }
  next(STRUCTURED_DATA, 'structured data or "-" before the content');
  return { header: { priority, timestamp, hostname, appName, processId, messageId }, content: bytes.subarray(at) };
}

function notSyslog(cause: string): InputError {
  return new InputError(`the frame is no syslog message of RFC 5424: ${cause}`);
}
