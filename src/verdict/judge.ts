import { setImmediate as giveWay } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { unlessBroken } from '../base/errors.ts';
import { plural } from '../base/text.ts';
import { OUTCOMES } from '../exchange/exchange.ts';
import type { ExchangeSummary, JournalEntry } from '../monitoring/journal/entry.ts';
import type { ExchangeFilter, Journal } from '../monitoring/journal/journal.ts';
import type { Validate } from '../validation/routes.ts';
import type { CountryBVerdict, JudgedRequest } from './country-b.ts';
import { verdictOn } from './country-b.ts';
import type { RuleSighting } from './observe.ts';
import { sightingsOfChecks, sightingsOfRequest } from './observe.ts';
import { serviceUseOf } from './uses.ts';

/** Of each outcome, so that many good requests do not push a refused one out of sight. */
const MAX_OF_AN_OUTCOME = 500;

export type VerdictFilter = Pick<ExchangeFilter, 'countryA' | 'patientId' | 'from' | 'until' | 'after' | 'before'> & {
  readonly country: string;
};

/** Judges a country B by the journal. */
export class CountryBJudge {
  /** Validating takes far longer than reading, and a recorded request never changes. */
  readonly #validated = new LRUCache<number, RuleSighting[]>({ max: OUTCOMES.length * MAX_OF_AN_OUTCOME });

  constructor(
    private readonly journal: Journal,
    private readonly validate: Validate,
  ) {}

  async verdict(filter: VerdictFilter): Promise<CountryBVerdict> {
    const lists = OUTCOMES.map((outcome) => this.journal.list({ ...filter, outcome }, MAX_OF_AN_OUTCOME + 1));
    const listed = lists.flatMap((list) => list.slice(0, MAX_OF_AN_OUTCOME)).sort((a, b) => a.sequence - b.sequence);
    const requests: JudgedRequest[] = [];
    const messageIds = new Set<string>();
    let onMovedClock = 0;
    let elsewhere = 0;
    for (const summary of listed) {
      await giveWay();
      // The journal may have dropped it meanwhile.
      const entry = unlessBroken(() => this.journal.get(summary.id));
      const side = entry?.a ?? entry?.b;
      if (!entry || !side || isLook(entry)) continue;
      const sightings = [
        ...sightingsOfChecks(side),
        ...(await this.#findings(entry)),
        ...idSighting(entry, messageIds),
      ];
      // Such as JSON that a proxy has passed on.
      if (sightings.length === 0 && !entry.transaction) continue;
      if (entry.a?.clockAheadMs) onMovedClock++;
      if (!entry.a && entry.response) elsewhere++;
      requests.push({ entry: summary, use: serviceUseOf(side), sightings });
    }
    const nameless = this.#nameless(filter);
    const notes = [
      lists.some((list) => list.length > MAX_OF_AN_OUTCOME) &&
        `Only the latest ${MAX_OF_AN_OUTCOME} requests of each outcome are judged; name a period for earlier ones.`,
      onMovedClock > 0 &&
        `The clock was moved during ${plural(onMovedClock, 'request')}; what had expired by it is not held against them.`,
      elsewhere > 0 &&
        `${plural(elsewhere, 'request')} went to another process, so only the validator has judged; ask country A or a proxy for the other rules.`,
      nameless > 0 && `${plural(nameless, 'connection')} failed in the TLS handshake, before any country was known.`,
    ];
    return verdictOn(
      filter.country,
      requests,
      notes.filter((note) => note !== false),
    );
  }

  async #findings(entry: JournalEntry): Promise<RuleSighting[]> {
    const sightings = this.#validated.get(entry.sequence) ?? (await sightingsOfRequest(entry, this.validate));
    this.#validated.set(entry.sequence, sightings);
    return sightings;
  }

  #nameless({ country: _, patientId: __, ...filter }: VerdictFilter): number {
    return this.journal.list({ ...filter, outcome: 'failed' }, MAX_OF_AN_OUTCOME).filter(({ country }) => !country)
      .length;
  }
}

/** Tools try out paths for a WSDL, and monitors see whether the port is up. */
function isLook({ request }: JournalEntry): boolean {
  return request?.body.length === 0 && /^(GET|HEAD|OPTIONS) /.test(request.startLine);
}

/** A warning, as a request that is sent again may keep its id (WS-Addressing Core, 3.1). */
function idSighting({ transaction, correlationId }: ExchangeSummary, seen: Set<string>): RuleSighting[] {
  if (!transaction) return [];
  const text = seen.has(correlationId) ? `the message id ${correlationId} has been used before` : undefined;
  seen.add(correlationId);
  return [{ rule: 'message.id', held: true, text }];
}
