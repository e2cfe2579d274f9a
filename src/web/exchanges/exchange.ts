import { clipped } from '../../base/text.ts';
import { ApiError, withQuery } from '../../http/control-port.ts';
import type { AuditRecord } from '../../monitoring/audit/message.ts';
import type { ReceivedAudit } from '../../monitoring/audit/received/routes.ts';
import type { Side } from '../../monitoring/journal/entry.ts';
import type { JournalEntryJson } from '../../monitoring/journal/routes.ts';
import { inflatedIfPossible } from '../../soap/encodings.ts';
import { entityOf } from '../../soap/http-message.ts';
import { type Content, el } from '../../xml/build.ts';
import { parseXml } from '../../xml/parse.ts';
import { type Api, ifAny, orError, path } from '../api.ts';
import { evidenceList } from '../audit/evidence.ts';
import { auditDisagreement, receivedAuditList } from '../audit/received.ts';
import { anchorOf, aside, bullets, card, code, columns, empty, facts, fold, link, row, tabs } from '../html/widgets.ts';
import { country, dotted, duration, instant } from '../html/words.ts';
import type { Page } from '../page.ts';
import { validated } from '../viewers/findings.ts';
import { xmlTree } from '../viewers/xml.ts';
import { assertionList } from './assertions.ts';
import { carriedBy, documentList } from './documents.ts';
import { outcomeBadges, SERVICE_NAMES, transactionLabel } from './labels.ts';
import { messageView, type Opened, opened } from './messages.ts';
import { sequenceDiagram } from './sequence.ts';
import { checkList, verdict } from './verdict.ts';

const ABSENT = {
  request: 'No request arrived: the connection ended before one was sent.',
  response: 'No response arrived.',
} as const;

export const EXCHANGE_PAGE: Page = {
  path: '/exchanges/:id',
  section: 'Exchanges',
  async view({ api, param }) {
    const route = path`/api/exchanges/${param('id')}`;
    const entry = await api.get<JournalEntryJson>(route);
    const [request, response] = [opened(entry.request), opened(entry.response)];
    const documents = carriedBy(request, response);
    const received = (await ifAny(api.get<ReceivedAudit[]>(`${route}/audit-messages`))) ?? [];
    const sections = Object.entries({
      Request: [await message(api, route, 'request', request), asCurl(await ifAny(api.text(`${route}/curl`)))],
      Response: await message(api, route, 'response', response),
      Documents: documents.length > 0 && documentList(entry.id, documents),
      Remarks: bullets([...(entry.a?.remarks ?? []), ...(entry.b?.remarks ?? [])]),
      Assertions: assertionList(request?.soap, entry.startedAt),
      'TLS peers': columns(
        peer('Country B, as country A saw it', entry.a),
        peer('Country A, as country B saw it', entry.b),
      ),
      'Audit messages': auditMessages(await orError(api.get<AuditRecord[]>(`${route}/audit`))),
      'Received audit messages': received.length > 0 && receivedAuditList(received),
      Evidence: evidenceList(entry.id, await orError(api.get<string[]>(`${route}/evidence`))),
    }).filter(([, content]) => content);
    const anchors = ['Sequence', ...sections.map(([title]) => title)].map(
      (title) => [title, `#${anchorOf(title)}`] as const,
    );
    return {
      title: dotted(transactionLabel(entry.transaction), entry.outcome),
      heading: [transactionLabel(entry.transaction), ' ', outcomeBadges(entry)],
      content: [
        verdict(entry),
        auditDisagreement(received),
        overview(entry),
        tabs('On this page', anchors),
        columns(card('Sequence', sequenceDiagram(entry)), card('Checks', checkList(entry))),
        sections.map(([title, content]) => card(title, content)),
      ],
    };
  },
};

async function message(api: Api, route: string, direction: keyof typeof ABSENT, seen?: Opened): Promise<Content> {
  if (!seen) return empty(ABSENT[direction]);
  return messageView(
    seen,
    seen.soap && (await validated(api, inflatedIfPossible(entityOf(seen)), entityOf(seen).contentType?.slice(0, 2000))),
    `${route}/${direction}`,
  );
}

function asCurl(command: string | undefined): Content {
  const copy = el('button', { type: 'button', 'data-copy': 'curl', hidden: '' }, 'Copy as curl');
  return command && [row(copy), fold('As a curl command', el('pre', { class: 'raw', id: 'curl' }, command))];
}

function overview(entry: JournalEntryJson): Content {
  const { startedAt, durationMs, service, useCase, patientId, scenario, correlationId } = entry;
  const professional = entry.a?.professional ?? entry.b?.professional;
  return facts(
    [
      ['Started', instant(startedAt)],
      ['Duration', duration(durationMs)],
      ['Service', dotted(service && SERVICE_NAMES[service], useCase)],
      ['Asked by', dotted(professional?.name && clipped(professional.name, 80), country(entry.country))],
      ['Asked of', country(entry.countryA)],
      ['Patient', patientId && link(withQuery('/', { patientId }), code(clipped(patientId, 80)))],
      ['Scenario', scenario && link(withQuery('/', { scenario }), scenario)],
      ['Message id', code(correlationId)],
    ],
    'strip',
  );
}

function peer(title: string, side: Side | undefined): Content {
  const { subject, issuer, fingerprint, protocol, address } = side?.tlsPeer ?? {};
  const known = facts([
    ['Subject', subject],
    ['Issuer', issuer],
    ['SHA-256', code(fingerprint)],
    ['Protocol', protocol],
    ['Address', address],
    ['URL', side?.url],
  ]);
  const unknown = side ? 'No certificate was recorded.' : 'That gateway left no record here.';
  return el('article', el('h3', title), known, !side?.tlsPeer && aside(unknown));
}

function auditMessages(messages: readonly AuditRecord[] | ApiError): Content {
  if (messages instanceof ApiError) return empty(`Audit messages are not available: ${messages.message}`);
  if (messages.length === 0) return empty('This exchange left no audit message.');
  return messages.map(({ side, event, xml }) => fold(dotted(`Country ${side}`, event), xmlTree(parseXml(xml))));
}
