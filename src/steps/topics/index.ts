import type { Topic } from '../step.ts';
import { ACCESS } from './access.ts';
import { ANSWERS } from './answers.ts';
import { ASSERTIONS } from './assertions.ts';
import { CLOCK } from './clock.ts';
import { CONTENT } from './content.ts';
import { REPORT_FILES } from './deliveries.ts';
import { ERRORS } from './errors.ts';
import { FAULTS } from './faults.ts';
import { HTTP } from './http.ts';
import { JOURNAL } from './journal.ts';
import { ORIGINALS } from './originals.ts';
import { OUTSIDE } from './outside.ts';
import { PATIENTS } from './patients.ts';
import { PERFORMANCE } from './performance.ts';
import { PHARMACY } from './pharmacy.ts';
import { PHPID } from './phpid.ts';
import { PRESCRIPTION_DOCUMENTS } from './prescription-documents.ts';
import { PRESCRIPTIONS } from './prescriptions.ts';
import { PRODUCTS } from './products.ts';
import { RECORDS } from './records.ts';
import { SEARCH_MASK } from './search-mask.ts';
import { STOCK } from './stock.ts';
import { SUMMARY } from './summary.ts';
import { TEST_DATA } from './testdata.ts';
import { VERBATIM } from './verbatim.ts';

/** The step table, in the order of the reference. */
export const TOPICS: readonly Topic[] = [
  PATIENTS,
  TEST_DATA,
  RECORDS,
  VERBATIM,
  ACCESS,
  SEARCH_MASK,
  SUMMARY,
  ORIGINALS,
  PRESCRIPTIONS,
  PHARMACY,
  PRESCRIPTION_DOCUMENTS,
  PRODUCTS,
  PHPID,
  ANSWERS,
  ERRORS,
  CONTENT,
  OUTSIDE,
  JOURNAL,
  ASSERTIONS,
  FAULTS,
  CLOCK,
  PERFORMANCE,
  REPORT_FILES,
  STOCK,
  HTTP,
];
