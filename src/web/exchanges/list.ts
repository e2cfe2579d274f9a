import { clipped } from '../../base/text.ts';
import { OUTCOMES } from '../../exchange/exchange.ts';
import { ApiError, withQuery } from '../../http/control-port.ts';
import { TRANSACTION_NAMES } from '../../ihe/transaction.ts';
import type { ExchangeSummary } from '../../monitoring/journal/entry.ts';
import { type Content, el } from '../../xml/build.ts';
import { orError } from '../api.ts';
import { countryChoices } from '../html/countries.ts';
import { ANY, type Choice, choices, type HtmlForm, inUtc, primary } from '../html/form.ts';
import { aside, code, empty, link, notice, row, type TableColumn, table } from '../html/widgets.ts';
import { capitalised, country, duration, sentence } from '../html/words.ts';
import type { Page } from '../page.ts';
import { exchangeUrl, outcomeBadges, SERVICE_NAMES, transactionLabel } from './labels.ts';

const PAGE_SIZE = 50;
const FILTERS = [
  'text',
  'patientId',
  'country',
  'countryA',
  'transaction',
  'outcome',
  'scenario',
  'from',
  'until',
] as const;
type ListFilter = Partial<Record<(typeof FILTERS)[number], string>>;

export function exchangeListPage(hasPortal: boolean): Page {
  return {
    path: '/',
    section: 'Exchanges',
    async view({ api, form, profiles }) {
      const filter = form.values(...FILTERS);
      const period = { ...filter, from: inUtc(filter.from), until: inUtc(filter.until) };
      const before = form.value('before');
      const query = { ...period, before, limit: PAGE_SIZE + 1 };
      const found = await orError(api.get<ExchangeSummary[]>(withQuery('/api/exchanges', query)));
      const isFiltered = Object.values(filter).some(Boolean);
      const results =
        found instanceof ApiError
          ? notice('bad', sentence(found.message))
          : [
              found.length > 0
                ? table(found.slice(0, PAGE_SIZE), COLUMNS)
                : nothingYet(isFiltered || !!before, hasPortal),
              paging(found, filter, before),
            ];
      const tools = row(
        !before &&
          el(
            'label',
            { class: 'live', hidden: '' },
            el('input', { type: 'checkbox', checked: '' }),
            el('span', 'Live'),
          ),
        isFiltered && link('/', 'Clear filters'),
        el('a', { href: withQuery('/api/exchanges.har', period), download: 'exchanges.har' }, 'Export as HAR'),
        el(
          'a',
          { href: withQuery('/api/profile.zip', period), download: 'profile.zip' },
          'Save documents as a profile',
        ),
      );
      return {
        title: 'Exchanges',
        lead: 'Every request that crossed the border, with its answer. Open one to see what was checked.',
        content: [
          filterForm(form, countryChoices(profiles)),
          el('div', { class: 'card' }, el('div', { class: 'tools' }, tools), el('div', { id: 'results' }, results)),
        ],
      };
    },
  };
}

function filterForm(form: HtmlForm, countries: readonly Choice[]): Content {
  return el(
    'form',
    { class: 'card filters', role: 'search' },
    form.input('text', 'Text in a message', { type: 'search' }),
    form.input('patientId', 'Patient id'),
    form.select('country', 'Country B', [ANY, ...countries]),
    form.select('countryA', 'Country A', [ANY, ...countries]),
    form.select('transaction', 'Transaction', [ANY, ...choices(TRANSACTION_NAMES, transactionLabel)]),
    form.select('outcome', 'Outcome', [ANY, ...choices(OUTCOMES, capitalised)]),
    form.input('scenario', 'Scenario'),
    form.input('from', 'From (UTC)', { type: 'datetime-local' }),
    form.input('until', 'Until (UTC)', { type: 'datetime-local' }),
    primary('Filter'),
  );
}

const COLUMNS: readonly TableColumn<ExchangeSummary>[] = [
  ['Time (UTC)', ({ startedAt }) => [startedAt.slice(11, 23), aside(startedAt.slice(0, 10))], 'tight'],
  [
    'Transaction',
    ({ id, transaction, service }) => [
      el('a', { class: 'main', href: exchangeUrl(id) }, transactionLabel(transaction)),
      aside(service && SERVICE_NAMES[service]),
    ],
    'tight',
  ],
  ['Country B', (exchange) => country(exchange.country), 'tight'],
  ['Country A', ({ countryA }) => country(countryA), 'tight'],
  [
    'Patient',
    ({ patientId }) => patientId && link(withQuery('/', { patientId }), code(clipped(patientId, 24))),
    'tight',
  ],
  ['Outcome', outcomeBadges],
  [
    'Details',
    ({ cause, errorCode, scenario }) => [
      cause && sentence(clipped(cause, 180)),
      aside(
        code(errorCode && clipped(errorCode, 60)),
        errorCode && scenario && ' · ',
        scenario && link(withQuery('/', { scenario }), clipped(scenario, 80)),
      ),
    ],
  ],
  ['Duration', ({ durationMs }) => duration(durationMs), 'number'],
];

function nothingYet(isFiltered: boolean, hasPortal: boolean): Content {
  if (isFiltered) return empty('No exchange matches. ', link('/', 'Show all exchanges'));
  const next = hasPortal
    ? [
        "Fetch a demo patient's summary, and its messages appear here.",
        el('a', { class: 'button primary', href: '/portal' }, 'Open the portal'),
      ]
    : 'Point a country B at the SOAP port, and its requests appear here.';
  return empty(el('strong', 'No exchanges yet'), next);
}

function paging(found: readonly ExchangeSummary[], filter: ListFilter, before: string | undefined): Content {
  const last = found.length > PAGE_SIZE ? found[PAGE_SIZE - 1] : undefined;
  const links = [
    before && link(withQuery('/', filter), '← Newest'),
    last && link(withQuery('/', { ...filter, before: last.sequence }), 'Older →'),
  ];
  return links.some(Boolean) && el('nav', { class: 'row', 'aria-label': 'Pages' }, links);
}
