import { once } from 'node:events';
import { connect } from 'node:tls';
import { expect } from 'vitest';
import { mutualTlsOptions } from '../../../src/pki/tls-context.ts';
import type { Pair } from '../../support/pair.ts';

/** Writes to the syslog port as the Netherlands, and waits for the connection's end. */
export async function sendSyslog(pair: Pair, bytes: Buffer | string, flaw?): Promise<void> {
  const { hostname: host, port } = new URL(pair.syslogUrl);
  const socket = connect({
    host,
    port,
    ...mutualTlsOptions(pair.pki.trust, await pair.pki.credential('NL', 'tls', flaw)),
  });
  await once(socket.end(bytes).resume(), 'close').catch(() => socket.destroy());
}

/** What arrives at the syslog port because of `send`, oldest first. */
export async function arrivals({ client }: Pair, count: number, send: () => unknown, timeout = 10_000) {
  const [latest] = await client.json('GET', '/api/audit-messages?limit=1');
  await send();
  const list = () => client.json('GET', `/api/audit-messages?after=${latest?.sequence ?? 0}`);
  await expect.poll(list, { timeout }).toHaveLength(count);
  return (await list()).reverse();
}

export function resultsOf({ comparisons }) {
  return Object.fromEntries(comparisons.map(({ aspect, result }) => [aspect, result]));
}
