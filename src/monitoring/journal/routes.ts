import { z } from 'zod';
import { InputError, NotFoundError } from '../../base/errors.ts';
import { packageVersion } from '../../base/files.ts';
import { OUTCOMES } from '../../exchange/exchange.ts';
import { type ApiRoute, Download, route } from '../../http/route.ts';
import { TRANSACTION_NAMES } from '../../ihe/transaction.ts';
import { countryCode, word } from '../../profiles/values.ts';
import type { HttpMessage } from '../../soap/http-message.ts';
import type { JournalEntry } from './entry.ts';
import { har } from './har.ts';
import type { Journal } from './journal.ts';
import { searchJournal } from './search.ts';

/** A bare date stands for this time of that day, in UTC. */
function instant(timeOfDay: string): z.ZodType<string, string> {
  const expected = 'expected an ISO 8601 date or time, such as 2026-01-31T12:00:00Z';
  return z
    .union([z.iso.datetime({ offset: true }), z.iso.date()], expected)
    .transform((text) => new Date(text.includes('T') ? text : `${text}T${timeOfDay}Z`).toISOString());
}

const limit = z.coerce.number().int().min(1).max(1000);
const sequence = z.coerce.number().int().min(0);

export const exchangeQuery = z
  .strictObject({
    patientId: z.string(),
    country: countryCode,
    countryA: countryCode,
    transaction: word(TRANSACTION_NAMES),
    outcome: word(OUTCOMES),
    scenario: z.string(),
    text: z
      .string()
      .max(1000)
      .describe('Only exchanges whose messages, cause or remarks hold this, in any letter case'),
    from: instant('00:00:00.000'),
    until: instant('23:59:59.999'),
    before: sequence.describe('For the next page: the sequence of the last exchange of this one'),
    after: sequence.describe('Only exchanges newer than this sequence'),
  })
  .partial()
  .extend({ limit: limit.default(50) });

/** A message in JSON; its body is in base64. */
export type MessageJson = Omit<HttpMessage, 'body'> & { readonly body: string };
export type JournalEntryJson = Omit<JournalEntry, 'request' | 'response'> &
  Partial<Record<'request' | 'response', MessageJson>>;

function inJson(message: HttpMessage | undefined): MessageJson | undefined {
  return message && { ...message, body: message.body.toString('base64') };
}

export function fromJson({ request, response, ...entry }: JournalEntryJson): JournalEntry {
  const message = (json?: MessageJson): HttpMessage | undefined =>
    json && { ...json, body: Buffer.from(json.body, 'base64') };
  return { ...entry, request: message(request), response: message(response) };
}

/** One archive stays below what a JSON string, and a viewer, can hold. */
const MAX_HAR_BYTES = 200 * 1024 * 1024;

async function archive(journal: Journal, { limit, ...filter }: z.output<typeof exchangeQuery>): Promise<Download> {
  const entries: JournalEntry[] = [];
  let bytes = 0;
  for (const { id } of await searchJournal(journal, filter, limit)) {
    const entry = journal.get(id);
    bytes += (entry.request?.body.length ?? 0) + (entry.response?.body.length ?? 0);
    if (bytes > MAX_HAR_BYTES)
      throw new InputError(`these exchanges are too large for one archive; ask for limit=${entries.length}`);
    entries.unshift(entry);
  }
  return new Download('application/json', JSON.stringify(har(entries, packageVersion())), 'exchanges.har');
}

export function journalRoutes(journal: Journal, lookUp: (id: string) => Promise<JournalEntry>): ApiRoute[] {
  return [
    route({
      operationId: 'exportExchanges',
      method: 'get',
      path: '/api/exchanges.har',
      summary: 'Export the newest exchanges as an HTTP Archive, oldest first',
      query: exchangeQuery.extend({ limit: limit.default(1000) }),
      produces: 'application/json',
      handle: ({ query }) => archive(journal, query),
    }),
    route({
      operationId: 'listExchanges',
      method: 'get',
      path: '/api/exchanges',
      summary: 'List exchanges, newest first',
      query: exchangeQuery,
      handle: ({ query }) => searchJournal(journal, query, query.limit),
    }),
    route({
      operationId: 'getExchange',
      method: 'get',
      path: '/api/exchanges/:id',
      summary: "Show an exchange: both messages (bodies in base64) and each gateway's checks, calls and TLS peer",
      handle: async ({ params }): Promise<JournalEntryJson> => {
        const entry = await lookUp(params.id);
        return { ...entry, request: inJson(entry.request), response: inJson(entry.response) };
      },
    }),
    ...(['request', 'response'] as const).map((direction) =>
      route({
        operationId: direction === 'request' ? 'downloadRequest' : 'downloadResponse',
        method: 'get',
        path: `/api/exchanges/:id/${direction}`,
        summary: `Download the body of the ${direction}, byte for byte`,
        produces: 'application/octet-stream',
        handle: async ({ params }) => {
          const message = (await lookUp(params.id))[direction];
          if (!message) throw new NotFoundError(`the exchange ${params.id} has no ${direction}`);
          return new Download('application/octet-stream', message.body, `${params.id}-${direction}.txt`);
        },
      }),
    ),
  ];
}

/** Left out where country A runs in another process, so that the request is passed on to it. */
export function countryAListRoute(journal: Journal): ApiRoute {
  return route({
    operationId: 'listCountryAExchanges',
    method: 'get',
    path: '/api/country-a/exchanges',
    summary:
      "List the exchanges in country A's journal, which has those of any caller, even if it runs in another process",
    query: exchangeQuery,
    handle: ({ query }) => searchJournal(journal, query, query.limit),
  });
}
