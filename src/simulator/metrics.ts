import { Download, route } from '../http/route.ts';
import { Metrics } from '../monitoring/metrics.ts';
import type { Shared } from './part.ts';

export function addMetrics({ add, profiles }: Shared): void {
  const metrics = new Metrics((code) => profiles.countries.has(code));
  const { registry } = metrics;
  const scrape = route({
    operationId: 'getMetrics',
    method: 'get',
    path: '/metrics',
    summary: 'Metrics for Prometheus',
    produces: 'text/plain',
    handle: async () => new Download(registry.contentType, await registry.metrics()),
  });
  add({
    routes: [scrape],
    record(exchanges) {
      for (const exchange of exchanges) metrics.record(exchange);
    },
  });
}
