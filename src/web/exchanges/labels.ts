import type { Outcome } from '../../exchange/exchange.ts';
import type { TransactionName } from '../../ihe/transaction.ts';
import type { ServiceName } from '../../profiles/values.ts';
import type { Content } from '../../xml/build.ts';
import { path } from '../api.ts';
import { badge, type Tone } from '../html/widgets.ts';

export const OUTCOME_TONES: Readonly<Record<Outcome, Tone>> = {
  success: 'good',
  partial: 'warn',
  refused: 'bad',
  fault: 'bad',
  failed: 'bad',
};

const PURPOSES: Readonly<Record<TransactionName, string>> = {
  'ITI-55': 'Identify patient',
  'ITI-38': 'List documents',
  'ITI-39': 'Retrieve documents',
  'ITI-41': 'Submit documents',
};

export const SERVICE_NAMES: Readonly<Record<ServiceName, string>> = {
  'patient-summary': 'Patient Summary',
  prescription: 'ePrescription',
  'original-document': 'Original documents',
};

export function transactionLabel(name: TransactionName | undefined): string {
  return name ? `${name} ${PURPOSES[name]}` : 'Unrecognised request';
}

export function outcomeBadges({ outcome, injected = [] }: { outcome: Outcome; injected?: readonly string[] }): Content {
  return [badge(OUTCOME_TONES[outcome], outcome), injected.length > 0 && [' ', badge('info', 'injected')]];
}

export function exchangeUrl(id: string): string {
  return path`/exchanges/${id}`;
}
