import type { Exchange } from '../../exchange/exchange.ts';
import type { HttpMessage } from '../../soap/http-message.ts';

/** One gateway's record, without the messages. */
export type Side = Omit<Exchange, 'request' | 'response'>;

export interface Sides {
  readonly a?: Side;
  readonly b?: Side;
}

/** A line of the journal. */
export interface ExchangeSummary
  extends Pick<Side, 'correlationId' | 'startedAt' | 'durationMs' | 'outcome' | 'injected'>,
    Pick<Side, 'transaction' | 'service' | 'useCase' | 'country' | 'countryA' | 'patientId' | 'scenario'>,
    Pick<Side, 'httpStatus' | 'errorCode' | 'cause'> {
  /** The correlation id, unless that is no UUID or is taken. */
  readonly id: string;
  /** Grows with every exchange; pages are cut by it. */
  readonly sequence: number;
}

/** An exchange with what each gateway in this process saw of it. */
export interface JournalEntry extends ExchangeSummary, Sides {
  readonly request?: HttpMessage;
  readonly response?: HttpMessage;
}

/** Country A knows why it refused; country B knows how long it waited, and whether an answer arrived. */
export function summarise({ a, b }: Sides): Omit<ExchangeSummary, 'id' | 'sequence'> {
  const [inner, outer] = [a ?? b, b ?? a] as [Side, Side];
  const judge = outer.outcome === 'failed' && inner.outcome !== 'failed' ? outer : inner;
  return {
    correlationId: outer.correlationId,
    startedAt: outer.startedAt,
    durationMs: outer.durationMs,
    transaction: inner.transaction ?? outer.transaction,
    service: inner.service ?? outer.service,
    useCase: inner.useCase,
    country: outer.country,
    countryA: outer.countryA,
    patientId: outer.patientId,
    scenario: outer.scenario,
    outcome: judge.outcome,
    httpStatus: judge.httpStatus,
    errorCode: judge.errorCode,
    cause: judge.cause,
    injected: [...(b?.injected ?? []), ...(a?.injected ?? [])],
  };
}
