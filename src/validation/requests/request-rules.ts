import type { TransactionName } from '../../ihe/transaction.ts';
import type { RequestRule } from './request-rule.ts';
import { QUERY_RULES, RETRIEVE_RULES } from './xca.ts';
import { DISCOVERY_REQUEST_RULES } from './xcpd.ts';
import { SUBMITTED_DOCUMENT_RULES } from './xdr-documents.ts';
import { SUBMISSION_METADATA_RULES } from './xdr-metadata.ts';

/** The same for every member state. The first error decides the refusal, so the order counts. */
export const REQUEST_RULES: Readonly<Record<TransactionName, readonly RequestRule[]>> = {
  'ITI-55': DISCOVERY_REQUEST_RULES,
  'ITI-38': QUERY_RULES,
  'ITI-39': RETRIEVE_RULES,
  'ITI-41': [...SUBMISSION_METADATA_RULES, ...SUBMITTED_DOCUMENT_RULES],
};
