import { setImmediate as giveWay } from 'node:timers/promises';
import { unlessBroken } from '../../base/errors.ts';
import { guessText } from '../../base/text.ts';
import { inflatedIfPossible } from '../../soap/encodings.ts';
import { entityOf } from '../../soap/http-message.ts';
import type { ExchangeSummary, JournalEntry } from './entry.ts';
import type { ExchangeFilter, Journal } from './journal.ts';

export type ExchangeSearch = ExchangeFilter & { readonly text?: string };

const PAGE_SIZE = 50;

/** Newest first. A text has no index, so the exchanges are read one by one, and requests are answered meanwhile. */
export async function searchJournal(
  journal: Journal,
  { text, ...filter }: ExchangeSearch,
  limit: number,
): Promise<ExchangeSummary[]> {
  if (!text) return journal.list(filter, limit);
  // As typed, and as XML would write it.
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const spellings = [text, escaped].map((one) => one.toLowerCase());
  const found: ExchangeSummary[] = [];
  for (let { before } = filter; found.length < limit; await giveWay()) {
    const page = journal.list({ ...filter, before }, PAGE_SIZE);
    if (page.length === 0) break;
    found.push(
      ...page.filter(({ id }) =>
        holds(
          unlessBroken(() => journal.get(id)),
          spellings,
        ),
      ),
    );
    before = page.at(-1)?.sequence;
  }
  return found.slice(0, limit);
}

function holds(entry: JournalEntry | undefined, spellings: readonly string[]): boolean {
  const { request, response, a, b } = entry ?? {};
  const noted = [a, b].flatMap((side) => (side ? [side.cause, side.scenario, ...side.remarks, ...side.injected] : []));
  const sent = [request, response].flatMap((message) => {
    if (!message) return [];
    const headers = message.headers.map((header) => header.join(': '));
    return [message.startLine, ...headers, guessText(inflatedIfPossible(entityOf(message)))];
  });
  return [...noted, ...sent].some((part) => {
    const lower = part?.toLowerCase() ?? '';
    return spellings.some((spelling) => lower.includes(spelling));
  });
}
