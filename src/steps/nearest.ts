import { distance } from 'fastest-levenshtein';
import type { Parameter } from './step.ts';

const MOST_SUGGESTED = 3;
const LEAST_LIKENESS = 0.55;
/** A phrase this far behind the best one is noise. */
const WIDEST_GAP = 0.15;
/** Decides between phrases that have the same words in another order. */
const SAME_PLACE = 0.001;
const BUILT_IN = { string: /".*"|'.*'/, int: /-?\d+/, float: /-?[\d.]+/ };

/** Finds the phrases that a step's text may have meant. Each group holds the wordings of one step. */
export function nearestPhrases(
  text: string,
  groups: readonly (readonly string[])[],
  parameters: readonly Parameter[],
): string[] {
  const sources = [...Object.entries(BUILT_IN), ...parameters.map(({ name, pattern }) => [name, pattern] as const)];
  const patterns = new Map(sources.map(([name, { source }]) => [`{${name}}`, new RegExp(`^(?:${source})$`)]));
  const words = text.match(/"[^"]*"|\S+/g) ?? [];
  const rated = (phrase: string): { phrase: string; score: number } => ({
    phrase,
    score: likeness(words, phrase.split(' '), patterns),
  });
  const bestFirst = (a: { score: number }, b: { score: number }): number => b.score - a.score;
  const ranked = groups.flatMap((group) => group.map(rated).sort(bestFirst).slice(0, 1)).sort(bestFirst);
  const least = Math.max(LEAST_LIKENESS, (ranked[0]?.score ?? 0) - WIDEST_GAP);
  return ranked.flatMap(({ phrase, score }) => (score >= least ? phrase : [])).slice(0, MOST_SUGGESTED);
}

/** The share of words on both sides that find a partner, in any order: 1 if all do. */
function likeness(words: readonly string[], parts: readonly string[], patterns: ReadonlyMap<string, RegExp>): number {
  const left: (string | undefined)[] = [...words];
  let paired = 0;
  let open = 0;
  for (const part of parts.filter((one) => one.startsWith('{'))) {
    const taken = takeValue(left, patterns.get(part.replace(/[,:]$/, '')));
    if (taken > 0) paired += 1 + taken;
    else open++;
  }
  for (const [place, part] of parts.entries()) {
    if (part.startsWith('{')) continue;
    const scores = left.map((word) => (word ? wordLikeness(word, part) : 0));
    const best = Math.max(0, ...scores);
    if (best < LEAST_LIKENESS) continue;
    const at = scores.indexOf(best);
    paired += 2 * best + (at === place ? SAME_PLACE : 0);
    left[at] = undefined;
  }
  // A word that is left over may be a parameter's value, misspelt or without its quotes.
  paired += Math.min(open, left.filter(Boolean).length);
  return paired / (words.length + parts.length);
}

/** Strikes out the longest run of words that the parameter takes, and counts them. */
function takeValue(left: (string | undefined)[], pattern: RegExp | undefined): number {
  for (let length = pattern ? Math.min(left.length, 5) : 0; length > 0; length--) {
    for (let start = 0; start + length <= left.length; start++) {
      const run = left.slice(start, start + length);
      if (!run.every(Boolean) || (length > 1 && run[0]?.startsWith('"')) || !pattern?.test(run.join(' '))) continue;
      left.fill(undefined, start, start + length);
      return length;
    }
  }
  return 0;
}

function wordLikeness(word: string, part: string): number {
  const forms = part.split('/').flatMap((form) => [form.replace(/\(.*?\)/g, ''), form.replace(/[()]/g, '')]);
  const alike = (form: string): number =>
    1 - distance(word.toLowerCase(), form.toLowerCase()) / Math.max(word.length, form.length);
  return Math.max(...forms.map(alike));
}
