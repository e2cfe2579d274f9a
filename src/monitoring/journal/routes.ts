import { z } from 'zod';
import { NotFoundError } from '../../base/errors.ts';
import { OUTCOMES } from '../../exchange/exchange.ts';
import { type ApiRoute, Download, route } from '../../http/route.ts';
import { TRANSACTION_NAMES } from '../../ihe/transaction.ts';
import { countryCode, word } from '../../profiles/schema.ts';
import type { HttpMessage } from '../../soap/http-message.ts';
import type { JournalEntry } from './entry.ts';
import type { Journal } from './journal.ts';

const instant = z
  .union(
    [z.iso.datetime({ offset: true }), z.iso.date()],
    'expected an ISO 8601 date or time, such as 2026-01-31T12:00:00Z',
  )
  .transform((text) => new Date(text).toISOString());
const sequence = z.coerce.number().int().min(0);

export const exchangeQuery = z
  .strictObject({
    patientId: z.string(),
    country: countryCode,
    transaction: word(TRANSACTION_NAMES),
    outcome: word(OUTCOMES),
    scenario: z.string(),
    from: instant,
    until: instant,
    before: sequence.describe('For the next page: the sequence of the last exchange of this one'),
    after: sequence.describe('Only exchanges newer than this sequence'),
  })
  .partial()
  .extend({ limit: z.coerce.number().int().min(1).max(1000).default(50) });

/** A message in JSON; its body is in base64. */
export type MessageJson = Omit<HttpMessage, 'body'> & { readonly body: string };
export type JournalEntryJson = Omit<JournalEntry, 'request' | 'response'> &
  Partial<Record<'request' | 'response', MessageJson>>;

function inJson(message: HttpMessage | undefined): MessageJson | undefined {
  return message && { ...message, body: message.body.toString('base64') };
}

export function journalRoutes(journal: Journal): ApiRoute[] {
  return [
    route({
      method: 'get',
      path: '/api/exchanges',
      summary: 'List exchanges, newest first',
      query: exchangeQuery,
      handle: ({ query }) => journal.list(query, query.limit),
    }),
    route({
      method: 'get',
      path: '/api/exchanges/:id',
      summary: "Show an exchange: both messages (bodies in base64) and each gateway's checks, calls and TLS peer",
      handle: ({ params }): JournalEntryJson => {
        const entry = journal.get(params.id);
        return { ...entry, request: inJson(entry.request), response: inJson(entry.response) };
      },
    }),
    ...(['request', 'response'] as const).map((direction) =>
      route({
        method: 'get',
        path: `/api/exchanges/:id/${direction}`,
        summary: `Download the body of the ${direction}, byte for byte`,
        produces: 'application/octet-stream',
        handle: ({ params }) => {
          const message = journal.get(params.id)[direction];
          if (!message) throw new NotFoundError(`the exchange ${params.id} has no ${direction}`);
          return new Download('application/octet-stream', message.body, `${params.id}-${direction}.txt`);
        },
      }),
    ),
  ];
}
