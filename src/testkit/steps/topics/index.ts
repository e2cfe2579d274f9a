import type { Topic } from '../step.ts';
import { ACCESS } from './access.ts';
import { ANSWERS } from './answers.ts';
import { CLOCK } from './clock.ts';
import { PATIENTS } from './patients.ts';
import { RECORDS } from './records.ts';
import { SUMMARY } from './summary.ts';

/** The step table, in the order of the reference. */
export const TOPICS: readonly Topic[] = [
  // The way of a Patient Summary
  PATIENTS,
  RECORDS,
  ACCESS,
  SUMMARY,
  ANSWERS,
  CLOCK,
];
