import { packagePath, packageVersion, readFile } from '../base/files.ts';
import type { HttpMessage } from '../soap/http-message.ts';
import { type Content, el, Verbatim, type XmlNode } from '../xml/build.ts';
import { htmlDocument } from '../xml/html.ts';
import type { CheckEvidence, CheckResult } from './report.ts';
import { type CheckReport, groupsOf, tally, VERDICTS } from './report.ts';

const MAX_SHOWN_BYTES = 32 * 1024;

/** One file that needs no network and runs no script. */
export function htmlReport(report: CheckReport): string {
  const { subject, startedAt, results, notes = [] } = report;
  const counts = tally(results);
  const failures = results.filter(({ verdict }) => verdict === 'failed');
  const head = el(
    'head',
    el('meta', { charset: 'utf-8' }),
    el('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    el('meta', { 'http-equiv': 'Content-Security-Policy', content: "default-src 'none'; style-src 'unsafe-inline'" }),
    el('title', `Conformance check: ${subject}`),
    el('style', new Verbatim(readFile(packagePath('assets/check-report.css')).toString())),
  );
  const header = el(
    'header',
    el('h1', 'Conformance check'),
    [subject, ...notes].map((line) => el('p', line)),
    el('p', `${startedAt.toISOString().slice(0, 19).replace('T', ' ')} UTC, ncpeh-sim ${packageVersion()}`),
    el(
      'ul',
      { class: 'tally' },
      VERDICTS.map((verdict) =>
        el('li', { class: counts[verdict] ? verdict : 'skipped' }, el('b', counts[verdict]), ` ${verdict}`),
      ),
    ),
  );
  const links = failures.map(({ id, group, title }) => el('li', el('a', { href: `#${id}` }, title), ` (${group})`));
  const main = el(
    'main',
    links.length > 0 && el('section', el('h2', 'What failed'), el('ul', links)),
    groupsOf(report).map(([title, own]) => el('section', el('h2', title), el('table', el('tbody', own.map(row))))),
  );
  return htmlDocument(el('html', { lang: 'en' }, head, el('body', header, main)));
}

function row({ id, title, verdict, detail, evidence }: CheckResult): XmlNode {
  return el(
    'tr',
    { id },
    el('td', el('span', { class: `verdict ${verdict}` }, verdict)),
    el('th', { scope: 'row' }, title, el('code', id)),
    el('td', { class: `detail of-${verdict}` }, el('div', detail), evidence.map(exchange)),
  );
}

function exchange({ request, response }: CheckEvidence, index: number): XmlNode {
  const summary = `Exchange ${index + 1}: ${response?.startLine ?? 'no answer'}`;
  return el('details', el('summary', summary), message('Request', request), message('Answer', response));
}

function message(title: string, sent: HttpMessage | undefined): Content {
  if (!sent) return undefined;
  const { startLine, headers, body } = sent;
  const rest = body.length > MAX_SHOWN_BYTES ? `\n... and ${body.length - MAX_SHOWN_BYTES} more bytes` : '';
  const lines = [
    startLine,
    ...headers.map((header) => header.join(': ')),
    '',
    body.toString('utf8', 0, MAX_SHOWN_BYTES),
  ];
  return [el('h3', title), el('pre', { tabindex: 0 }, lines.join('\n') + rest)];
}
