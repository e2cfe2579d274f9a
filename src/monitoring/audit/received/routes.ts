import { z } from 'zod';
import { type ApiRoute, Download, route } from '../../../http/route.ts';
import { type Finding, findingsOf } from '../../../xml/finding.ts';
import { parseXml } from '../../../xml/parse.ts';
import type { Journal } from '../../journal/journal.ts';
import { exchangeQuery } from '../../journal/routes.ts';
import type { AuditInbox, InboxItem } from './inbox.ts';
import { type AuditTie, AuditTies, spanOf } from './ties.ts';

const MOST_AROUND_AN_EXCHANGE = 200;

/** What arrived at the syslog port. With a `problem` it was refused, and is no audit message. */
export interface ReceivedAudit extends Omit<InboxItem, 'statement'>, AuditTie {
  /** The codes of the event and its types, such as `110112 ITI-38`. */
  readonly event?: string;
  readonly eventTime?: string;
  /** The validator's. */
  readonly findings: readonly Finding[];
}

export interface ReceivedAuditSources {
  /** Throws if no receiver runs. */
  inbox(): AuditInbox;
  readonly journal: Pick<Journal, 'list' | 'get'>;
  readonly clockSkewMs: number;
}

/** The rules are many modules, which a start does not need. */
async function auditFindings(content: Buffer): Promise<Finding[]> {
  const { checkAuditMessage } = await import('../../../validation/audit/audit.ts');
  return findingsOf(checkAuditMessage(parseXml(content)).breaches);
}

export function receivedAuditRoutes({ inbox, journal, clockSkewMs }: ReceivedAuditSources): ApiRoute[] {
  const newTies = (): AuditTies => new AuditTies(journal, clockSkewMs);
  const view = async (item: InboxItem, tie: AuditTie): Promise<ReceivedAudit> => {
    const { sequence, receivedAt, sender, syslog, problem, statement } = item;
    const eventTime = statement?.time === undefined ? undefined : new Date(statement.time).toISOString();
    const findings = statement ? await auditFindings(inbox().get(sequence).content) : [];
    return { sequence, receivedAt, sender, syslog, problem, event: statement?.event, eventTime, ...tie, findings };
  };
  return [
    route({
      operationId: 'listReceivedAudit',
      method: 'get',
      path: '/api/audit-messages',
      summary:
        'List what arrived at --syslog-port, newest first: each audit message with its exchange, and what was refused',
      query: exchangeQuery.pick({ limit: true }).extend({
        before: z.coerce.number().int().min(0).optional().describe('For the next page: the last sequence of this one'),
        after: z.coerce.number().int().min(0).optional().describe('Only those newer than this sequence'),
      }),
      handle({ query }) {
        const ties = newTies();
        return Promise.all(
          inbox()
            .list(query, query.limit)
            .map((item) => view(item, ties.tie(item))),
        );
      },
    }),
    route({
      operationId: 'getReceivedAudit',
      method: 'get',
      path: '/api/audit-messages/:sequence',
      summary: 'Show a received audit message: its exchange, where the two disagree, and the findings of the validator',
      handle({ params }) {
        const item = inbox().get(params.sequence);
        return view(item, newTies().tie(item));
      },
    }),
    route({
      operationId: 'downloadReceivedAudit',
      method: 'get',
      path: '/api/audit-messages/:sequence/content',
      summary: 'Download a received audit message byte for byte, without its syslog header',
      produces: 'application/octet-stream',
      handle({ params }) {
        const { sequence, content, statement } = inbox().get(params.sequence);
        return new Download('application/octet-stream', content, `audit-${sequence}.${statement ? 'xml' : 'txt'}`);
      },
    }),
    route({
      operationId: 'listReceivedAuditOfExchange',
      method: 'get',
      path: '/api/exchanges/:id/audit-messages',
      summary: 'List the received audit messages that are tied to an exchange, with where each disagrees with it',
      handle({ params }) {
        const [messages, exchange, ties] = [inbox(), journal.get(params.id), newTies()];
        const [start, end] = spanOf(exchange);
        const period = [start - ties.toleranceMs, end + ties.toleranceMs] as const;
        const tied = messages
          .about(exchange.transaction ?? '', period, MOST_AROUND_AN_EXCHANGE)
          .sort((one, other) => one.sequence - other.sequence)
          .map((item) => [item, ties.tie(item)] as const)
          .filter(([, { exchangeId }]) => exchangeId === exchange.id);
        return Promise.all(tied.map(([item, tie]) => view(item, tie)));
      },
    }),
  ];
}
