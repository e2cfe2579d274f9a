import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Client } from '../../src/client/client.ts';
import { endpointPath } from '../../src/ihe/transaction.ts';
import { ITI_41 } from '../../src/ihe/transactions.ts';
import { Pki } from '../../src/pki/pki.ts';
import { startSimulator } from '../../src/simulator/simulator.ts';
import { writeCertificates } from '../support/certificates.ts';
import { serve } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { entitledPatient, ownPair, post } from '../support/pair.ts';
import { sharedCertificates } from '../support/prepared.ts';

const PRESCRIPTIONS = { homeCommunityId: 'urn:oid:1.2.276.0.76.4.291', repositoryUniqueId: '1.2.276.0.76.4.299' };

/** Writes of every kind. Each is noted, with the way to look for it, as soon as it is acknowledged. */
async function write(client: Client, acknowledge: (kind: string, check: (later: Client) => Promise<boolean>) => void) {
  const { id } = await client.createPatient({
    name: { given: 'Toni', family: 'Probe' },
    birthDate: '1980-02-29',
    gender: 'male',
  });
  const { hash } = await client.generateEpka(id);
  acknowledge('upload', async (later) => (await later.patient(id)).documents[0]?.hash === hash);
  const granted = await client.grant(id, 'NL');
  acknowledge('grant', async (later) => (await later.patient(id)).entitlement?.accessCode === granted.accessCode);

  const [prescription] = await client.json('POST', `/api/patients/${id}/prescriptions`, { pzn: '07097020' });
  const { accessCode } = await client.json('PUT', `/api/patients/${id}/prescription-access`, { country: 'NL' });
  const call = { country: 'NL', patient: { id, accessCode }, ida: { profile: 'idaPharmacist' } };
  const documentUniqueId = `${PRESCRIPTIONS.repositoryUniqueId}^${prescription.id}|eP.XML`;
  const { exchangeId } = await client.retrieve(call, [{ ...PRESCRIPTIONS, documentUniqueId }]);
  acknowledge('exchange', async (later) => (await later.exchange(exchangeId)).outcome === 'success');
  const dispensations = [{ prescriptionId: documentUniqueId, isSubstituted: false }];
  await client.trigger('provideAndRegisterSetOfDocuments', ITI_41, call, { dispensations });
  acknowledge(
    'dispensation',
    async (later) => (await later.json('GET', `/api/prescriptions/${prescription.id}`)).status === 'completed',
  );
}

describe('the stores', () => {
  it('hold everything that was acknowledged when the process is killed during writes', async () => {
    const cwd = temporaryFolder();
    const certs = await writeCertificates(join(cwd, 'certs'));
    const { url, child, ended } = await serve([], { cwd });
    const acknowledged = [];
    const dispensations = () => acknowledged.filter(({ kind }) => kind === 'dispensation').length;
    const writer = async () => {
      for (let round = 0; round < 20; round++) {
        await write(new Client(url), (kind, check) => {
          acknowledged.push({ kind, check });
          if (dispensations() === 10) child.kill('SIGKILL');
        });
      }
    };
    const writers = await Promise.allSettled([writer(), writer(), writer(), writer()]);
    expect([writers.map(({ status }) => status), dispensations() >= 10]).toEqual([Array(4).fill('rejected'), true]);
    await ended;

    const { client } = await ownPair({ certs, data: join(cwd, 'data') });
    for (const { kind, check } of acknowledged) expect(await check(client), kind).toBe(true);
    const records = JSON.stringify(await client.json('GET', '/api/performance/records'));
    expect(records.match(/NCPeH\.UC_12/g).length).toBeGreaterThanOrEqual(dispensations());
  }, 120_000);

  it('are named when one is damaged', async () => {
    const sound = temporaryFolder();
    await (await startSimulator({ certs: sharedCertificates, data: sound })).stop();
    const stores = readdirSync(sound).filter((name) => name.endsWith('.db'));
    expect(stores).toHaveLength(6);
    for (const name of stores) {
      const data = temporaryFolder();
      writeFileSync(join(data, name), 'not a database'.repeat(1000));
      await expect(startSimulator({ data })).rejects.toThrow(`${name} is damaged; restore it, or move it away`);
    }
  });
});

it('the limits refuse before a small heap runs out', async () => {
  const cwd = temporaryFolder();
  const pki = await Pki.open();
  await writeCertificates(join(cwd, 'certs'), ['DE', 'NL'], pki);
  const { url, soapUrl } = await serve([], { cwd, nodeFlags: ['--max-old-space-size=256'] });
  const megabytes = (text, count) => text.repeat((count * 1e6) / text.length);
  const attributes = Array.from({ length: 1e6 }, (_, index) => ` a${index}=""`).join('');
  const bodies = [
    megabytes('<a>', 15),
    `<a>${megabytes('<b/>', 15)}`,
    `<a${attributes}/>`,
    `<a>${megabytes('x<?p?>', 15)}`,
    megabytes(' ', 100),
  ];
  for (const body of bodies) {
    expect((await post({ pki, soapUrl }, { body: Buffer.from(body) }, endpointPath('XCA'))).text).toContain(
      'the limit of',
    );
  }
  const client = new Client(url);
  expect((await client.identify(await entitledPatient(client))).outcome).toBe('success');
}, 120_000);
