import { clipped } from '../../base/text.ts';
import type { ExchangeCheck, Outcome } from '../../exchange/exchange.ts';
import type { ExchangeSummary, Sides } from '../../monitoring/journal/entry.ts';
import { type Content, el } from '../../xml/build.ts';
import { aside, code, empty, facts, notice } from '../html/widgets.ts';
import { sentence } from '../html/words.ts';
import { OUTCOME_TONES } from './labels.ts';

const MAX_CAUSE = 2000;

const HEADLINES: Readonly<Record<Exclude<Outcome, 'success'>, string>> = {
  partial: 'Country A served only a part of the request',
  refused: 'Country A refused the request',
  fault: 'Country A answered with a fault',
  failed: 'No usable answer arrived',
};

/** Which check failed and why, beside what the wire says, which is often vaguer. Nothing for a plain success. */
export function verdict(entry: ExchangeSummary & Sides, ...more: Content[]): Content {
  const { outcome, cause, errorCode, httpStatus, injected, a, b } = entry;
  const injection = injected.length > 0 && `${injected.join('; ')} (set on purpose, under Faults and clock)`;
  if (outcome === 'success') return injection && notice('info', `Injected fault: ${injection}`);
  // A proxy's checks do not decide the answer.
  const failed = a && !a.url ? a.checks.filter(({ passed }) => !passed) : [];
  const names = [...new Set(failed.map(({ name }) => name))];
  const other = (said: string | undefined): Content => said !== cause && said && clipped(said, MAX_CAUSE);
  return notice(
    OUTCOME_TONES[outcome],
    el('h2', names.length > 0 ? `Failed check: ${names.join(', ')}` : HEADLINES[outcome]),
    el('p', { class: 'cause' }, cause && sentence(clipped(cause, MAX_CAUSE))),
    facts([
      ['Injected fault', injection],
      ['Error code', code(errorCode && clipped(errorCode, MAX_CAUSE))],
      ['HTTP status', httpStatus !== 200 && httpStatus],
      ['Country A noted', other(a?.cause)],
      ['Country B saw', other(b?.cause)],
    ]),
    more,
  );
}

export function checkList({ a }: Sides): Content {
  if (!a) return empty('Country A left no record here: it is another gateway, or the request never reached it.');
  if (a.checks.length === 0) return empty('The exchange ended before the first check.');
  const byProxy = a.url && aside('The proxy made these checks, and passed the request on whatever they showed.');
  return [el('ol', { class: 'checks' }, a.checks.map(checkItem)), byProxy];
}

function checkItem({ name, passed, cause }: ExchangeCheck): Content {
  const sign = el('span', { role: 'img', 'aria-label': passed ? 'passed' : 'failed' }, passed ? '✓' : '✗');
  return el(
    'li',
    { class: passed ? 'good' : 'bad' },
    sign,
    el('div', name, cause && el('p', clipped(cause, MAX_CAUSE))),
  );
}
