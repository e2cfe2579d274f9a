import type { Fact } from '../narrative/people.ts';
import type { Block } from '../narrative/table.ts';

export { howToReach, patientFacts, whoIs } from '../narrative/people.ts';

/** What a PDF shows, whatever kind of document it is. */
export interface Printout {
  title: string;
  subtitle: string;
  /** Whom it is about, for the foot of each page. */
  subject: string;
  language: string;
  created: Date;
  facts: Fact[];
  sections: { title: string; blocks: readonly Block[] }[];
}
