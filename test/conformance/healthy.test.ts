import { expect, test } from 'vitest';
import { Pki } from '../../src/pki/pki.ts';
import { writeCertificates } from '../support/certificates.ts';
import { temporaryFolder } from '../support/folders.ts';
import { ownPair, usePair } from '../support/pair.ts';
import { check, idsOf } from './support.ts';

const pair = usePair();

test('Germany passes every check, and its patients are as before', async () => {
  const before = await pair.client.patients();
  const results = await check(pair, { prescriptions: true, dispense: true });
  expect(Object.values(results).filter(({ verdict }) => verdict !== 'passed')).toEqual([]);
  expect(results['transport.tls.none']?.detail).toBe('connection closed');
  expect(results['summary.ida.expired']?.detail).toBe('ERROR_PI_INCORRECT_FORMATTING, ERROR_PS_INCORRECT_FORMATTING');
  expect(results['dispensation.twice']?.detail).toBe('ERROR_ED_EPRESCRIPTION_NOT_IDENTIFIABLE');
  expect(await pair.client.patients()).toEqual(before);

  // Country A's own journal shows that each request was refused for the cause that its check names.
  const causes = (await pair.client.exchanges({ limit: 1000 })).map(({ cause }) => cause).join('\n');
  for (const cause of [
    'the client sent no TLS certificate',
    'the TLS certificate of the client has expired',
    'the TLS certificate of the client is not from a trusted CA',
    'the TLS certificate is from MT',
    'the action urn:ncpeh-sim:check:NoSuchAction is not supported',
    ...['IdA', 'TRC'].flatMap((kind) => [
      `has no ${kind}`,
      `the ${kind} is not validly signed`,
      `the ${kind} expired at`,
      `the ${kind} is not valid before`,
      `the ${kind} is valid for longer than`,
    ]),
    'is not issued by a trusted CA',
    'is signed with a certificate that expired',
    'is "RESEARCH"',
    'is "9999"',
    'its role 44 is not one of',
    'the IdA lacks the permission PPD-046',
    'the TRC names "someone.else@ncpeh-sim.test"',
    'but the TRC names "T99999999',
    'no record system has an account for T99999999',
  ]) {
    expect(causes).toContain(cause);
  }
});

test('a country with plain consent passes, without the check of the access code', async () => {
  const results = await check(await ownPair({ countryA: 'AT' }), { probe: { countryA: 'AT' } });
  expect(idsOf(results, 'failed')).toEqual([]);
  expect(idsOf(results, 'skipped').filter((id) => !/^(prescription|dispensation)/.test(id))).toEqual([
    'summary.wrong-access-code',
  ]);
  expect(results['summary.identify']?.detail).toMatch(/^\d{10}\^\^\^&2\.16\.17\.710\.780\.1000\.990\.1&ISO$/);
});

test('nothing that changes a prescription is sent unasked', async () => {
  const own = await ownPair();
  const skip = ['transport', 'ida', 'trc', 'seal'];
  const results = await check(own, { prescriptions: true, skip });
  expect(results['dispensation.dispense']).toMatchObject({
    verdict: 'skipped',
    detail: expect.stringMatching(/--dispense/),
  });
  expect(await own.client.exchanges({ transaction: 'ITI-41' })).toEqual([]);

  await own.client.reset({ evidence: true });
  expect((await check(own, { skip }))['prescription.list']?.detail).toMatch(/give --prescriptions/);
  expect((await own.client.exchanges({ limit: 1000 })).map(({ service }) => service)).not.toContain('prescription');
});

test("without the CA's key or a second country, the checks that need them are skipped with the reason", async () => {
  const folder = await writeCertificates(temporaryFolder(), ['NL'], pair.pki);
  const results = await check(pair, { probe: { pki: await Pki.open({ folder }) }, skip: ['ida', 'trc'] });
  expect(idsOf(results, 'failed')).toEqual([]);
  for (const [id, reason] of [
    ['transport.tls.expired', "needs the CA's key"],
    ['summary.seal.expired', "needs the CA's key"],
    ['transport.tls.wrong-country', 'tls.pem: no such file'],
  ] as const) {
    expect(results[id]).toMatchObject({ verdict: 'skipped', detail: expect.stringContaining(reason) });
  }
  expect(idsOf(results, 'passed')).toEqual(
    expect.arrayContaining(['transport.tls.untrusted', 'summary.seal.untrusted']),
  );
});

test('--skip takes whole parts of an id only', async () => {
  await expect(check(pair, { skip: ['tl'] })).rejects.toThrow('--skip: "tl" is not a part of any id');
});
