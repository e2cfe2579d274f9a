/** Who may read what is in the ePA: summaries and original documents alike. */
export const READ_PERMISSIONS = ['PRD-003', 'PRD-005', 'PRD-010', 'PRD-016'];

/** Doctors, nurses, midwives, dentists and pharmacists. The rule for these services is not public; this is our reading. */
export const READING_ROLES = ['221', '2221', '2222', '2261', '2262'];
