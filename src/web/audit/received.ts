import { clipped, plural } from '../../base/text.ts';
import type { AuditComparison } from '../../monitoring/audit/received/audited-exchange.ts';
import type { ReceivedAudit } from '../../monitoring/audit/received/routes.ts';
import { type Content, el } from '../../xml/build.ts';
import { path } from '../api.ts';
import { aside, badge, code, link, notice, row, type TableColumn, type Tone, table } from '../html/widgets.ts';
import { capitalised, country, dotted, sentence } from '../html/words.ts';

const TONES: Readonly<Record<AuditComparison['result'], Tone>> = {
  agrees: 'good',
  disagrees: 'bad',
  unchecked: 'plain',
};

const stated = (value: string | undefined): Content => (value ? code(clipped(value, 300)) : aside('not stated'));

const COMPARISON_COLUMNS: readonly TableColumn<AuditComparison>[] = [
  ['Aspect', ({ aspect }) => capitalised(aspect), 'tight'],
  ['Result', ({ result }) => badge(TONES[result], result), 'tight'],
  ['In the audit message', ({ inMessage }) => stated(inMessage)],
  ['In the exchange', ({ inExchange }) => stated(inExchange)],
];

export function comparisonTable({ comparisons }: ReceivedAudit): Content {
  return table(comparisons, COMPARISON_COLUMNS);
}

export function auditSenderName({ sender }: ReceivedAudit): string {
  return country(sender.country) ?? sender.subject ?? sender.address ?? 'unknown';
}

function disagreements({ comparisons }: ReceivedAudit): string {
  return comparisons.flatMap(({ aspect, result }) => (result === 'disagrees' ? aspect : [])).join(', ');
}

export function auditBadges(message: ReceivedAudit): Content {
  if (message.problem) return badge('bad', 'refused');
  const differing = disagreements(message);
  const errors = message.findings.filter(({ severity }) => severity === 'error').length;
  const agreement = differing ? badge('bad', `disagrees: ${differing}`) : badge('good', 'agrees');
  return [
    message.exchangeId ? agreement : badge('warn', 'not tied'),
    errors > 0 && [' ', badge('bad', plural(errors, 'error'))],
  ];
}

/** For the top of an exchange's page. */
export function auditDisagreement(messages: readonly ReceivedAudit[]): Content {
  const count = messages.filter(disagreements).length;
  const words = plural(count, 'received audit message disagrees', 'received audit messages disagree');
  return count > 0 && notice('warn', link('#received-audit-messages', words), ' with this exchange.');
}

export function receivedAuditList(messages: readonly ReceivedAudit[]): Content {
  return messages.map((message) =>
    el(
      'article',
      row(
        link(path`/audit/${message.sequence}`, dotted(`Message ${message.sequence}`, auditSenderName(message))),
        auditBadges(message),
      ),
      aside(sentence(message.reason)),
      comparisonTable(message),
    ),
  );
}
