import { countryName, USUAL_CALLER } from '../base/countries.ts';
import { plural } from '../base/text.ts';
import { withQuery } from '../http/control-port.ts';
import type { ExchangeSummary } from '../monitoring/journal/entry.ts';
import type { CountryBVerdict, RuleObservation, RuleVerdict, Standing, UseVerdict } from '../verdict/country-b.ts';
import { verdictHeadline } from '../verdict/country-b-report.ts';
import type { Content } from '../xml/build.ts';
import { el } from '../xml/build.ts';
import { exchangeUrl } from './exchanges/labels.ts';
import { countryChoices } from './html/countries.ts';
import { button, inUtc } from './html/form.ts';
import type { TableColumn, Tone } from './html/widgets.ts';
import { aside, badge, bullets, card, code, fold, link, notice, row, table } from './html/widgets.ts';
import { country, instant, sentence } from './html/words.ts';
import type { Page } from './page.ts';

const TONES: Readonly<Record<Standing, Tone>> = { passed: 'good', failed: 'bad', untried: 'plain' };

export const CONFORMANCE_PAGE: Page = {
  path: '/conformance',
  section: 'Verdict',
  async view({ api, form, profiles }) {
    const [latest] = (await api.get<ExchangeSummary[]>('/api/exchanges')).filter((exchange) => exchange.country);
    const filter = {
      country: form.value('country') ?? latest?.country ?? USUAL_CALLER,
      from: inUtc(form.value('from')),
    };
    const verdict = await api.get<CountryBVerdict>(withQuery('/api/conformance', filter));
    const saved = (name: string, file: string, label: string): Content =>
      el('a', { href: withQuery(`/api/conformance${name}`, filter), download: `${verdict.country}-${file}` }, label);
    const others = countryChoices(profiles, verdict.country);
    const choice = el(
      'form',
      row(
        form.select('country', 'Country B', [[verdict.country, countryName(verdict.country)], ...others]),
        form.input('from', 'From (UTC)', { type: 'datetime-local' }),
        button('Show'),
        saved('/report.html', 'verdict.html', 'Save as HTML'),
        saved('/junit.xml', 'junit.xml', 'JUnit'),
        saved('', 'verdict.json', 'JSON'),
      ),
    );
    const failed = verdict.rules.filter((rule) => rule.verdict === 'failed');
    const groups = [...new Set(verdict.rules.map(({ group }) => group))];
    return {
      title: `Verdict on ${country(verdict.country)}`,
      lead: 'What this country B has exercised and which rules its requests kept, as far as the journal shows.',
      content: [
        choice,
        summary(verdict),
        failed.length > 0 && card('Broken rules', table(failed, RULE_COLUMNS)),
        card('Transactions and services', table(verdict.exercised, USE_COLUMNS)),
        groups.map((name) =>
          card(
            name,
            table(
              verdict.rules.filter((rule) => rule.group === name && !failed.includes(rule)),
              RULE_COLUMNS,
              'See the broken rules.',
            ),
          ),
        ),
      ],
    };
  },
};

function summary(verdict: CountryBVerdict): Content {
  const { requests, from, until, notes, country: code } = verdict;
  const judged = link(withQuery('/', { country: code }), plural(requests, 'request'));
  return notice(
    verdict.verdict === 'untried' ? 'info' : TONES[verdict.verdict],
    el('h2', verdictHeadline(verdict)),
    from && until && el('p', 'By ', judged, ' from ', instant(from), ' to ', instant(until), '.'),
    bullets(notes),
  );
}

function standing({ verdict }: { verdict: Standing }): Content {
  return badge(TONES[verdict], verdict);
}

function observed({ text, count = 1, exchangeId }: Omit<RuleObservation, 'count'> & { count?: number }): Content {
  return [sentence(text), ' ', link(exchangeUrl(exchangeId), count > 1 ? `Latest of ${count}` : 'Open')];
}

const USE_COLUMNS: readonly TableColumn<UseVerdict>[] = [
  ['Verdict', standing, 'tight'],
  ['Use', ({ title, transaction }) => [title, aside(transaction)], 'tight'],
  [
    'Seen',
    ({ sent, served, refusal }) =>
      sent > 0 && [
        `${served} of ${plural(sent, 'request')} served`,
        refusal && aside('Not served: ', observed(refusal)),
      ],
  ],
];

const RULE_COLUMNS: readonly TableColumn<RuleVerdict>[] = [
  ['Verdict', standing, 'tight'],
  ['Rule', ({ id, title }) => [title, aside(code(id))], 'tight'],
  [
    'Seen',
    ({ requests, broken, errors, warnings }) => [
      requests > 0 && `${broken > 0 ? `Broken by ${broken} of` : 'Held in'} ${plural(requests, 'request')}`,
      bullets(errors.map(observed)),
      warnings.length > 0 && fold(plural(warnings.length, 'warning'), bullets(warnings.map(observed))),
    ],
  ],
];
