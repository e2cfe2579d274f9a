import { countryName } from '../../base/countries.ts';
import { packagePath, readFile } from '../../base/files.ts';
import { type Content, el, Verbatim, type XmlNode } from '../../xml/build.ts';
import { htmlDocument } from '../../xml/html.ts';
import { type Bar, columnChart, rowChart } from './charts.ts';
import { type CourseSlice, courseOf } from './course.ts';
import { CHANNEL_SET_UP, type Measurement } from './record.ts';
import { type Figures, type GroupFigures, type PerformanceSummary, summarisePerformance } from './summary.ts';

const USE_CASES = new Map([
  ['NCPeH.UC_1', 'Identify patient'],
  ['NCPeH.UC_2', 'Find summary'],
  ['NCPeH.UC_3', 'Retrieve summary'],
  ['NCPeH.UC_4', 'Retrieve summary PDF'],
  ['NCPeH.UC_9', 'Identify in pharmacy'],
  ['NCPeH.UC_10', 'Find prescriptions'],
  ['NCPeH.UC_11', 'Retrieve prescriptions'],
  ['NCPeH.UC_12', 'Dispense'],
  ['OrCD.List', 'Find originals'],
  ['OrCD.Retrieve', 'Retrieve original'],
  [CHANNEL_SET_UP, 'Open ePA channel'],
]);

const PERCENTILES = (['p50', 'p95', 'p99'] as const).map((name) => ({ name, style: name }));
const SHARES = [
  { name: 'back end', style: 'backend' },
  { name: 'gateway', style: 'gateway' },
];
const FIGURES = ['Count', 'Errors', 'Error rate', 'p50', 'p95', 'p99', 'Max', 'Mean back end', 'Mean gateway'];
const TITLE = 'Performance report';
const METHOD =
  'Times are in milliseconds, rounded up. Percentiles are by nearest rank. An error is an answer with an error code, ' +
  'or with a status other than 2xx. Opening a channel is part of a request, and is not counted as one.';

/** The report on records that are at hand, taken in the order given. */
export function performanceHtml(records: readonly Measurement[], title = TITLE): string {
  return summaryHtml(summarisePerformance(records), courseOf(records), title);
}

/** A page that needs no script and no other file. */
export function summaryHtml(summary: PerformanceSummary, course: readonly CourseSlice[], title = TITLE): string {
  const head = el(
    'head',
    el('meta', { charset: 'utf-8' }),
    el('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    el('title', title),
    el('style', new Verbatim(readFile(packagePath('assets/performance.css')).toString())),
  );
  const period = summary.from ? `${time(summary.from)} to ${time(summary.until)} UTC` : 'No request has been recorded.';
  const body = el(
    'body',
    el('header', el('h1', title), el('p', period)),
    summary.useCases.length > 0 && [
      el('main', tiles(summary.total), charts(summary, course), tables(summary)),
      el('footer', METHOD),
    ],
  );
  return htmlDocument(el('html', { lang: 'en' }, head, body));
}

function tiles({ count, errorRate, duration }: Figures): XmlNode {
  const tile = (name: string, value: string): XmlNode => el('div', el('dt', name), el('dd', value));
  return el(
    'dl',
    tile('Requests', number(count)),
    tile('Error rate', percent(errorRate)),
    PERCENTILES.map(({ name }) => tile(name, `${number(duration[name])} ms`)),
  );
}

function charts({ useCases }: PerformanceSummary, course: readonly CourseSlice[]): Content {
  const label = ({ useCase = '' }: GroupFigures): string => USE_CASES.get(useCase) ?? useCase;
  const spreads = useCases.map((group) => percentileBar(label(group), group));
  const shares = useCases.map((group) => ({
    label: label(group),
    ends: [group.backend.mean, group.duration.mean],
    note: `${number(group.backend.mean, 1)} + ${number(group.gateway.mean, 1)}`,
  }));
  return [
    el(
      'div',
      { class: 'pair' },
      rowChart({ title: 'Duration in ms', series: PERCENTILES, bars: spreads }),
      rowChart({ title: 'Mean time in ms', series: SHARES, bars: shares }),
    ),
    course.length > 1 &&
      columnChart({ title: 'Duration in ms, request by request', series: PERCENTILES, bars: sliceBars(course) }),
  ];
}

function sliceBars(course: readonly CourseSlice[]): Bar[] {
  let done = 0;
  return course.map((slice) => {
    const [first, last] = [number(done + 1), number(done + slice.count)];
    done += slice.count;
    return percentileBar(first === last ? `request ${first}` : `requests ${first} to ${last}`, slice);
  });
}

function percentileBar(label: string, { duration }: Pick<Figures, 'duration'>): Bar {
  const ends = PERCENTILES.map(({ name }) => duration[name]);
  return { label, ends, note: ends.map((end) => number(end)).join(' / ') };
}

function tables({ useCases, countries, useCasesByCountry, errors }: PerformanceSummary): Content {
  const useCase = ({ useCase: name = '' }: { useCase?: string }): Content => [
    USE_CASES.get(name),
    ' ',
    el('code', name),
  ];
  const country = ({ country: code }: GroupFigures): string => (code ? countryName(code) : 'not known');
  const byUseCase = useCases.map((group) => row([useCase(group)], cells(group)));
  const byCountry = countries.map((group) => row([country(group)], cells(group)));
  const byBoth = useCasesByCountry.map((group) => row([useCase(group), country(group)], cells(group)));
  const byError = errors.map((error) => row([useCase(error), error.error], [number(error.count)]));
  return [
    table('By use case', ['Use case'], FIGURES, byUseCase),
    table('By country', ['Country'], FIGURES, byCountry),
    countries.length > 1 && table('By use case and country', ['Use case', 'Country'], FIGURES, byBoth),
    errors.length > 0 && table('Errors', ['Use case', 'Error'], ['Count'], byError),
  ];
}

function cells({ count, errors, errorRate, duration, backend, gateway }: Figures): Content[] {
  return [
    number(count),
    number(errors),
    errors > 0 ? el('strong', percent(errorRate)) : percent(0),
    ...[duration.p50, duration.p95, duration.p99, duration.max].map((ms) => number(ms)),
    number(backend.mean, 1),
    number(gateway.mean, 1),
  ];
}

function table(title: string, names: readonly string[], figures: readonly string[], rows: Content): XmlNode {
  const head = [names.map((name) => el('th', name)), figures.map((name) => el('th', { class: 'figure' }, name))];
  return el('section', el('h2', title), el('table', el('thead', el('tr', head)), el('tbody', rows)));
}

function row(names: readonly Content[], figures: readonly Content[]): XmlNode {
  return el('tr', [
    names.map((name) => el('th', { scope: 'row' }, name)),
    figures.map((figure) => el('td', { class: 'figure' }, figure)),
  ]);
}

function number(value: number, digits = 0): string {
  return value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

/** A rare error must not be rounded away. */
function percent(rate: number): string {
  return rate > 0 && rate < 0.001 ? '< 0.1 %' : `${number(100 * rate, 1)} %`;
}

function time(instant = ''): string {
  return instant.slice(0, 19).replace('T', ' ');
}
