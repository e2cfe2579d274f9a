import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Exchange } from '../exchange/exchange.ts';

const BUCKETS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];

/** Prometheus metrics. Labels take only known values, so that no caller can make them grow. */
export class Metrics {
  readonly registry = new Registry();

  readonly #exchanges = new Counter({
    name: 'ncpeh_exchanges_total',
    help: 'Exchanges, by gateway, transaction, country B, country A and outcome',
    labelNames: ['side', 'transaction', 'country', 'country_a', 'outcome'],
    registers: [this.registry],
  });

  readonly #duration = new Histogram({
    name: 'ncpeh_exchange_duration_seconds',
    help: 'Time from the start of a request to its answer',
    labelNames: ['side', 'transaction'],
    buckets: BUCKETS,
    registers: [this.registry],
  });

  readonly #backend = new Histogram({
    name: 'ncpeh_backend_duration_seconds',
    help: 'Time of a call to a national system',
    labelNames: ['system'],
    buckets: BUCKETS,
    registers: [this.registry],
  });

  constructor(private readonly isKnownCountry: (code: string) => boolean) {
    new Gauge({
      name: 'process_resident_memory_bytes',
      help: 'Resident memory size in bytes',
      registers: [this.registry],
      collect() {
        this.set(process.memoryUsage.rss());
      },
    });
  }

  record({ side, transaction: known, country = '', countryA = '', outcome, durationMs, backendCalls }: Exchange): void {
    const transaction = known ?? 'unknown';
    const label = (code: string): string => (this.isKnownCountry(code) ? code : 'unknown');
    this.#exchanges.inc({ side, transaction, country: label(country), country_a: label(countryA), outcome });
    this.#duration.observe({ side, transaction }, durationMs / 1000);
    for (const call of backendCalls) this.#backend.observe({ system: call.system }, call.durationMs / 1000);
  }
}
