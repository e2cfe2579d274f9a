import { unlessBroken } from '../base/errors.ts';
import type { ApiRoute } from '../http/route.ts';
import { Download, route } from '../http/route.ts';
import type { Journal } from '../monitoring/journal/journal.ts';
import { exchangeQuery } from '../monitoring/journal/routes.ts';
import { countryCode } from '../profiles/values.ts';
import type { Validate } from '../validation/routes.ts';
import { reportOfVerdict } from './country-b-report.ts';
import { htmlReport } from './html.ts';
import { CountryBJudge } from './judge.ts';
import { junitReport } from './junit.ts';
import type { CheckEvidence } from './report.ts';

const query = exchangeQuery
  .pick({ countryA: true, patientId: true, from: true, until: true, after: true, before: true })
  .extend({ country: countryCode.describe('Country B, as its TLS certificate names it') });

export function verdictRoutes(journal: Journal, validate: Validate): ApiRoute[] {
  const judge = new CountryBJudge(journal, validate);
  const evidenceOf = (id: string): CheckEvidence[] => unlessBroken(() => [journal.get(id)]) ?? [];
  return [
    route({
      operationId: 'getConformance',
      method: 'get',
      path: '/api/conformance',
      summary: 'Judge a country B by what it has sent: what it has exercised, which rules held, and what is untried',
      query,
      handle: ({ query }) => judge.verdict(query),
    }),
    route({
      operationId: 'getConformanceJunit',
      method: 'get',
      path: '/api/conformance/junit.xml',
      summary: 'The same as a JUnit report',
      query,
      produces: 'application/xml',
      handle: async ({ query }) =>
        new Download('application/xml', junitReport(reportOfVerdict(await judge.verdict(query)))),
    }),
    route({
      operationId: 'getConformanceReport',
      method: 'get',
      path: '/api/conformance/report.html',
      summary: 'The same as a self-contained page, with the messages that broke a rule',
      query,
      produces: 'text/html',
      handle: async ({ query }) =>
        new Download('text/html', htmlReport(reportOfVerdict(await judge.verdict(query), evidenceOf))),
    }),
  ];
}
