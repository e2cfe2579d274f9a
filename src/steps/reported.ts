import { MINUTE } from '../base/clock.ts';
import type { Client } from '../client/client.ts';
import { withQuery } from '../http/control-port.ts';
import type { StoredRecord } from '../monitoring/performance/records.ts';
import { MOST_LISTED } from '../monitoring/performance/routes.ts';
import { requireGerman } from './country-a.ts';
import { Evidence } from './evidence.ts';
import { expectThat } from './expect.ts';
import type { World } from './world.ts';

/** All performance records that started at `from` or later, oldest first. */
export async function recordsSince(client: Client, from: string, before?: number): Promise<StoredRecord[]> {
  const path = withQuery('/api/performance/records', { from, before, limit: MOST_LISTED });
  const page = await client.json<StoredRecord[]>('GET', path);
  return page.length < MOST_LISTED ? page : [...(await recordsSince(client, from, page[0]?.sequence)), ...page];
}

/** The performance records of the scenario's own exchanges; there has to be one. */
export async function reported(world: World): Promise<StoredRecord[]> {
  requireGerman(world.countryA, "gematik's reporting");
  const exchanges = await world.state(Evidence).exchanges(world);
  const own = new Set(exchanges.map(({ correlationId }) => correlationId));
  // The journal has country B's time, which may be ahead of country A's.
  const from = Math.min(Date.now(), ...exchanges.map(({ startedAt }) => Date.parse(startedAt))) - MINUTE;
  const all = await recordsSince(world.client, new Date(from).toISOString());
  const records = all.filter(({ correlationId }) => own.has(correlationId));
  expectThat(records.length > 0, 'country A to have recorded a request of this scenario', 'no record');
  return records;
}
