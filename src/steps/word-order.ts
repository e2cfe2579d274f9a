/** The step table has German main clauses. After "Wenn" the verb goes last, and after "Dann" first. */
import type { Step } from './step.ts';

/** A step with another verb adds it here; a test notices one that is missing. */
const FINITE_VERBS = new Set(
  `antwortet arbeitet beantwortet bekommt beliefern beliefert beschreibt dauert enthält enthalten entspricht
  erfüllt erteilt fällt fülle füllt gelingt gibt gilt hat holt identifiziert ist klicke kommt lässt lautet legt
  liefert listet löscht löst nennt nutzt öffne öffnet ruft schlägt sendet setzt sind speichert sperrt storniert sucht
  vergehen vergeht verlangt verletzt vermerkt vertippt vertritt verzögert wähle warte wartet werden widerruft
  übernimmt widerspricht willigt wird zeigt`.split(/\s+/),
);
const SEPARABLE_PREFIXES = new Set(['ab', 'an', 'auf', 'aus', 'ein', 'frei', 'hoch', 'vor', 'weiter', 'zurück']);
/** What stays behind the clause: an addition after a comma, and the colon before a table. */
const TAIL = /(?:,.*| mit:|:)$/;

/** The clause as it reads after "Wenn" and after "Dann". A phrase without a verb has no other order. */
export function otherWordOrders(mainClause: string): string[] {
  const tail = TAIL.exec(mainClause)?.[0] ?? '';
  const words = mainClause.slice(0, mainClause.length - tail.length).split(' ');
  const at = words.findIndex((word) => word.split('/').every((form) => FINITE_VERBS.has(form)));
  if (at < 1) return [];
  const [verb = '', ...rest] = words.slice(at);
  // An "es" that only holds the first place goes when something else takes that place.
  const subject = words.slice(0, at).filter((word) => word !== 'es');
  const prefix = SEPARABLE_PREFIXES.has(rest.at(-1) ?? '') ? (rest.at(-1) ?? '') : '';
  const joined = verb.replace(/[^/]+/g, (form) => prefix + form);
  const orders = [
    [...subject, ...(prefix ? rest.slice(0, -1) : rest), joined],
    [verb, ...subject, ...rest],
  ];
  const [first, ...others] = rest;
  if (first === 'sich') orders.push([verb, first, ...subject, ...others]);
  if (first === 'nicht' && !prefix)
    orders.push([...subject, ...others, first, verb], [verb, ...subject, ...others, first]);
  return orders.map((order) => withTail(order, tail));
}

/** In a Cucumber expression, a mark after `a/b` would belong to `b` alone. */
function withTail(words: readonly string[], tail: string): string {
  const mark = /^[,:]/.exec(tail)?.[0] ?? '';
  return [...words.slice(0, -1), words.at(-1)?.replaceAll('/', `${mark}/`)].join(' ') + tail;
}

export function germanPhrasesOf({ de, deOrders = otherWordOrders(de) }: Step): string[] {
  return [...new Set([de, ...deOrders])];
}

/** Every phrase that calls the step. */
export function phrasesOf(step: Step): string[] {
  return [...new Set([step.en, ...germanPhrasesOf(step)])];
}
