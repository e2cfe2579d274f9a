import type { RegistryError, RegistryResult } from '../../../ihe/xds/result.ts';
import type { Answer } from '../answer.ts';
import type { SentDispensation } from './sent-dispensations.ts';

/** What an answer to ITI-41 says of one document. */
export interface Receipt {
  readonly sent: SentDispensation;
  readonly outcome: 'accepted' | 'refused' | 'unknown';
  readonly errors: readonly RegistryError[];
}

/** An error names the document or the prescription it is about. Of several for one prescription, the first is taken. */
export function receiptsOf(all: readonly SentDispensation[], { response, fault }: Answer<RegistryResult>): Receipt[] {
  const errors = response?.errors.filter(({ severity }) => severity === 'Error') ?? [];
  if (!response || response.status === 'Failure') {
    // A server that blames itself may have failed after it had acted.
    const isRefusal = response !== undefined || (fault !== undefined && fault.code !== 'Receiver');
    return all.map((sent) => ({ sent, outcome: isRefusal ? 'refused' : 'unknown', errors }));
  }
  const isAbout = ({ text, location = '' }: RegistryError, { prescription, uniqueId }: SentDispensation): boolean =>
    [prescription, uniqueId].some((id) => text.includes(id) || location.includes(id));
  const isClear =
    errors.every((error) => all.some((sent) => isAbout(error, sent))) &&
    (errors.length > 0 || response.status === 'Success');
  return all.map((sent) => {
    const namesakes = all.filter(({ prescription }) => prescription === sent.prescription);
    const own = errors.filter((error) => isAbout(error, sent));
    const isRefused = namesakes[0] !== sent || own.length >= namesakes.length;
    return { sent, outcome: isRefused ? 'refused' : isClear ? 'accepted' : 'unknown', errors: own };
  });
}
