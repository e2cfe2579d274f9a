import { clipped } from '../base/text.ts';
import type { ExchangeSummary } from '../monitoring/journal/entry.ts';
import type { RuleSighting } from './observe.ts';
import type { CountryBRule } from './rules.ts';
import { COUNTRY_B_RULES } from './rules.ts';
import type { ServiceUse } from './uses.ts';
import { SERVICE_USES } from './uses.ts';
export type Standing = 'passed' | 'failed' | 'untried';

/** Requests that showed the same. */
export interface RuleObservation {
  readonly text: string;
  readonly count: number;
  /** The latest of them, in the journal. */
  readonly exchangeId: string;
}

export interface UseVerdict extends ServiceUse {
  /** It is `passed` once a request has been served. A refusal is no failure by itself; the rules tell whose it is. */
  readonly verdict: Exclude<Standing, 'failed'>;
  readonly sent: number;
  readonly served: number;
  /** Why the latest request that was not served was not. */
  readonly refusal?: Omit<RuleObservation, 'count'>;
}

export interface RuleVerdict extends Pick<CountryBRule, 'id' | 'group' | 'title'> {
  readonly verdict: Standing;
  /** The requests that reached the rule, and those of them that broke it. */
  readonly requests: number;
  readonly broken: number;
  readonly errors: readonly RuleObservation[];
  readonly warnings: readonly RuleObservation[];
}

export interface CountryBVerdict {
  readonly country: string;
  /** `failed` if any rule is broken; else `untried` until country A has served a request. */
  readonly verdict: Standing;
  readonly requests: number;
  /** The earliest and the latest of them. */
  readonly from?: string;
  readonly until?: string;
  readonly exercised: readonly UseVerdict[];
  readonly rules: readonly RuleVerdict[];
  /** What limits this verdict. */
  readonly notes: readonly string[];
}

/** One request, without its messages. */
export interface JudgedRequest {
  readonly entry: ExchangeSummary;
  readonly use?: string;
  readonly sightings: readonly RuleSighting[];
}

const MAX_OBSERVATIONS = 10;

/** `requests` are in the order of the journal. */
export function verdictOn(
  country: string,
  requests: readonly JudgedRequest[],
  notes: readonly string[],
): CountryBVerdict {
  const exercised = SERVICE_USES.map((use) => useVerdict(use, requests));
  const rules = COUNTRY_B_RULES.map((rule) => ruleVerdict(rule, requests));
  const starts = requests.map(({ entry }) => entry.startedAt).sort();
  const isServed = requests.some(({ entry }) => wasServed(entry));
  const verdict = rules.some(({ broken }) => broken > 0) ? 'failed' : isServed ? 'passed' : 'untried';
  return {
    country,
    verdict,
    requests: requests.length,
    from: starts[0],
    until: starts.at(-1),
    exercised,
    rules,
    notes,
  };
}

function wasServed({ outcome }: ExchangeSummary): boolean {
  return outcome === 'success' || outcome === 'partial';
}

function useVerdict(use: ServiceUse, requests: readonly JudgedRequest[]): UseVerdict {
  const sent = requests.filter((request) => request.use === use.id).map(({ entry }) => entry);
  const served = sent.filter(wasServed).length;
  const refused = sent.findLast((entry) => !wasServed(entry));
  const refusal = refused && { text: clipped(refused.cause ?? refused.outcome, 400), exchangeId: refused.id };
  return { ...use, verdict: served > 0 ? 'passed' : 'untried', sent: sent.length, served, refusal };
}

function ruleVerdict({ id, group, title }: CountryBRule, requests: readonly JudgedRequest[]): RuleVerdict {
  const reached = requests
    .map(({ entry, sightings }) => ({ entry, sightings: sightings.filter(({ rule }) => rule === id) }))
    .filter(({ sightings }) => sightings.length > 0);
  const broken = reached.filter(({ sightings }) => sightings.some(({ held }) => !held)).length;
  const verdict = broken > 0 ? 'failed' : reached.length > 0 ? 'passed' : 'untried';
  const [errors, warnings] = [observations(reached, false), observations(reached, true)];
  return { id, group, title, verdict, requests: reached.length, broken, errors, warnings };
}

/** The latest first. */
function observations(requests: readonly JudgedRequest[], held: boolean): RuleObservation[] {
  const byText = new Map<string, RuleObservation>();
  for (const { entry, sightings } of requests.toReversed()) {
    for (const text of new Set(sightings.flatMap((one) => (one.held === held && one.text) || []))) {
      const { count = 0, exchangeId = entry.id } = byText.get(text) ?? {};
      byText.set(text, { text, count: count + 1, exchangeId });
    }
  }
  return [...byText.values()].slice(0, MAX_OBSERVATIONS);
}
