import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { Client } from '../../src/client/client.ts';
import { Trace } from '../../src/exchange/trace.ts';
import { endpointPath } from '../../src/ihe/transaction.ts';
import { Pki } from '../../src/pki/pki.ts';
import { writeCertificates } from '../support/certificates.ts';
import { serve } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { entitledPatient, ownPair, post } from '../support/pair.ts';
import { ownServer, rawRequest, sendRaw } from '../support/wire.ts';

const pki = await Pki.open();

async function folders() {
  const cwd = temporaryFolder();
  return {
    cwd,
    options: { data: join(cwd, 'data'), certs: await writeCertificates(join(cwd, 'certs'), ['DE', 'NL'], pki) },
  };
}

it('a dispensation whose answer is delayed at SIGTERM is in the journal and the performance records', async () => {
  const { cwd, options } = await folders();
  const { url, child, ended } = await serve([], { cwd });
  const client = new Client(url);
  const id = 'X110571344';
  const [prescription] = await client.prescriptions.issue(id, { pzn: '07097020' });
  const { accessCode } = await client.prescriptions.grant(id, 'NL');
  const call = { country: 'NL', patient: { id, accessCode }, ida: { profile: 'idaPharmacist' } };
  const documents = [`1.2.276.0.76.4.299^${prescription.id}|eP.XML`];
  await client.prescriptions.retrieve(call, documents);
  await client.inject({ kind: 'delay', ms: 60_000, transaction: 'ITI-41' });
  const dispensing = client.prescriptions.dispense(call, documents).catch(() => {});
  await expect
    .poll(async () => (await client.prescriptions.get(prescription.id)).status, { timeout: 20_000 })
    .toBe('completed');
  child.kill('SIGTERM');
  expect((await ended).status).toBe(0);
  await dispensing;

  const later = (await ownPair(options)).client;
  const [{ id: exchangeId }] = await later.exchanges();
  expect(await later.exchange(exchangeId)).toMatchObject({
    transaction: 'ITI-41',
    a: { remarks: expect.arrayContaining([expect.stringContaining('cut short')]) },
    b: { outcome: 'failed', cause: expect.stringContaining('country B was stopped before the answer came') },
  });
  expect(await later.json('GET', '/api/performance/records')).toContainEqual(
    expect.objectContaining({ correlationId: exchangeId }),
  );
});

it('at a stop, a slow back end answers at once, and a stalled body is recorded', async () => {
  const { options } = await folders();
  const pair = await ownPair(options);
  const { sent } = await pair.client.find(await entitledPatient(pair.client));
  await pair.client.inject({ kind: 'backend-slow', ms: 60_000 });
  await sendRaw(pair, rawRequest('<a', { 'Content-Length': 99 }));
  const waiting = vi.spyOn(Trace.prototype, 'wait');
  const answer = post(pair, sent, endpointPath('XCA'));
  await expect.poll(() => waiting.mock.calls, { timeout: 10_000 }).toHaveLength(1);
  await pair.stop();
  expect((await answer).text).toContain('ExtrinsicObject');
  expect(await (await ownPair(options)).client.exchanges({ limit: 2 })).toMatchObject([
    { outcome: 'failed', cause: expect.stringContaining('after 2 bytes') },
    { outcome: 'success', httpStatus: 200 },
  ]);
});

it('country B on its own records the call that it breaks off', async () => {
  const { options } = await folders();
  const silent = vi.fn();
  const countryAUrl = await ownServer(await pki.credential('DE', 'tls'), silent);
  const b = await ownPair({ ...options, role: 'b', countryAUrl });
  const calling = b.client
    .identify({ country: 'NL', patient: { id: 'X990000010', accessCode: 'ABC123' } })
    .catch(() => {});
  await expect.poll(() => silent.mock.calls, { timeout: 10_000 }).toHaveLength(1);
  await Promise.all([b.stop(), calling]);
  expect(await (await ownPair({ ...options, role: 'b', countryAUrl })).client.exchanges()).toMatchObject([
    { transaction: 'ITI-55', outcome: 'failed', cause: expect.stringContaining('country B was stopped') },
  ]);
});
