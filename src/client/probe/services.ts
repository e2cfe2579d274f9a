import type { Answer } from '../../gateway/initiating/answer.ts';
import type { PatientSearch } from '../../gateway/initiating/flow/channel.ts';
import type { DocumentService } from '../../gateway/initiating/flow/services.ts';

export interface TestPatient {
  readonly id: string;
  /** Germany's patients give one for each service. */
  readonly accessCodes: Readonly<Partial<Record<DocumentService['name'], string>>>;
}

export function searchFor(country: string, { name, idaProfile }: DocumentService, patient: TestPatient): PatientSearch {
  const { id, accessCodes } = patient;
  return { call: { country, patient: { id, accessCode: accessCodes[name] }, ida: { profile: idaProfile } } };
}

/** A gateway's words must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

/** An answer that is no plain success, in words. */
export function describeAnswer({ fault, errorCode, cause = 'no error was named' }: Answer<unknown>): string {
  if (fault) return `SOAP fault ${[fault.code, fault.subcode].filter(Boolean).join(' / ')}: ${cause}`;
  return errorCode ? `${errorCode}: ${cause}` : cause;
}
