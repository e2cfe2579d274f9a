import { X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { prescriptionDocumentId } from '../../src/index.ts';
import { completeFolder } from '../../src/pki/folder.ts';
import { temporaryFolder } from '../support/folders.ts';
import { ownPair, wholeFlow } from '../support/pair.ts';
import { KVNR, read, storedAnswers, unpackStoredData } from './stored-data.ts';

const FIXTURES = join(import.meta.dirname, 'fixtures');

describe.each(readdirSync(FIXTURES))('the data folder of release %s', (release) => {
  const { now, answers } = storedAnswers(join(FIXTURES, release));

  /** Opens it a minute after it was written, while its grants last. */
  async function reopened() {
    const data = temporaryFolder();
    unpackStoredData(join(FIXTURES, release), data);
    vi.useFakeTimers({ toFake: ['Date'], now: Date.parse(now) + 60_000, shouldAdvanceTime: true });
    onTestFinished(() => void vi.useRealTimers());
    return ownPair({ data });
  }

  test('reads back whole', async () => {
    const { client } = await reopened();
    expect(Object.keys(answers).length).toBeGreaterThan(20);
    for (const [path, then] of Object.entries(answers)) {
      expect({ [path]: await read(client, path) }).toMatchObject({ [path]: then });
    }
  });

  test('has audit messages for its exchanges', async () => {
    const { client } = await reopened();
    const exchanges = await client.exchanges();
    expect(new Set(exchanges.map(({ transaction }) => transaction))).toContain('ITI-41');
    for (const { id, transaction } of exchanges) {
      const [first] = await client.json('GET', `/api/exchanges/${id}/audit`);
      expect(first.xml).toMatch(/UserID="https:\/\/[^"]*_Service"/);
      expect(first.xml).toContain(transaction === 'ITI-41' ? 'submission set' : `csd-code="${transaction}"`);
    }
  });

  test('goes on working with its access codes, documents and prescription numbers', async () => {
    const { client } = await reopened();
    const { entitlement, documents } = answers['/api/patients'].find(({ id }) => id === KVNR);
    const doctor = { country: 'NL', patient: { id: KVNR, accessCode: entitlement.accessCode } };
    const [level3] = (await wholeFlow(client, doctor)).retrieved.response.documents;
    expect(level3.documentUniqueId).toBe(`${documents.find(({ kind }) => kind === 'summary').uniqueId}^PS.XML`);
    expect(level3.content.toString()).toContain('Hypertonie');

    const [open, dispensed] = answers[`/api/patients/${KVNR}/prescriptions`];
    const { accessCode } = answers[`/api/patients/${KVNR}/prescription-access`];
    const pharmacist = { country: 'BE', patient: { id: KVNR, accessCode }, ida: { profile: 'idaPharmacist' } };
    const { prescriptions } = client;
    const outcomeOf = async ({ id }) => {
      await prescriptions.retrieve(pharmacist, [prescriptionDocumentId(id)]);
      return (await prescriptions.dispense(pharmacist, [prescriptionDocumentId(id)])).outcome;
    };
    expect([await outcomeOf(dispensed), await outcomeOf(open)]).toEqual(['refused', 'success']);
    const [next] = await prescriptions.issue(KVNR, { pzn: '99900016' });
    expect(next.id > open.id).toBe(true);
  });

  test('gets the same answers from Germany as it recorded', async () => {
    const { client } = await reopened();
    const { accessCode } = answers['/api/patients'].find(({ id }) => id === KVNR).entitlement;
    const doctor = { country: 'NL', patient: { id: KVNR, accessCode } };
    const sender = '2.999.528.1';
    const asked = [
      await client.identify(doctor, { sender }),
      await client.find(doctor),
      await client.find({ ...doctor, country: 'FR' }),
    ];
    const recorded = answers['/api/exchanges'].toReversed().filter(({ transaction }) => /55|38/.test(transaction));
    for (const [index, { received }] of asked.entries()) {
      const then = await client.text(`/api/exchanges/${recorded[index].id}/response`);
      expect(withoutChance(received.body.toString())).toBe(withoutChance(then));
    }
  });
});

/** Without ids and times, and without the digests of documents, which may get better. */
function withoutChance(message: string): string {
  return message
    .replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{40}/gi, 'id')
    .replace(/(?<=<creationTime value=")[^"]+|(?<=name="size"><rim:ValueList><rim:Value>)\d+/g, '0');
}

test('the data folder that release 95c9c7c wrote with --country-a PT stays with Portugal', async () => {
  const data = temporaryFolder();
  unpackStoredData(join(FIXTURES, '95c9c7c', 'portugal'), data);
  await (await ownPair({ data, countryA: 'PT' })).stop();
  const { client } = await ownPair({ data });
  await expect(client.patient('123456789')).rejects.toMatchObject({ status: 404 });
  const { retrieved } = await wholeFlow(client.forCountry('PT'), { country: 'NL', patient: { id: '123456789' } });
  expect(retrieved.response.documents[0].content.toString()).toContain('Hipertensão');
});

test('a certificate folder keeps what it has, and gets the countries that it lacks', async () => {
  const certs = temporaryFolder();
  const pem = (code: string) => readFileSync(join(certs, code, 'tls.pem'), 'utf8');
  await completeFolder(certs, [], ['DE']);
  const germany = pem('de');
  expect(await completeFolder(certs, [], ['DE', 'NO'])).toEqual(['NO']);
  expect(pem('de')).toBe(germany);
  expect(new X509Certificate(pem('no')).issuer).toBe(new X509Certificate(germany).issuer);
});
