import { abridged } from './errors.ts';

export const MOST_MISTAKES = 20;
export const MISTAKE_LENGTH = 300;

/** Words the first mistakes of an input, and counts the rest. */
export function firstMistakes<T>(mistakes: readonly T[], inWords: (mistake: T) => string): string[] {
  const listed = mistakes.slice(0, MOST_MISTAKES).map((mistake) => abridged(inWords(mistake), MISTAKE_LENGTH));
  return mistakes.length > MOST_MISTAKES ? [...listed, unlistedMistakes(mistakes.length)] : listed;
}

export function unlistedMistakes(total: number): string {
  return `and ${total - MOST_MISTAKES} more`;
}
