import { SECOND } from '../base/clock.ts';
import { NotFoundError, UserError } from '../base/errors.ts';
import { listen } from '../http/listen.ts';
import type { AuditInbox } from '../monitoring/audit/received/inbox.ts';
import { type ReceivedAuditSources, receivedAuditRoutes } from '../monitoring/audit/received/routes.ts';
import type { Shared } from './part.ts';

/** Receives other gateways' audit messages if the settings ask for it, and returns the URL to send them to. */
export async function addAuditReceiver(
  shared: Shared,
  journal: ReceivedAuditSources['journal'],
): Promise<string | undefined> {
  const { settings, home, pki, clock, log, storeFile, onBug, add } = shared;
  const routesOf = (inbox: () => AuditInbox) =>
    receivedAuditRoutes({ inbox, journal, clockSkewMs: settings.clockSkew * SECOND });
  if (settings.syslogPort === undefined) {
    // Country B passes these routes on to a country A in another process, which may be the one that receives.
    if (!settings.countryAControlUrl) add({ routes: routesOf(noReceiver) });
    return undefined;
  }
  const { AuditInbox } = await import('../monitoring/audit/received/inbox.ts');
  const { createSyslogServer } = await import('../monitoring/audit/received/server.ts');
  // The two roles can share a data folder.
  const inbox = new AuditInbox(storeFile(settings.role === 'b' ? 'audit-b.db' : 'audit.db'));
  add({
    routes: routesOf(() => inbox),
    reset({ evidence }) {
      if (evidence) inbox.clear();
    },
    close: () => inbox.close(),
  });
  const server = createSyslogServer(await pki.credential(home.code, 'tls'), pki.trust, (frame, sender) => {
    const from = sender.subject ?? sender.address ?? 'an unknown sender';
    try {
      const item = inbox.add(frame, sender, clock.now());
      if (item?.problem) log.warn(`refused syslog from ${from}: ${item.problem}`);
    } catch (error) {
      if (error instanceof UserError) log.error(`an audit message from ${from} is lost: ${error.message}`);
      else onBug(error);
    }
  });
  const { authority, close } = await listen(server, settings.host, settings.syslogPort, '--syslog-port');
  add({ close });
  return `tls://${authority}`;
}

function noReceiver(): never {
  throw new NotFoundError('no audit messages are received here; start with --syslog-port 6514');
}
