/** Doctors, nurses, midwives, dentists and pharmacists. The rule for these services is not public; this is our reading. */
export const READING_ROLES = ['221', '2221', '2222', '2261', '2262'];
