import { randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { Client } from '../../src/client/client.ts';
import { Journal } from '../../src/monitoring/journal/journal.ts';
import { IN_MEMORY } from '../../src/store/database.ts';
import { entitledPatient, ownPair, wholeFlow } from '../support/pair.ts';

const message = (body: string) => ({ startLine: 'POST / HTTP/1.1', headers: [], body: Buffer.from(body) });
const exchange = (changes = {}) => ({
  side: 'A',
  correlationId: randomUUID(),
  startedAt: '2026-01-01T00:00:00.000Z',
  durationMs: 1,
  outcome: 'success',
  injected: [],
  request: message('request'),
  ...changes,
});
const journalWith = (caps = {}) => new Journal(IN_MEMORY, { count: 100, bytes: 1e6, ...caps });

describe('the journal', () => {
  it('joins the two sides of an exchange in either order, but not a replay of its message id', () => {
    const journal = journalWith();
    const correlationId = randomUUID();
    journal.record(exchange({ correlationId, side: 'B', outcome: 'failed', cause: 'timed out' }));
    journal.record(exchange({ correlationId, request: message('another request') }));
    journal.record(exchange({ correlationId, response: message('late') }));
    journal.record(exchange({ correlationId }));
    expect(journal.list({}, 10)).toHaveLength(3);
    expect(journal.get(correlationId)).toMatchObject({ cause: 'timed out', a: {}, b: {}, response: message('late') });
  });

  it.each([[{ count: 3 }], [{ bytes: 35_000 }]])('drops the oldest past the cap %j', (caps) => {
    const journal = journalWith(caps);
    for (const patientId of '12345') journal.record(exchange({ patientId, request: message('x'.repeat(10_000)) }));
    expect(journal.list({}, 10).map(({ patientId }) => patientId)).toEqual(['5', '4', '3']);
  });

  it('filters by time, also when the clock went back', () => {
    const journal = journalWith();
    for (const day of '3142') journal.record(exchange({ patientId: day, startedAt: `2026-01-0${day}T00:00:00.000Z` }));
    const found = journal.list({ from: '2026-01-02T00:00:00.000Z', until: '2026-01-03T00:00:00.000Z' }, 10);
    expect(found.map(({ patientId }) => patientId)).toEqual(['2', '3']);
  });

  it('finds a period, and pages through it, among thousands of exchanges', () => {
    const journal = journalWith({ count: 5000, bytes: 1e9 });
    const onThe2nd = [1023, 1024, 2047, 3072];
    for (let sequence = 1; sequence <= 4200; sequence++) {
      journal.record(exchange({ startedAt: `2026-01-0${onThe2nd.includes(sequence) ? 2 : 1}T00:00:00.000Z` }));
    }
    const from = '2026-01-02T00:00:00.000Z';
    const sequences = (filter) => journal.list(filter, 10).map(({ sequence }) => sequence);
    expect(sequences({ from })).toEqual(onThe2nd.toReversed());
    expect(sequences({ from, until: from, after: 1023, before: 3072 })).toEqual([2047, 1024]);
    expect(sequences({ until: '2025-12-31T00:00:00.000Z' })).toEqual([]);
  });
});

describe('the evidence of a flow', () => {
  async function afterFlow() {
    const { url } = await ownPair();
    const client = new Client(url, { scenario: "Zoë's <flow>" });
    const call = await entitledPatient(client);
    const flow = await wholeFlow(client, call);
    const refused = await client.find({ ...call, country: 'FR' });
    return { client, call, flow, refused };
  }

  it('is listed newest first, filtered and paged', async () => {
    const { client, call } = await afterFlow();
    const names = async (filter) => (await client.exchanges(filter)).map(({ transaction }) => transaction.slice(4));
    expect(await names({ patientId: call.patient.id, scenario: "Zoë's <flow>" })).toEqual(['38', '39', '38', '55']);
    expect(await names({ country: 'nl', transaction: 'ITI-38' })).toEqual(['38']);
    const day = (await client.exchanges({ limit: 1 }))[0].startedAt.slice(0, 10);
    expect(await names({ from: day, until: day, limit: 1 })).toEqual(['38']);
    expect(await names({ patientId: "' OR 1=1 --" })).toEqual([]);
    const [refusal] = await client.exchanges({ outcome: 'refused' });
    expect(refusal).toMatchObject({
      errorCode: 'ERROR_NO_CONSENT',
      cause: expect.stringMatching(/has entitled NL, not FR/),
    });
    expect(await names({ before: refusal.sequence, limit: 2 })).toEqual(['39', '38']);
  });

  it('has each check, the back-end calls and both TLS peers', async () => {
    const { client, refused } = await afterFlow();
    const { a, b } = await client.exchange(refused.exchangeId);
    expect(a.checks.filter(({ passed }) => !passed)).toMatchObject([{ name: 'Country entitled' }]);
    expect(a.backendCalls.map(({ operation }) => operation)).toEqual([
      'get record status',
      'open channel',
      'check entitlement',
    ]);
    expect([a.tlsPeer.country, b.tlsPeer.country]).toEqual(['FR', 'DE']);
  });

  it('is exported as HAR, counted in the metrics and audited on both sides', async () => {
    const { client, flow } = await afterFlow();
    const { log } = await client.json('GET', '/api/exchanges.har?transaction=ITI-39');
    expect(log.entries).toMatchObject([
      {
        request: { method: 'POST' },
        response: { status: 200, content: { text: flow.retrieved.received.body.toString() } },
      },
    ]);
    const metrics = await (await client.send('GET', '/metrics')).text();
    expect(metrics).toContain(
      'ncpeh_exchanges_total{side="A",transaction="ITI-38",country="FR",country_a="DE",outcome="refused"} 1',
    );
    expect(await client.json('GET', `/api/exchanges/${flow.retrieved.exchangeId}/audit`)).toMatchObject([
      { side: 'B', event: 'EHDSI-22 PatientService::Retrieve', xml: expect.stringContaining('csd-code="110107"') },
      { side: 'A', xml: expect.stringContaining('csd-code="110106"') },
    ]);
  });

  it('outlasts a reset unless asked otherwise', async () => {
    const { client, call } = await afterFlow();
    await client.reset();
    await expect(client.patient(call.patient.id)).rejects.toMatchObject({ status: 404 });
    expect(await client.exchanges()).toHaveLength(4);
    await client.reset({ evidence: true });
    expect(await client.exchanges()).toEqual([]);
  });
});
