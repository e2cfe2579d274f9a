import { join } from 'node:path';
import { Reporting } from '../monitoring/performance/reporting.ts';
import { performanceRoutes } from '../monitoring/performance/routes.ts';
import { warehouseRouter } from '../monitoring/performance/warehouse.ts';
import { GERMAN_GATEWAY } from '../national/de/identifiers.ts';
import { bendsOf } from './compat.ts';
import type { Shared } from './part.ts';

/** Adds gematik's performance reporting, which is Germany's alone. */
export function addPerformance({ settings, clock, log, pki, storeFile, add }: Shared): void {
  const reporting = new Reporting({
    file: storeFile('performance.db'),
    folder: settings.data && join(settings.data, 'reports'),
    url: settings.reportUrl,
    trust: pki.trust,
    keep: settings.performanceCount,
    clock,
    log,
  });
  const view = bendsOf(settings).warehouse((period) => reporting.records.pages(period));
  add({
    routes: performanceRoutes(reporting),
    routers: [warehouseRouter(view, settings.token)],
    record: (exchanges) => reporting.record(...exchanges.filter(({ countryA }) => countryA === GERMAN_GATEWAY.country)),
    reset: ({ evidence }) => {
      if (evidence) reporting.clear();
    },
    close: () => reporting.close(),
  });
}
