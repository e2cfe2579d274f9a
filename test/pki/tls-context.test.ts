import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { MINUTE } from '../../src/base/clock.ts';
import { sendByStockClient } from '../../src/client/stock-client.ts';
import { SmpClient } from '../../src/gateway/initiating/smp-client.ts';
import { listen } from '../../src/http/listen.ts';
import { ITI_55 } from '../../src/ihe/transactions.ts';
import { type Credential, certify, generateKey } from '../../src/pki/certificate.ts';
import { TrustStore } from '../../src/pki/trust.ts';
import { SoapClient, soapRequest } from '../../src/soap/client.ts';
import { createEndpoint, reply } from '../../src/soap/endpoint.ts';
import { openReporting } from '../monitoring/performance/support.ts';
import { ownServer } from '../support/wire.ts';

const made: Record<string, Credential> = {};
beforeAll(async () => {
  const [caKey, otherKey, key] = await Promise.all([generateKey(), generateKey(), generateKey()]);
  const dates = { notBefore: new Date(Date.now() - 86_400_000), notAfter: new Date(Date.now() + 86_400_000) };
  const make = async (CN, use, ownKey, issuer?) => {
    made[CN] = await certify(
      { use, subject: { C: 'NL', O: 'Test', CN }, hosts: ['127.0.0.1'], ...dates },
      ownKey,
      made[issuer],
    );
  };
  await make('root', 'ca', caKey);
  await make('issuing CA', 'ca', caKey, 'root');
  await make('other issuing CA', 'ca', otherKey, 'root');
  await make('certificate', 'tls', key, 'issuing CA');
  made.chained = { ...made.certificate, chain: made.certificate.chain + made['issuing CA'].chain };
});

const trusting = (name) => new TrustStore([made[name].certificate]);
const ENTITY = { contentType: 'text/plain', body: Buffer.from('ok') };

async function connect(presented, serverTrusts, clientTrusts, failures = []) {
  const handler = {
    handle: async () => reply(200, ENTITY, new Date()),
    handshakeFailed: (cause) => failures.push(cause),
  };
  const { authority, close } = await listen(
    createEndpoint(made[presented], trusting(serverTrusts), handler),
    '127.0.0.1',
    0,
    '',
  );
  onTestFinished(close);
  const [url, client] = [new URL(`https://${authority}`), new SoapClient(trusting(clientTrusts))];
  return client.post(url, soapRequest(url, ENTITY), made[presented], 10_000).finally(() => client.close());
}

it.each([
  ['root', 'chained'],
  ['issuing CA', 'chained'],
  ['issuing CA', 'certificate'],
  ['certificate', 'certificate'],
])('both roles trust a peer by its %s (%s)', async (anchor, presented) => {
  expect((await connect(presented, anchor, anchor)).status).toBe(200);
});

it('neither role trusts another CA under the same root', async () => {
  await expect(connect('chained', 'root', 'other issuing CA')).rejects.toThrow(
    'its certificate is not from a trusted CA',
  );
  const failures = [];
  await expect(connect('chained', 'other issuing CA', 'root', failures)).rejects.toThrow('no answer');
  await expect.poll(() => failures).toEqual([expect.stringContaining('of the client is not from a trusted CA')]);
});

it('an SMP behind HTTPS is trusted likewise, and its redirects are followed', async () => {
  const smp = await ownServer(made.chained, ({ url }, response) =>
    response.writeHead(url === '/moved' ? 410 : 302, { Location: '/moved' }).end(),
  );
  const lookUp = (anchor) => new SmpClient(trusting(anchor), { now: () => new Date() }).lookUp(smp, 'NL', 'ITI-55');
  await expect(lookUp('issuing CA')).rejects.toThrow('it answered HTTP 410');
  await expect(lookUp('other issuing CA')).rejects.toThrow('its certificate is not from a trusted CA');
});

it('so is a gateway whose WSDL the stock client reads', async () => {
  const url = await ownServer(made.chained, (_, response) => response.writeHead(410).end());
  const pki = { trust: trusting('issuing CA'), credential: async () => made.chained };
  const directory = { endpoint: async () => new URL(url) };
  const gateway = { options: { pki, directory, timeoutMs: 10_000 }, countryA: () => ({}) };
  await expect(sendByStockClient(gateway, {}, { transaction: ITI_55 })).rejects.toThrow('answered with HTTP 410');
});

it('so is the receiver of performance reports', async () => {
  const url = await ownServer(made.chained, (request, response) => request.resume().on('end', () => response.end()));
  const [trustful, wary] = ['issuing CA', 'other issuing CA'].map((anchor) =>
    openReporting({ url, trust: trusting(anchor) }),
  );
  for (const { clock } of [trustful, wary]) clock.advance(5 * MINUTE);
  await expect.poll(() => trustful.files()[0].postedAt, { timeout: 10_000 }).toBeDefined();
  await expect.poll(() => wary.files()[0].postError, { timeout: 10_000 }).toContain('is not from a trusted CA');
});
