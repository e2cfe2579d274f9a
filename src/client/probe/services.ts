import type { Answer } from '../../gateway/initiating/answer.ts';

/** A gateway's words must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

/** An answer that is no plain success, in words. */
export function describeAnswer({ fault, errorCode, cause = 'no error was named' }: Answer<unknown>): string {
  if (fault) return `SOAP fault ${[fault.code, fault.subcode].filter(Boolean).join(' / ')}: ${cause}`;
  return errorCode ? `${errorCode}: ${cause}` : cause;
}
