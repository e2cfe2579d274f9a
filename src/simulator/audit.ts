import type { Exchange } from '../exchange/exchange.ts';
import { route } from '../http/route.ts';
import { type AuditRecord, auditRecords } from '../monitoring/audit/message.ts';
import { SyslogSender, syslogFrame } from '../monitoring/audit/syslog.ts';
import type { LookUp } from './journal.ts';
import type { Shared } from './part.ts';

/** Audit messages follow from the journal, so they are made when they are viewed or sent, and not stored again. */
export function addAudit({ settings, profiles, home, pki, log, clock, add }: Shared, lookUp: LookUp): void {
  const countryOf = ({ side, country = home.code, countryA = home.code }: Exchange): string =>
    side === 'A' ? countryA : country;
  const recordsOf = (exchange: Exchange): AuditRecord[] => {
    const { code, homeCommunityId } = profiles.country(countryOf(exchange));
    return auditRecords(exchange, { country: code, homeCommunityId });
  };
  const view = route({
    operationId: 'listExchangeAuditRecords',
    method: 'get',
    path: '/api/exchanges/:id/audit',
    summary: 'Show the ATNA audit message that each gateway wrote for an exchange',
    async handle({ params }) {
      const { a, b, request, response } = await lookUp(params.id);
      return [b, a].flatMap((side) => (side ? recordsOf({ ...side, request, response }) : []));
    },
  });
  add({ routes: [view] });

  if (!settings.syslogUrl) return;
  const url = new URL(settings.syslogUrl);
  const senders = new Map<string, SyslogSender>();
  add({
    record(exchanges) {
      for (const exchange of exchanges) {
        // Each gateway connects with its own TLS certificate.
        const country = countryOf(exchange);
        const sender =
          senders.get(country) ?? new SyslogSender(url, () => pki.credential(country, 'tls'), pki.trust, log);
        senders.set(country, sender);
        for (const { xml } of recordsOf(exchange)) sender.send(syslogFrame(xml, clock.now()));
      }
    },
    close: async () => void (await Promise.all([...senders.values()].map((sender) => sender.close()))),
  });
}
