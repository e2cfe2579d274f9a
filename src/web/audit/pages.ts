import { withQuery } from '../../http/control-port.ts';
import type { ReceivedAudit } from '../../monitoring/audit/received/routes.ts';
import { type Content, el } from '../../xml/build.ts';
import { ifAny, path } from '../api.ts';
import {
  aside,
  bullets,
  card,
  code,
  empty,
  facts,
  link,
  notice,
  row,
  type TableColumn,
  table,
} from '../html/widgets.ts';
import { dotted, instant, sentence, size } from '../html/words.ts';
import type { Page } from '../page.ts';
import { rawBytes } from '../viewers/bytes.ts';
import { validated } from '../viewers/findings.ts';
import { validatedSource } from '../viewers/source.ts';
import { auditBadges, auditSenderName, comparisonTable } from './received.ts';

const PAGE_SIZE = 50;

const exchangeLink = (id: string): Content => link(path`/exchanges/${id}`, code(id));

const COLUMNS: readonly TableColumn<ReceivedAudit>[] = [
  ['Received', ({ sequence, receivedAt }) => link(path`/audit/${sequence}`, instant(receivedAt)), 'tight'],
  ['From', auditSenderName, 'tight'],
  ['Event', ({ event }) => code(event), 'tight'],
  ['Result', auditBadges],
  [
    'Exchange',
    ({ exchangeId, problem, reason }) => (exchangeId ? exchangeLink(exchangeId) : aside(sentence(problem ?? reason))),
  ],
];

const LIST_PAGE: Page = {
  path: '/audit',
  section: 'Audit',
  async view({ api, form }) {
    const query = { limit: PAGE_SIZE, before: form.value('before') };
    const messages = await ifAny(api.get<ReceivedAudit[]>(withQuery('/api/audit-messages', query)));
    const last = messages?.[PAGE_SIZE - 1];
    return {
      title: 'Received audit messages',
      lead: 'What gateways have sent as ATNA syslog over TLS, each message held against its exchange.',
      content: messages
        ? [
            table(messages, COLUMNS, 'Nothing has arrived at the syslog port.'),
            row(last && link(withQuery('/audit', { before: last.sequence }), 'Older')),
          ]
        : empty('No audit messages are received here. Start with ', code('--syslog-port 6514'), '.'),
    };
  },
};

const MESSAGE_PAGE: Page = {
  path: '/audit/:sequence',
  section: 'Audit',
  async view({ api, param }) {
    const route = path`/api/audit-messages/${param('sequence')}`;
    const message = await api.get<ReceivedAudit>(route);
    const content = Buffer.from(await (await api.send('GET', `${route}/content`)).arrayBuffer());
    const title = `${message.problem ? 'Syslog input' : 'Audit message'} ${message.sequence}`;
    const body = content.length > 0 && [
      row(link(`${route}/content`, `Download (${size(content.length)})`)),
      message.problem ? rawBytes(content) : validatedSource(content, await validated(api, content)),
    ];
    return {
      title,
      heading: [title, ' ', auditBadges(message)],
      content: [
        message.problem && notice('bad', sentence(message.problem)),
        overview(message),
        !message.problem && card('Exchange', tieView(message)),
        body && card('Content', body),
      ],
    };
  },
};

function overview({ receivedAt, sender, syslog, event, eventTime }: ReceivedAudit): Content {
  const header = syslog && dotted(`<${syslog.priority}>`, syslog.hostname, syslog.appName, syslog.messageId);
  return facts(
    [
      ['Received', instant(receivedAt)],
      ['From', dotted(sender.subject, sender.address)],
      ['Event', code(event)],
      ['Event time', eventTime && instant(eventTime)],
      ['Syslog', header],
    ],
    'strip',
  );
}

function tieView(message: ReceivedAudit): Content {
  const { exchangeId, reason, candidates = [] } = message;
  if (exchangeId) return [el('p', exchangeLink(exchangeId), aside(sentence(reason))), comparisonTable(message)];
  return [notice('warn', `This message is tied to no exchange: ${reason}.`), bullets(candidates.map(exchangeLink))];
}

export const AUDIT_PAGES = [LIST_PAGE, MESSAGE_PAGE];
