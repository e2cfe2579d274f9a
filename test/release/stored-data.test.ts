import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { prescriptionDocumentId } from '../../src/index.ts';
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
});
