import { afterEach, expect, test } from 'vitest';
import { ownPair, usePair } from '../support/pair.ts';
import { check, idsOf } from './support.ts';

const pair = usePair();
afterEach(() => pair.client.removeFault());

const FAULTS = [
  [{ kind: 'delay', ms: 5000 }, 'did not answer within'],
  [{ kind: 'timeout' }, 'did not answer within'],
  [{ kind: 'backend-slow', ms: 5000 }, 'did not answer within'],
  [{ kind: 'connection-reset' }, 'it closed the connection'],
  [{ kind: 'cut-off-body' }, 'the connection closed after'],
  [{ kind: 'malformed-body' }, 'cannot be read'],
  [{ kind: 'http-status', status: 503 }, 'HTTP 503'],
  [{ kind: 'soap-fault' }, 'SOAP fault Receiver: Injected fault'],
  [{ kind: 'error-code', code: '4703' }, '4703: Injected error'],
  [{ kind: 'backend-down' }, 'ERROR_PI_REGISTRY_NOT_AVAILABLE'],
] as const;

test.each(FAULTS)('the fault %o fails the good flow, and no check passes', async (fault, words) => {
  await pair.client.inject(fault);
  const results = await check(pair, { probe: words === 'did not answer within' ? { timeoutMs: 300 } : {} });
  expect(idsOf(results, 'failed')).toEqual(['summary.identify']);
  expect(results['summary.identify']?.detail).toContain(words);
  expect(results['summary.identify']?.evidence[0]?.request?.body.toString()).toContain('PRPA_IN201305UV02');
  expect(idsOf(results, 'passed')).toEqual([]);
});

test.each([
  ['ITI-38', ['summary.list']],
  ['ITI-39', ['summary.level-3.retrieve', 'summary.level-1.retrieve']],
] as const)('a fault in %s alone fails its checks, and skips the refusals that need it', async (transaction, ids) => {
  await pair.client.inject({ kind: 'error-code', code: 'ERROR_PS_INCORRECT_FORMATTING', transaction });
  const results = await check(pair);
  expect(idsOf(results, 'failed')).toEqual(ids);
  expect(results['summary.ida.expired']?.verdict).toBe('skipped');
});

test('a fault in ITI-41 fails the dispensation', async () => {
  await pair.client.inject({ kind: 'backend-down', transaction: 'ITI-41' });
  const skip = ['summary', 'transport', 'wsdl', 'ida', 'trc', 'seal'];
  const results = await check(pair, { prescriptions: true, dispense: true, skip });
  expect(idsOf(results, 'failed')).toEqual(['dispensation.dispense']);
  expect(results['dispensation.discard']).toMatchObject({ verdict: 'skipped', detail: 'nothing was dispensed' });
});

const REFUSAL = /^transport|^summary\.(ida|trc|seal|wrong|unknown)/;

test.each([
  { kind: 'connection-reset' },
  { kind: 'soap-fault' },
  { kind: 'http-status', status: 403 },
  { kind: 'error-code', code: 'ERROR_PI_GENERIC' },
  { kind: 'error-code', code: '4703' },
] as const)('no refusal passes once the gateway answers everything with %o', async (fault) => {
  const results = await check(pair, { after: ({ id }) => id === 'summary.level-1.valid' && pair.client.inject(fault) });
  expect(idsOf(results, 'failed')).toEqual(
    expect.arrayContaining(Object.keys(results).filter((id) => REFUSAL.test(id))),
  );
  expect(results['transport.tls.none']?.detail).toContain('a good request now fails too');
});

test('no refusal passes once the gateway is gone', async () => {
  const own = await ownPair();
  const results = await check(own, { after: ({ id }) => id === 'summary.level-1.valid' && own.stop() });
  expect(idsOf(results, 'passed').filter((id) => REFUSAL.test(id))).toEqual([]);
  expect(results['transport.tls.untrusted']?.detail).toContain('ECONNREFUSED');
});
