import { MINUTE, SECOND } from '../../../base/clock.ts';
import type { ExchangeSummary } from '../../journal/entry.ts';
import type { Journal } from '../../journal/journal.ts';
import { AUDIT_ASPECTS, type AuditComparison, AuditedExchange } from './audited-exchange.ts';
import type { InboxItem } from './inbox.ts';
import type { AuditStatement } from './statement.ts';

/** An exchange is looked for if it started at most so long before the event, beyond the tolerance. */
const LONGEST_EXCHANGE_MS = MINUTE;
const MOST_CANDIDATES = 300;
const MOST_NAMED = 10;

/** Which exchange an audit message is about. */
export interface AuditTie {
  /** Absent if that cannot be told. */
  readonly exchangeId?: string;
  /** What ties it to that exchange, or why it is tied to none. */
  readonly reason: string;
  /** Exchanges that fit equally well. */
  readonly candidates?: readonly string[];
  readonly comparisons: readonly AuditComparison[];
}

/** Something that a message and an exchange can have in common, and how far apart their times may then be. */
interface Clue {
  readonly name: string;
  readonly toleranceMs: number;
  fits(exchange: ExchangeSummary): boolean;
}

/** Ties messages to exchanges as the journal stands now. It remembers what it has read, so it serves one request. */
export class AuditTies {
  readonly #read = new Map<string, AuditedExchange>();
  /** How far a sender's clock may be from ours. */
  readonly toleranceMs: number;

  constructor(
    private readonly journal: Pick<Journal, 'list' | 'get'>,
    clockSkewMs: number,
  ) {
    this.toleranceMs = Math.max(clockSkewMs, SECOND);
  }

  /** IHE's messages have no message id, so mostly it takes the request's content and the time to single one out. */
  tie({ statement, receivedAt }: InboxItem): AuditTie {
    if (!statement) return untied('it is no audit message');
    const { transaction, time } = statement;
    if (!transaction) return untied('it names no transaction that the journal records');
    if (time === undefined) return untied('it has no readable EventDateTime');
    const near = this.#near(transaction, time, Date.parse(receivedAt));
    if (!near) return untied(`there are more than ${MOST_CANDIDATES} ${transaction} exchanges around its time`);
    if (near.length === 0) return untied(`the journal has no ${transaction} exchange ${within(this.toleranceMs)}`);
    const named = near.filter(({ correlationId }) => statement.uuids.includes(correlationId.toLowerCase()));
    const clue = named.length > 0 ? this.#clue('message id', (one) => named.includes(one)) : this.#clueIn(statement);
    if (!clue) return untied('it names no query, document, patient or professional to go by');
    for (const toleranceMs of new Set([0, SECOND, clue.toleranceMs])) {
      const [only, ...others] = near.filter((one) => this.#isWithin(toleranceMs, one, time) && clue.fits(one));
      if (!only) continue;
      const fit = `with its ${clue.name} ${within(toleranceMs)}`;
      if (others.length > 0) {
        const candidates = [only, ...others].slice(0, MOST_NAMED).map(({ id }) => id);
        return { ...untied(`there are ${others.length + 1} ${transaction} exchanges ${fit}`), candidates };
      }
      const comparisons = AUDIT_ASPECTS.map((aspect) => this.#exchange(only).compare(statement, aspect));
      return { exchangeId: only.id, reason: `this is the only ${transaction} exchange ${fit}`, comparisons };
    }
    return untied(`the journal has no ${transaction} exchange with its ${clue.name} ${within(clue.toleranceMs)}`);
  }

  /** Undefined if there are too many to look at, even within a second. No exchange starts after its audit message has come. */
  #near(transaction: string, time: number, receivedAt: number): ExchangeSummary[] | undefined {
    const iso = (ms: number): string => new Date(ms).toISOString();
    for (const [before, after] of [
      [this.toleranceMs + LONGEST_EXCHANGE_MS, this.toleranceMs],
      [SECOND, SECOND],
    ] as const) {
      const period = { from: iso(time - before), until: iso(Math.min(time + after, receivedAt)) };
      const listed = this.journal.list({ transaction, ...period }, MOST_CANDIDATES + 1);
      if (listed.length <= MOST_CANDIDATES) return listed.filter((one) => distance(one, time) <= this.toleranceMs);
    }
    return undefined;
  }

  /** Merely to fall into an exchange is not enough for the tolerance 0: a clock may be off by more than one lasts. */
  #isWithin(toleranceMs: number, exchange: ExchangeSummary, time: number): boolean {
    return (
      distance(exchange, time) <= toleranceMs && (toleranceMs > 0 || this.#exchange(exchange).starts.includes(time))
    );
  }

  /** The request's content comes first: it still ties a message that has the patient wrong. */
  #clueIn(statement: AuditStatement): Clue | undefined {
    const { transaction, query, objectIds, patients, persons } = statement;
    const agreesOn = (aspect: 'patient' | 'professional') => (one: ExchangeSummary) =>
      this.#exchange(one).compare(statement, aspect).result === 'agrees';
    if (query) return this.#clue('query', (one) => this.#exchange(one).query === query);
    if (objectIds.length > 0) {
      const name = transaction === 'ITI-39' ? 'documents' : 'submission set';
      return this.#clue(name, (one) => objectIds.every((id) => this.#exchange(one).objectIds.includes(id)));
    }
    if (patients.length > 0) return this.#clue('patient', agreesOn('patient'));
    // A professional may as well have asked about someone else, at a gateway that is not seen here.
    return persons.length > 0 ? this.#clue('professional', agreesOn('professional'), SECOND) : undefined;
  }

  #clue(name: string, fits: Clue['fits'], toleranceMs = this.toleranceMs): Clue {
    return { name, fits, toleranceMs };
  }

  #exchange({ id }: ExchangeSummary): AuditedExchange {
    const exchange = this.#read.get(id) ?? new AuditedExchange(this.journal.get(id));
    this.#read.set(id, exchange);
    return exchange;
  }
}

function untied(reason: string): AuditTie {
  return { reason, comparisons: [] };
}

function within(toleranceMs: number): string {
  return toleranceMs === 0 ? 'that starts exactly at its time' : `within ${toleranceMs / SECOND} s of its time`;
}

export function spanOf({ startedAt, durationMs }: ExchangeSummary): [start: number, end: number] {
  return [Date.parse(startedAt), Date.parse(startedAt) + Math.ceil(durationMs)];
}

function distance(exchange: ExchangeSummary, time: number): number {
  const [start, end] = spanOf(exchange);
  return Math.max(0, start - time, time - end);
}
