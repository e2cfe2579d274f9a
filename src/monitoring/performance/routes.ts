import { z } from 'zod';
import { type ApiRoute, Download, route } from '../../http/route.ts';
import { word } from '../../profiles/values.ts';
import { exchangeQuery } from '../journal/routes.ts';
import { DELIVERY_KINDS, FILE_FORMATS } from './files.ts';
import { summaryHtml } from './html.ts';
import type { Reporting } from './reporting.ts';

export const MOST_LISTED = 100_000;

const page = {
  before: z.coerce.number().int().min(0).optional().describe('For the page before: the first sequence of this one'),
  after: z.coerce.number().int().min(0).optional().describe('Only those newer than this sequence'),
};
const limit = z.coerce.number().int().min(1).max(MOST_LISTED).default(1000).describe('Only the newest that many');
const filter = exchangeQuery
  .pick({ country: true, from: true, until: true })
  .extend({ useCase: z.string().optional().describe('Such as NCPeH.UC_1'), ...page });

export function performanceRoutes({ records, statistics, deliveries }: Reporting): ApiRoute[] {
  return [
    route({
      operationId: 'getPerformance',
      method: 'get',
      path: '/api/performance',
      summary: 'Count, error rate and percentiles by use case and country, for the gateway and its back end',
      query: filter,
      handle: ({ query }) => statistics.summary(query),
    }),
    route({
      operationId: 'getPerformanceReport',
      method: 'get',
      path: '/api/performance/report.html',
      summary: 'The same as a self-contained page with charts',
      query: filter,
      produces: 'text/html',
      handle: async ({ query }) => {
        const summary = await statistics.summary(query);
        return new Download('text/html', summaryHtml(summary, await statistics.course(query, summary.total.count)));
      },
    }),
    route({
      operationId: 'listPerformanceRecords',
      method: 'get',
      path: '/api/performance/records',
      summary: "List country A's performance records, oldest first",
      query: filter.extend({ limit }),
      handle: ({ query }) => records.list(query, query.limit),
    }),
    route({
      operationId: 'listDeliveries',
      method: 'get',
      path: '/api/performance/deliveries',
      summary: 'List the raw-data files and self-reports, oldest first',
      query: z.strictObject({ kind: word(DELIVERY_KINDS).optional(), ...page, limit }),
      handle: ({ query }) => deliveries.list(query, query.limit),
    }),
    route({
      operationId: 'downloadDelivery',
      method: 'get',
      path: '/api/performance/deliveries/:name',
      summary: 'Download a raw-data file or self-report',
      produces: 'text/plain',
      handle: ({ params }) => {
        const { kind, content, name } = deliveries.get(params.name);
        return new Download(FILE_FORMATS[kind].mediaType, content, name);
      },
    }),
  ];
}
