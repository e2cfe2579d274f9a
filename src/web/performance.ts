import { withQuery } from '../http/control-port.ts';
import { Download } from '../http/route.ts';
import type { Delivery } from '../monitoring/performance/deliveries.ts';
import type { PerformanceSummary } from '../monitoring/performance/summary.ts';
import { type Content, el } from '../xml/build.ts';
import { type Api, ifAny, path } from './api.ts';
import { countryChoices } from './html/countries.ts';
import { ANY, button } from './html/form.ts';
import { card, empty, frame, keptByCountryA, link, row, type TableColumn, table } from './html/widgets.ts';
import { instant, inWords } from './html/words.ts';
import type { Page } from './page.ts';

const REPORT = '/api/performance/report.html';
const MAX_DELIVERIES = 10;

export const PERFORMANCE_PAGES: readonly Page[] = [
  {
    path: '/performance',
    section: 'Performance',
    async view({ api, form, profiles }) {
      const filter = form.values('country');
      const view = {
        title: "Germany's performance",
        lead: "How long Germany took to answer as country A, and how often it refused. This is gematik's reporting, so requests to other countries are not counted.",
      };
      const summary = await ifAny(api.get<PerformanceSummary>(withQuery('/api/performance', filter)));
      if (!summary) return { ...view, content: keptByCountryA('the performance records, if it hosts Germany') };
      const save = el('a', { href: withQuery(REPORT, filter), download: 'performance.html' }, 'Save the report');
      const report =
        summary.useCases.length > 0
          ? frame(withQuery('/performance/report', filter), 'Performance report')
          : empty(
              'No request to Germany has been measured yet. ',
              link('/portal?countryA=DE', 'Send one from the portal'),
            );
      const choice = el(
        'form',
        row(form.select('country', 'Country B', [ANY, ...countryChoices(profiles)]), button('Show'), save),
      );
      return { ...view, content: [choice, report, await deliveries(api)] };
    },
  },
  {
    // Served from here, because the page can size only a frame of its own origin.
    path: '/performance/report',
    section: 'Performance',
    view: async ({ api, form }) => new Download('text/html', await api.text(withQuery(REPORT, form.values('country')))),
  },
];

async function deliveries(api: Api): Promise<Content> {
  const latest = await api.get<Delivery[]>(withQuery('/api/performance/deliveries', { limit: MAX_DELIVERIES }));
  return card('Latest report files', table(latest.toReversed(), COLUMNS, 'No reporting period has ended yet.'));
}

const COLUMNS: readonly TableColumn<Delivery>[] = [
  ['File', ({ name }) => link(path`/api/performance/deliveries/${name}`, name)],
  ['Kind', ({ kind }) => inWords(kind), 'tight'],
  ['Period ends', ({ endsAt }) => instant(endsAt), 'tight'],
  ['Records', ({ records }) => records, 'number'],
  ['Posted', ({ postedAt, postError }) => (postedAt ? instant(postedAt) : (postError ?? 'no'))],
];
