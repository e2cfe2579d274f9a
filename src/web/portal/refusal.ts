import { ApiError } from '../../http/control-port.ts';
import type { ExchangeSummary, Sides } from '../../monitoring/journal/entry.ts';
import { el } from '../../xml/build.ts';
import { type Api, orError, path } from '../api.ts';
import { exchangeUrl, transactionLabel } from '../exchanges/labels.ts';
import { verdict } from '../exchanges/verdict.ts';
import { link, notice } from '../html/widgets.ts';
import { sentence } from '../html/words.ts';
import { ExplainedError } from '../page.ts';

/** Explains an exchange that did not succeed. The journal knows country A's reasons, which the wire leaves out. */
export async function refusal(api: Api, id: string, said = 'country A refused'): Promise<ExplainedError> {
  const entry = await orError(api.get<ExchangeSummary & Sides>(path`/api/exchanges/${id}`));
  if (entry instanceof ApiError) return new ExplainedError(said, notice('bad', sentence(said)));
  const more = el('p', link(exchangeUrl(id), `Inspect the exchange (${transactionLabel(entry.transaction)})`));
  return new ExplainedError(said, verdict(entry, more));
}
