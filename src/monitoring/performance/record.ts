import { type Exchange, OPEN_CHANNEL } from '../../exchange/exchange.ts';

export const CHANNEL_SET_UP = 'NCPeH.UC_VAU1';

/** Stands for the use case of a request that could not be read, or that no service claims. */
const OTHER = 'Other';

/** What a report needs to know of one request. Durations are whole milliseconds. */
export interface Measurement {
  readonly useCase: string;
  /** ISO 8601 in UTC, on the simulator's clock. */
  readonly startedAt: string;
  readonly durationMs: number;
  /** The part of the duration spent in national systems; 0 if none was called. */
  readonly backendMs: number;
  /** Country A's HTTP status; 0 if it gave no answer. */
  readonly status: number;
  /** Country B. */
  readonly country?: string;
  readonly errorCode?: string;
}

export interface PerformanceRecord extends Measurement {
  /** As in the journal and the log. */
  readonly correlationId: string;
}

/** The records of one request to country A, in the order in which they ended: a channel set-up comes first. */
export function recordsOf(exchange: Exchange): PerformanceRecord[] {
  const { side, request, correlationId, country, startedAt, backendCalls } = exchange;
  if (side !== 'A' || !request) return [];
  const common = { correlationId, country };
  const setUps = backendCalls
    .filter(({ operation }) => operation === OPEN_CHANNEL)
    .map(({ offsetMs, durationMs, error }) => ({
      ...common,
      ...rounded(durationMs, [durationMs]),
      useCase: CHANNEL_SET_UP,
      startedAt: new Date(Date.parse(startedAt) + offsetMs).toISOString(),
      status: error === undefined ? 200 : 503,
    }));
  const calls = backendCalls.map(({ durationMs }) => durationMs);
  const { useCase = OTHER, httpStatus: status = 0, errorCode } = exchange;
  return [...setUps, { ...common, ...rounded(exchange.durationMs, calls), useCase, startedAt, status, errorCode }];
}

/** Rounds up, so that the back end's share and the gateway's each keep at least one millisecond. */
function rounded(totalMs: number, callsMs: readonly number[]): Pick<Measurement, 'durationMs' | 'backendMs'> {
  const backendMs = callsMs.length === 0 ? 0 : Math.max(1, Math.ceil(callsMs.reduce((sum, ms) => sum + ms)));
  return { durationMs: Math.max(Math.ceil(totalMs), backendMs + 1), backendMs };
}
