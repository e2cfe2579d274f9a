import type { TransactionName } from '../transaction.ts';
import { QUERY_RULES, RETRIEVE_RULES } from '../xca/rules.ts';
import { DISCOVERY_REQUEST_RULES } from '../xcpd/rules.ts';
import { SUBMITTED_DOCUMENT_RULES } from '../xdr/document-rules.ts';
import { SUBMISSION_METADATA_RULES } from '../xdr/metadata-rules.ts';
import type { RequestRule } from './request-rule.ts';

/** The same for every member state. The first error decides the refusal, so the order counts. */
export const REQUEST_RULES: Readonly<Record<TransactionName, readonly RequestRule[]>> = {
  'ITI-55': DISCOVERY_REQUEST_RULES,
  'ITI-38': QUERY_RULES,
  'ITI-39': RETRIEVE_RULES,
  'ITI-41': [...SUBMISSION_METADATA_RULES, ...SUBMITTED_DOCUMENT_RULES],
};
