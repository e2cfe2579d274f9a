import { type DocumentService, PRESCRIPTIONS, SUMMARY } from '../gateway/initiating/flow/services.ts';
import { BAD_CONNECTIONS, BAD_REQUESTS } from './bad-requests.ts';
import { DISPENSATION } from './dispensation.ts';
import { GOOD_FLOW } from './flow.ts';
import { prescriptionKeyChecks, SEARCH_MASK } from './mask.ts';
import { refusalCheck } from './refusal.ts';
import { VALID_MESSAGES } from './validation.ts';
import type { ConformanceCheck } from './visit.ts';
import { WSDL } from './wsdl.ts';

export interface Group {
  readonly title: string;
  /** Goes before the id of each check. */
  readonly prefix: string;
  readonly service: DocumentService;
  readonly checks: readonly ConformanceCheck[];
  /** The option without which it does not run, because it changes state in country A. */
  readonly needs?: 'prescriptions' | 'dispense';
}

const REFUSALS = BAD_REQUESTS.map(refusalCheck);
const SUMMARIES = { prefix: 'summary', service: SUMMARY } as const;
const PHARMACY = { prefix: 'prescription', service: PRESCRIPTIONS, needs: 'prescriptions' } as const;

/** The conformance set, in the order in which it runs. Later checks build on what earlier ones got. */
export const CONFORMANCE_SET: readonly Group[] = [
  { ...SUMMARIES, title: 'Patient Summary: good flow', checks: GOOD_FLOW },
  { ...SUMMARIES, title: 'Transport: refusals', prefix: 'transport', checks: BAD_CONNECTIONS.map(refusalCheck) },
  { ...SUMMARIES, title: 'Patient Summary: refusals', checks: REFUSALS },
  { ...SUMMARIES, title: 'Patient Summary: search mask', checks: SEARCH_MASK },
  { ...SUMMARIES, title: 'Patient Summary: messages', checks: VALID_MESSAGES },
  { ...SUMMARIES, title: 'WSDL', prefix: 'wsdl', checks: WSDL },
  { ...PHARMACY, title: 'Prescriptions: good flow', checks: GOOD_FLOW },
  { ...PHARMACY, title: 'Prescriptions: refusals', checks: REFUSALS },
  {
    ...PHARMACY,
    title: 'Prescriptions: search mask',
    checks: [...SEARCH_MASK, ...prescriptionKeyChecks(['list', 'retrieve'])],
  },
  { ...PHARMACY, title: 'Dispensation', prefix: 'dispensation', needs: 'dispense', checks: DISPENSATION },
  { ...PHARMACY, title: 'Prescriptions: messages', checks: VALID_MESSAGES },
];
