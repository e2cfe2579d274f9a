import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeCertificates } from '../../support/certificates.ts';
import { temporaryFolder } from '../../support/folders.ts';
import { ownPair } from '../../support/pair.ts';
import { browse, hrefOf } from '../../web/support.ts';
import { KVNR, xmlId } from './support.ts';

it('country B repeats and discards after a restart, by API, trigger interface and portal', async () => {
  const folder = temporaryFolder();
  const options = { data: join(folder, 'data'), certs: await writeCertificates(join(folder, 'certs')) };
  const before = await ownPair(options);
  const { accessCode } = await before.client.prescriptions.grant(KVNR, 'NL');
  const call = { country: 'NL', patient: { id: KVNR, accessCode }, ida: { profile: 'idaPharmacist' } };
  const ids = [];
  for (const fault of [undefined, { kind: 'connection-reset' }, undefined, ...Array(2).fill({ kind: 'soap-fault' })]) {
    const [{ id }] = await before.client.prescriptions.issue(KVNR, { pzn: '99900016', packages: 3 });
    await before.client.prescriptions.retrieve(call, [xmlId(id)]);
    if (fault) await before.client.inject({ ...fault, times: 1 });
    await before.client.prescriptions.dispense(call, [xmlId(id)]).catch(() => undefined);
    ids.push(id);
  }
  await before.stop();

  const pair = await ownPair(options);
  const { client } = pair;
  const sent = (await client.json('GET', '/api/pharmacy/dispensations')).reverse();
  expect(sent.map(({ state }) => state)).toEqual(['accepted', 'unconfirmed', 'accepted', 'unconfirmed', 'unconfirmed']);
  const api = (operation, id) =>
    client.json('POST', `/api/pharmacy/${operation}`, {
      country: 'NL',
      patientId: KVNR,
      accessCode,
      documentId: xmlId(id),
    });

  await api('discard', ids[0]);
  await client.prescriptions.discard(call, [xmlId(ids[1])]);
  const path = hrefOf(await browse(pair, '/portal/pharmacy'), 'Sent dispensations');
  const shown = await browse(pair, path, { do: 'send', discard: sent[2].uniqueId, accessCode });
  expect(shown.text).toContain('The dispensation has been discarded.');
  await api('repeat', ids[3]);
  await client.prescriptions.dispense(call, [xmlId(ids[4])]);

  expect(await Promise.all(ids.map((id) => client.prescriptions.get(id)))).toMatchObject([
    ...Array(3).fill({ status: 'in-progress' }),
    ...sent.slice(3).map(({ uniqueId }) => ({ dispensation: { documentId: uniqueId, packages: '3' } })),
  ]);
}, 60_000);
